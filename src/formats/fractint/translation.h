// What the translation of a formula is given, and what it gives.
#pragma once

#include "formats/fractint/functions.h"

enum { MOST_FRM_CONSTANTS = 16 };

// A name that a formula may use without assigning it.
typedef struct {
    const char *name;
    Complex value;
} FrmConstant;

typedef struct {
    const char *text; // "setup : loop", up to its end or its closing brace
    const FrmFunction *functions[CHOSEN_FUNCTIONS];
    FrmConstant constants[MOST_FRM_CONSTANTS]; // the first without a name ends them
    const char *reserved;                      // names that the caller needs for itself, with spaces between
    bool shows_z;                              // the colours depend on it, and not only on the test
    bool cannot_overflow;
} FrmSource;

typedef struct {
    TextBuffer start, step;
    char *goes_on, *ends; // the last statement, and its opposite
    bool uses[MOST_FRM_CONSTANTS];
    char unset[32]; // a variable that is read before it is set, to no certain effect; empty if there is none
} FrmTranslation;
