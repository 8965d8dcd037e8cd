// Fractint's escape-time types, each a formula in its own language.
#pragma once

#include <stdbool.h>

typedef enum {
    START_MANDELBROT, // c is the pixel, and z starts as c + p1
    START_JULIA,      // c is p1, and z starts as the pixel
    START_PIXEL,      // the same without a c
    START_OWN,        // the text has it all
} ParStart;

typedef struct {
    const char *name;
    ParStart start;
    // "setup : loop", or the loop alone. It may use `bailout`, which is a square. A loop that does not end in a test of
    // its own gets the entry's bailoutest.
    const char *text;
    double bailout, params[4];
    const char *bounds;     // of its home view, unless that is the usual one
    const char *built_in;   // our formula, if one has this step
    double power;           // of that, unless it is p2
    const char *first_z;    // of START_MANDELBROT, in place of c
    const char *functions;  // unless they are the usual ones
    bool has_test;          // of its own
    bool tests_first;       // its loop is given `within`, from a test that suits fn1
    bool restarts_for_bof;  // with bof60 or bof61, z starts as p1 and the passes are numbered from 0
    bool numbers_from_zero; // always
    bool has_quick_loop;    // for the plainer colourings, with rules of its own
    bool attracts;          // an orbit also ends near 1, and in a Julia set near where the orbit of 0 settles
} ParType;

// NULL if there is none.
const ParType *par_type_named(const char *name);
