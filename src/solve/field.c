#include "solve/field.h"

#include <string.h>

const ChannelTraits channel_traits[CHANNEL_KINDS] = {
    [CHANNEL_FRACTION] = {"FRACTION", .mirror_sign = 1, .fills = FILL_INSIDE},
    [CHANNEL_SLOPE_X] = {"SLOPE_X", .mirror_sign = 1, .fills = FILL_INSIDE, .per_pixel = true},
    [CHANNEL_SLOPE_Y] = {"SLOPE_Y", .mirror_sign = -1, .fills = FILL_INSIDE, .per_pixel = true},
    [CHANNEL_PAINT] = {"PAINT", .mirror_sign = 1, .fills = FILL_INSIDE},
    [CHANNEL_TEXTURE] = {"TEXTURE", .mirror_sign = 1, .fills = FILL_INSIDE},
    [CHANNEL_PERIOD] = {"PERIOD", .mirror_sign = 1, .fills = FILL_BANDS},
    [CHANNEL_MULTIPLIER_RE] = {"MULTIPLIER_RE", .mirror_sign = 1, .fills = FILL_BANDS},
    [CHANNEL_MULTIPLIER_IM] = {"MULTIPLIER_IM", .mirror_sign = 1, .fills = FILL_BANDS},
    [CHANNEL_ANGLE] = {"ANGLE", .mirror_sign = -1, .fills = FILL_INSIDE},
};

unsigned channels_fills(Channels set) {
    unsigned fills = FILL_INSIDE | FILL_BANDS;
    FOR_EACH_CHANNEL (channel, set) fills &= channel_traits[channel].fills;
    return fills;
}

Channels channels_per_pixel(Channels set) {
    Channels found = 0;
    FOR_EACH_CHANNEL (channel, set) found |= (Channels)channel_traits[channel].per_pixel << channel;
    return found;
}

FieldTile field_rows(const FieldTile *tile, int first, int count) {
    FieldTile rows = *tile;
    rows.y += first;
    rows.height = count;
    rows.counts += first * tile->width;
    FOR_EACH_CHANNEL (channel, tile->channels) rows.planes[channel] += first * tile->width;
    return rows;
}

static void reverse_rows(void *array, size_t row_bytes, int rows) {
    char spare[TILE_SIDE * sizeof(int64_t)];
    for (int row = 0; row < rows / 2; row++) {
        char *upper = (char *)array + row * row_bytes, *lower = (char *)array + (rows - 1 - row) * row_bytes;
        memcpy(spare, upper, row_bytes);
        memcpy(upper, lower, row_bytes);
        memcpy(lower, spare, row_bytes);
    }
}

void field_mirror(const FieldTile *tile) {
    reverse_rows(tile->counts, tile->width * sizeof(int64_t), tile->height);
    FOR_EACH_CHANNEL (channel, tile->channels) {
        float *plane = tile->planes[channel], sign = channel_traits[channel].mirror_sign;
        reverse_rows(plane, tile->width * sizeof(float), tile->height);
        for (int i = 0; sign != 1 && i < tile->width * tile->height; i++) plane[i] *= sign;
    }
}
