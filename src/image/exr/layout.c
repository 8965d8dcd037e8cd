#include "image/exr/layout.h"

#include <stdio.h>

// Those that Kalles Fraktaler and Fraktaler 3 have too. Any other channel keeps its own name.
static const char *const shared_names[CHANNEL_KINDS] = {
    [CHANNEL_FRACTION] = "NF", [CHANNEL_SLOPE_X] = "DEX", [CHANNEL_SLOPE_Y] = "DEY", [CHANNEL_ANGLE] = "T"};

const char *exr_layout_channel_name(Channel channel) {
    return shared_names[channel] ? shared_names[channel] : channel_traits[channel].name;
}

static int row_samples(const Location *view) {
    return view->width * view->samples * view->samples;
}

bool exr_layout_fits(const Location *view, Error *error) {
    return row_samples(view) <= EXR_SAMPLES_AT_ONCE ||
           FAIL(error, STATUS_BAD_INPUT, "--samples: a row of an .exr can have at most %d samples",
                EXR_SAMPLES_AT_ONCE);
}

int exr_layout_rows_at_once(const ExrLayout *layout) {
    return EXR_SAMPLES_AT_ONCE / row_samples(layout->view);
}

static int count_words(const ExrLayout *layout) {
    return layout->limit + EXR_COUNT_BIAS < UINT32_MAX ? 1 : 2;
}

static int sample_words(const ExrLayout *layout) {
    return count_words(layout) + __builtin_popcount(layout->channels);
}

int exr_layout_planes(const ExrLayout *layout) {
    return layout->view->samples * layout->view->samples * sample_words(layout);
}

size_t exr_layout_row_words(const ExrLayout *layout) {
    return (size_t)layout->view->width * (size_t)exr_layout_planes(layout);
}

static const char *word_name(const ExrLayout *layout, int word) {
    int left = word - count_words(layout);
    FOR_EACH_CHANNEL (channel, layout->channels)
        if (left-- == 0) return exr_layout_channel_name(channel);
    return count_words(layout) == 1 ? "N" : word == 0 ? "N0" : "N1";
}

// Other programs see the sample nearest the pixel's centre. Each of the rest is a layer.
ExrPlane exr_layout_plane(const ExrLayout *layout, int index) {
    int side = layout->view->samples, sample = index / sample_words(layout), word = index % sample_words(layout);
    int x = sample % side, y = sample / side;
    ExrPlane plane = {.whole = word < count_words(layout)};
    if (x == side / 2 && y == side / 2)
        snprintf(plane.name, sizeof plane.name, "%s", word_name(layout, word));
    else
        snprintf(plane.name, sizeof plane.name, "x%dy%d.%.16s", (uint8_t)x, (uint8_t)y, word_name(layout, word));
    return plane;
}

// Of the first word of the tile's sample `at`. Its next is a plane further on.
static size_t word_index(const ExrLayout *layout, const FieldTile *tile, int at, int top) {
    int side = layout->view->samples, x = (int)tile->x + at % tile->width, y = (int)tile->y + at / tile->width;
    size_t sample = (size_t)(y - top * side) * (size_t)side + (size_t)(x % side);
    return sample * (size_t)sample_words(layout) * (size_t)layout->view->width + (size_t)(x / side);
}

// The file has the distance to the set, pointing away from it, with y up. This makes that of a slope, and a slope of
// it.
static void invert_slope(float values[CHANNEL_KINDS], double log_power) {
    double x = values[CHANNEL_SLOPE_X], y = values[CHANNEL_SLOPE_Y], divisor = (x * x + y * y) * log_power;
    if (divisor == 0) return;
    values[CHANNEL_SLOPE_X] = (float)(-x / divisor);
    values[CHANNEL_SLOPE_Y] = (float)(y / divisor);
}

// From 0 up to 1, which a small negative angle would round to.
static float within_a_turn(float turns) {
    float positive = turns < 0 ? turns + 1 : fabsf(turns);
    return positive < 1 ? positive : 0;
}

void exr_layout_pack(const ExrLayout *layout, const FieldTile *tile, int top, uint32_t *rows) {
    int width = layout->view->width;
    double log_power = log(formula_mean_power(&layout->view->formula));
    for (int at = 0; at < tile->width * tile->height; at++) {
        uint32_t *word = rows + word_index(layout, tile, at, top);
        uint64_t count = tile->counts[at] == COUNT_INSIDE ? UINT64_MAX : (uint64_t)tile->counts[at] + EXR_COUNT_BIAS;
        for (int i = 0; i < count_words(layout); i++, word += width) *word = (uint32_t)(count >> 32 * i);
        float values[CHANNEL_KINDS] = {0};
        FOR_EACH_CHANNEL (channel, layout->channels) values[channel] = tile->planes[channel][at];
        invert_slope(values, log_power);
        values[CHANNEL_ANGLE] = within_a_turn(values[CHANNEL_ANGLE]);
        FOR_EACH_CHANNEL (channel, layout->channels) {
            memcpy(word, &values[channel], sizeof *word);
            word += width;
        }
    }
}

bool exr_layout_unpack(const ExrLayout *layout, const FieldTile *tile, int top, const uint32_t *rows) {
    int width = layout->view->width;
    double log_power = log(formula_mean_power(&layout->view->formula));
    uint64_t inside = count_words(layout) == 1 ? UINT32_MAX : UINT64_MAX;
    for (int at = 0; at < tile->width * tile->height; at++) {
        const uint32_t *word = rows + word_index(layout, tile, at, top);
        uint64_t count = 0;
        for (int i = 0; i < count_words(layout); i++, word += width) count |= (uint64_t)*word << 32 * i;
        if (count != inside && count - EXR_COUNT_BIAS > (uint64_t)layout->limit) return false;
        tile->counts[at] = count == inside ? COUNT_INSIDE : (int64_t)count - EXR_COUNT_BIAS;
        float values[CHANNEL_KINDS] = {0};
        FOR_EACH_CHANNEL (channel, layout->channels) {
            memcpy(&values[channel], word, sizeof *word);
            word += width;
        }
        invert_slope(values, log_power);
        FOR_EACH_CHANNEL (channel, layout->channels) tile->planes[channel][at] = values[channel];
    }
    return true;
}
