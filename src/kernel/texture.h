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

// The terms of the `steps` that follow the first `lead_in` from z.
typedef struct {
    double x, y, cx, cy;
    int lead_in, steps;
    float age;                   // after the lead-in
    float value, last_x, last_y; // the latter are z after the steps
    int id, phase;               // for the caller
} Segment;

enum { SHORTEST_BLOCK = 4 };

// A lead-in is a multiple of this.
static inline int lead_in_block(const Formula *formula) {
    return DIVIDE_UP(SHORTEST_BLOCK, formula->count) * formula->count;
}

typedef struct {
    const EscapeRule *stepping; // its formula or its map, and its task
    const double *leads;        // formula_lead after each of the formula's steps
    const TextureRule *texture;
} SegmentRule;

// Gives each segment its results, and moves its z past the lead-in. Neighbours in the list should be about equally
// long.
typedef void SegmentKernel(const SegmentRule *rule, Segment *const *segments, int count);
