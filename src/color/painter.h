// Field to colour. A sample's colour depends on that sample alone, so tiles may be painted in any order, and a
// shader can do the same from the same tables:
//     count = the sample's count, plus its fraction if the colouring is smooth
//     place = turn + density * curve((count - base) / scale)
//     color = palette.colors[floor(fract(place) * PALETTE_SIZE)], or the look's colour inside the set
// though where the view has a typed paint, place = offset + density * the sample's paint; and then, outside the set,
// each of the look's shades.
#pragma once

#include "color/coloring.h"
#include "color/mapping.h"
#include "color/palette.h"
#include "color/shading.h"

enum { PAINTER_BANDS = 4096, FINE_LINE_BITS = 4 };

// Plain data, of some 160 kB. Once it is set up, any number of threads may paint with it.
typedef struct {
    bool smooth;
    bool blends; // between the palette's entries, for more than 8 bits. The caller may set it, but not for a video
    Shades shades;
    Channels channels; // that it needs
    Mapping mapping;
    float density;                   // the look's, and less for a histogram
    float turn;                      // the mapping's, plus the look's offset
    unsigned painted;                // as view_painted
    float paint_density, paint_turn; // the look's own
    Shading shading;
    Light inside;
    Palette palette;
    SrgbTables srgb;
    struct {
        uint64_t start, rise; // the place at a knot, and its rise in a step of mapping_knot_place; a cycle is 2^64
    } lines[MAPPING_KNOTS << FINE_LINE_BITS];
    int line_bits;                       // a line is 2 to this power of those steps long
    uint8_t levels[PALETTE_SIZE + 1][4]; // the palette in sRGB, and then the colour of the inside
    uint8_t bands[PAINTER_BANDS][4];     // if the count alone decides, the colours of the counts from -1 up
} Painter;

// Sets the painter up for the view's look, in under a millisecond.
void painter_init(Painter *painter, const Location *view, const Mapping *mapping);
// The same, and much sooner, for a painter that has the look's palette already.
void painter_adjust(Painter *painter, const Location *view, const Mapping *mapping);
// The place on the palette of a smooth count, in cycles and without the look's offset.
typedef double PlaceOfCount(void *context, double count);
// Has it follow a curve more closely than the mapping that was made of that can, by lines between the knots.
void painter_refine(Painter *painter, PlaceOfCount *place, void *context);

// Row `row` of a tile that has the painter's channels, as tile->width colours in linear light, or in sRGB with three
// bytes each.
void paint_light(const Painter *painter, const FieldTile *tile, int row, Light *light);
void paint_rgb(const Painter *painter, const FieldTile *tile, int row, uint8_t *rgb);
// Whether a sample has just a colour of the palette, by its count, or that of the inside.
bool painter_is_plain(const Painter *painter);
// For such a painter, the indices in its `levels` of up to TILE_SIDE samples. Each is given as its smooth count less
// the mapping's base, or NaN inside.
void paint_entries(const Painter *painter, const float *above, int length, uint16_t *entries);
