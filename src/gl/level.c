#include "gl/level.h"

#include <math.h>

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

int texel_size(Channels channels) {
    return channels_include(channels, FIELD_SLOPES) ? 4 : 2;
}

// Deep in a filament a slope overflows, and shaders promise nothing about infinities.
static float finite_slope(float slope) {
    return fabsf(slope) < 1e12F ? slope : 1e12F;
}

void tile_pack(const FieldTile *tile, Channels channels, float *texels) {
    for (int i = 0; i < tile->width * tile->height; i++, texels += texel_size(channels)) {
        count_pack(tile->counts[i], tile->planes[CHANNEL_FRACTION] ? tile->planes[CHANNEL_FRACTION][i] : 0, texels);
        if (!channels_include(channels, FIELD_SLOPES)) continue;
        texels[2] = finite_slope(tile->planes[CHANNEL_SLOPE_X][i]);
        texels[3] = finite_slope(tile->planes[CHANNEL_SLOPE_Y][i]);
    }
}
