// The terms of a texture, over short segments of orbits that are iterated plainly. docs/mathematics.md defines them.
#pragma once

#include "kernel/escape.h"
#include "view/texture.h"

typedef struct {
    Texture texture;
    AgeWindow window;
    float cos_turn, sin_turn; // of a trap
} TextureRule;

enum { STRIP_ROWS = 4, STRIP_WIDTH = 96 };

// A few steps of orbits side by side, a row for each step. Whole vectors are read, so it must start out zeroed.
typedef struct {
    _Alignas(64) float x[STRIP_ROWS][STRIP_WIDTH], y[STRIP_ROWS][STRIP_WIDTH];
    float cx[STRIP_WIDTH], cy[STRIP_WIDTH];
    float ages[STRIP_WIDTH];                        // before the orbit's first row
    float steps[STRIP_WIDTH];                       // how many of its rows count, in this strip and the next ones
    float values[STRIP_WIDTH];                      // so far
    float last_x[STRIP_WIDTH], last_y[STRIP_WIDTH]; // from the last row that counts
    float elapsed[STRIP_ROWS];                      // the age that has gone by at each row
    int width;
} TermStrip;

// Takes the strip's terms into its values, and its rows from its steps. Returns whether any steps are left.
typedef bool WeighKernel(const TextureRule *rule, TermStrip *strip);

// Each is so many steps from a z. The kernel takes those that are too old to have any weight as a plain lead-in.
typedef struct {
    _Alignas(64) double x[BATCH_ROOM], y[BATCH_ROOM], cx[BATCH_ROOM], cy[BATCH_ROOM];
    double ages[BATCH_ROOM]; // of z
    int steps[BATCH_ROOM];
    float values[BATCH_ROOM], last_x[BATCH_ROOM], last_y[BATCH_ROOM]; // the latter are z after the steps
    int ids[BATCH_ROOM], phases[BATCH_ROOM];                          // for the caller
    int count;
} Segments;

typedef struct {
    const EscapeRule *stepping; // its formula or its map, and its task
    const double *leads;        // formula_lead after each of the formula's steps
    const TextureRule *texture;
    double weightless_age; // from which on
} SegmentRule;

// Gives those from `begin` up to `end` their results, and moves their z past the lead-in. Neighbours should be about
// equally long. Returns how many steps it has weighed.
typedef uint64_t SegmentKernel(const SegmentRule *rule, Segments *segments, int begin, int end);
