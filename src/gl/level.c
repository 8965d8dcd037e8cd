#include "gl/level.h"

#include <math.h>
#include <string.h>

Box level_cells(int level, Box frame) {
    int wider = (frame.x2 - frame.x1) * (level_reach(level) - 1) / 2;
    int higher = (frame.y2 - frame.y1) * (level_reach(level) - 1) / 2;
    return box_over((Box){frame.x1 - wider, frame.y1 - higher, frame.x2 + wider, frame.y2 + higher},
                    level_cell_pixels(level));
}

void count_pack(int64_t count, float fraction, float *texel) {
    texel[0] = (float)count;
    texel[1] = (float)(count - (int64_t)texel[0]) + fraction;
}

int64_t count_unpack(const float *texel) {
    return (int64_t)texel[0] + (texel[0] < 0x1p24F ? 0 : (int64_t)floorf(texel[1]));
}

_Static_assert(CHANNEL_FRACTION == 0, "it shares the count's page");

static int channel_page(Channel channel) {
    return ((int)channel + 1) / TEXEL_FLOATS;
}

// A bit for each.
static unsigned pages_of(Channels channels) {
    unsigned pages = 1;
    FOR_EACH_CHANNEL (channel, channels) pages |= 1U << channel_page(channel);
    return pages;
}

int page_index(Channels channels, int page) {
    unsigned pages = pages_of(channels);
    return pages >> page & 1 ? __builtin_popcount(pages & ((1U << page) - 1)) : -1;
}

int page_count(Channels channels) {
    return __builtin_popcount(pages_of(channels));
}

// Deep in a filament a value may overflow, and shaders promise nothing about infinities.
static float bounded(float value) {
    return fabsf(value) < 1e12F ? value : 1e12F;
}

void tile_pack(const FieldTile *tile, Channels channels, float *texels) {
    int area = tile->width * tile->height, page_floats = TEXEL_FLOATS * area;
    const float *fractions = tile->planes[CHANNEL_FRACTION];
    for (int i = 0; i < area; i++) count_pack(tile->counts[i], fractions ? fractions[i] : 0, texels + TEXEL_FLOATS * i);
    // A channel may be alone on its page.
    memset(texels + page_floats, 0, sizeof *texels * page_floats * (page_count(channels) - 1));
    FOR_EACH_CHANNEL (channel, channels & ~FIELD_SMOOTH) {
        float *first =
            texels + page_index(channels, channel_page(channel)) * page_floats + (channel + 1) % TEXEL_FLOATS;
        for (int i = 0; i < area; i++) first[TEXEL_FLOATS * i] = bounded(tile->planes[channel][i]);
    }
}
