// The settings that turn a field into colours. Changing one iterates nothing, unless the look then needs a channel
// that was not computed.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "view/colorings.h"
#include "view/texture.h"

// What a fixed rate counts: iterations, or a function of them.
typedef enum { TRANSFER_LINEAR, TRANSFER_SQRT, TRANSFER_CBRT, TRANSFER_LOG, TRANSFER_KINDS } Transfer;

typedef enum { INSIDE_FLAT, INSIDE_PERIOD, INSIDE_MULTIPLIER, INSIDE_COLORINGS } InsideColoring;

enum { PALETTE_NAME_SIZE = 32, PALETTE_MOST_STOPS = 1024, PALETTE_PLACES = 10000, MAPPING_KNOTS = 256 };
enum { USUAL_LIGHT_ANGLE = 127, USUAL_LIGHT_HEIGHT = 45, LEAST_LIGHT_HEIGHT = 5 };
enum { MOST_RELIEF = 100, MOST_OUTLINE = 1000, MOST_TEXTURE_EFFECT = 100 };

#define LEAST_RATE 1e-3
#define MOST_RATE 1e15
// The name of a palette that has its own stops.
#define CUSTOM_PALETTE "custom"

// A built-in palette by name or, if it has stops, one that came from a file or the editor.
typedef struct {
    char name[PALETTE_NAME_SIZE]; // empty: the default palette
    int stop_count;
    uint8_t stops[PALETTE_MOST_STOPS][3]; // sRGB
    bool uneven;                          // else the stops are spread evenly round the cycle, and have no `places`
    uint16_t places[PALETTE_MOST_STOPS];  // rising, and below PALETTE_PLACES, which is one cycle
} PaletteChoice;

// From a smooth count to a place on the palette; see color/mapping.h. A zeroed one is none.
typedef struct {
    int64_t base;
    float scale, turn;
    double knee; // the curve follows from it; 0 if the curve is a table, as a histogram's is
    float curve[MAPPING_KNOTS];
    bool tabled; // the curve is any table, as a video's frame has; the knee then only tells a histogram's
} Mapping;

typedef struct {
    Coloring coloring;
    PaletteChoice palette;
    double density;  // multiplies the rate at which the palette cycles; 1 suits the view
    double offset;   // turns the palette, in cycles
    Mapping mapping; // without one, colours are fitted to the view
    bool locked;     // the mapping stays as it is through a zoom
    double rate;     // unless 0, a cycle takes this much of the count's transfer, whatever the mapping
    Transfer transfer;
    uint8_t inside[3];                // sRGB
    InsideColoring inside_coloring;   // where it knows no cycle, the inside keeps that colour
    double inside_offset;             // turns the palette there, in cycles
    double relief;                    // its depth, where 1 is that of the colouring of this name
    double light_angle, light_height; // of a relief, in degrees: anticlockwise from the right, and above the picture
    double highlight;                 // of a relief, from 0 for matt to 1
    double outline;                   // the width of a filament's line, in thousandths of the frame's height
    uint8_t outline_color[3];         // sRGB
    Texture texture;
    double texture_density;  // multiplies the rate at which its values swing between light and dark
    double texture_strength; // how much it lightens and darkens
    double texture_shift;    // how far it moves colours along the palette, in cycles
} Look;

Look look_default(void);
bool mapping_equal(const Mapping *a, const Mapping *b);
bool palette_equal(const PaletteChoice *a, const PaletteChoice *b);
bool look_equal(const Look *a, const Look *b);
// For a move to a place that has nothing to do with the last: drops the mapping, unless it is locked.
void look_forget_mapping(Look *look);
// Has the colours fitted to the view again, whatever held them.
void look_refit(Look *look);
