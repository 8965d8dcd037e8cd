// What a solver computes for each sample, and all that colour is made from: a count, and a set of channels.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    // count + fraction is the smooth count, n + 1 - log_p(ln|z_n| / ln R) for a late n. It is continuous across bands.
    // The fraction is within about [0, 1], and strays outside for a small escape radius R.
    CHANNEL_FRACTION,
    // The smooth count's change per frame pixel, to the right and down. The distance to the set, in frame pixels, is
    // about 1 / (|slope| ln p) for the formula's power p.
    CHANNEL_SLOPE_X,
    CHANNEL_SLOPE_Y,
    // The place on the palette, in cycles, that a typed paint gives: less a multiple of 1024, and 0 without that paint.
    CHANNEL_PAINT,
    // Of the look's texture: 0 where it leaves the colour as it is.
    CHANNEL_TEXTURE,
    // Of the attracting cycle of a sample that is inside; all 0 where none is known. The multiplier is taken as above
    // the real axis, since a fold leaves its side open.
    CHANNEL_PERIOD,
    CHANNEL_MULTIPLIER_RE,
    CHANNEL_MULTIPLIER_IM,
    // Of the z that escapes, in turns from -1/2 to 1/2. No look needs it, but other programs do in an .exr.
    CHANNEL_ANGLE,
    CHANNEL_KINDS
} Channel;

// Where a channel is 0 throughout, so that such a region may be filled without computing it.
enum { FILL_INSIDE = 1, FILL_BANDS = 2 };

typedef struct {
    const char *name;  // shaders know the channel as CHANNEL_ and this
    float mirror_sign; // what a sample's value is multiplied by in its image across the real axis
    unsigned fills;
    bool per_pixel; // it is a change across a pixel of the frame, so it scales with the picture
} ChannelTraits;

extern const ChannelTraits channel_traits[CHANNEL_KINDS];

// A set of channels, a bit for each. Every field has counts besides.
typedef unsigned Channels;

enum {
    FIELD_COUNTS = 0,
    FIELD_SMOOTH = 1 << CHANNEL_FRACTION,
    FIELD_SLOPES = FIELD_SMOOTH | 1 << CHANNEL_SLOPE_X | 1 << CHANNEL_SLOPE_Y,
    FIELD_PAINTED = FIELD_SMOOTH | 1 << CHANNEL_PAINT,
    FIELD_TEXTURE = FIELD_SMOOTH | 1 << CHANNEL_TEXTURE,
    FIELD_ANGLE = FIELD_SMOOTH | 1 << CHANNEL_ANGLE,
    FIELD_CYCLES = 1 << CHANNEL_PERIOD | 1 << CHANNEL_MULTIPLIER_RE | 1 << CHANNEL_MULTIPLIER_IM,
};

static inline bool channels_have(Channels set, Channel channel) {
    return set >> channel & 1;
}

static inline bool channels_include(Channels set, Channels part) {
    return (set & part) == part;
}

// Declares `channel`.
#define FOR_EACH_CHANNEL(channel, set)                                                                                 \
    for (Channel channel = 0; (channel) < CHANNEL_KINDS; (channel)++)                                                  \
        if (channels_have(set, channel))

// The fills that every channel of the set allows.
unsigned channels_fills(Channels set);
// Those of the set that are changes across a pixel.
Channels channels_per_pixel(Channels set);

// Slopes are differences between samples 2^-SLOPE_STEP_BITS of a pixel apart.
enum { SLOPE_STEP_BITS = 5 };

// The count of a sample that does not escape within the limit.
enum { COUNT_INSIDE = -1 };

enum { TILE_SIDE = 128, TILE_SAMPLES = TILE_SIDE * TILE_SIDE };

// A rectangle of samples, row by row, each row `width` long. Neither side is over TILE_SIDE.
typedef struct {
    int64_t x, y; // its top left sample within the pass's grid
    int width, height;
    int64_t *counts;
    Channels channels;
    float *planes[CHANNEL_KINDS]; // NULL for a channel that it lacks
} FieldTile;

// So many of the tile's rows, from `first` on. They share its memory.
FieldTile field_rows(const FieldTile *tile, int first, int count);
// Turns the tile upside down, as its mirror image in the real axis.
void field_mirror(const FieldTile *tile);
