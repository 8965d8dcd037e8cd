// Colours at some of the places round a cycle, blended between them.
#pragma once

#include "formats/syntax/reading.h"

typedef struct {
    int places; // at most PALETTE_MOST_STOPS
    uint8_t colors[PALETTE_MOST_STOPS][3];
    bool given[PALETTE_MOST_STOPS];
} Gradient;

// The place goes round the cycle.
void gradient_put(Gradient *gradient, int place, const uint8_t rgb[3]);
// Makes it the builder's palette. It fails, blaming that line, if it has no colours.
bool gradient_apply(const Gradient *gradient, Reading *reading, int line);
