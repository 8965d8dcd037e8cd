// All the bytecode of a typed formula. Its columns are, in turn: the state, what changed in the last step, and then
// the EndColumns.
#pragma once

#include "solve/typed/lowering.h"

// What is known of an orbit that has ended. The paints are the outputs of the code that takes all before them.
typedef enum { END_COUNT, END_FRACTION, END_PAINT, END_PAINT_INSIDE, END_COLUMNS } EndColumn;

enum { NO_COLUMN = -1 };

typedef struct {
    Bytecode start; // from the pixel to the state
    StepCode step;  // z is the first of its state
    Bytecode fraction, paints;
    int *columns;        // of the state, for each part of each variable; or NO_COLUMN if nothing needs it
    bool carries_only_z; // from step to step, so that a checkpoint can hold it
    int step_cost;       // in steps of z^2 + c
} OrbitCode;

// False without memory. Clear it even then.
bool orbit_code_init(OrbitCode *code, const Lowered *lowered);
void orbit_code_clear(OrbitCode *code);
// The most that any of its parts has.
int orbit_code_registers(const OrbitCode *code);
