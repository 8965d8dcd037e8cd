// The settings that turn a field into colours. Changing one iterates nothing, unless the colouring needs a part of
// the field that was not computed.
#pragma once

#include <stdint.h>

typedef enum {
    COLORING_SMOOTH,
    COLORING_BANDS,
    COLORING_HISTOGRAM,
    COLORING_DISTANCE,
    COLORING_RELIEF,
    COLORING_KINDS
} Coloring;

enum { PALETTE_NAME_SIZE = 32, PALETTE_MOST_STOPS = 1024 };

// A built-in palette by name or, if it has stops, one that came from a file.
typedef struct {
    char name[PALETTE_NAME_SIZE]; // empty: the default palette
    int stop_count;
    uint8_t stops[PALETTE_MOST_STOPS][3]; // sRGB, spread evenly round the cycle
} PaletteChoice;

typedef struct {
    Coloring coloring;
    PaletteChoice palette;
    double density; // multiplies the rate at which the palette cycles; 1 suits the view
    double offset;  // turns the palette, in cycles
} Look;
