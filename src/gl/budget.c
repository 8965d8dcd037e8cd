#include "gl/budget.h"

#include "gl/layer.h"

// A frame of up to 4K gets what 4K needs for 2 x 2 samples, and a larger one as much for each pixel.
enum { BYTES_A_PIXEL = 49, PIXELS_OF_4K = 3840 * 2160, LEAST_BYTES = 65536 };

int64_t budget_bytes(const Budget *budget, const Location *view) {
    int64_t usual = BYTES_A_PIXEL * MAX((int64_t)view->width * view->height, PIXELS_OF_4K);
    return budget->scarcity ? MIN(budget->scarcity, usual) : usual;
}

static int64_t level_bytes(const Location *view, int level, int samples) {
    Box frame = {0, 0, view->width, view->height};
    return layer_bytes(level_cells(level, frame), samples, view_channels(view));
}

// Beside the base and the surround. Previews give way to what they stood for.
static bool fits(const Budget *budget, const Location *view, int level, int samples) {
    int64_t bytes = level_bytes(view, LEVEL_BASE, 1) + level_bytes(view, level, samples);
    if (level == LEVEL_FINE) bytes += level_bytes(view, LEVEL_PIXELS, 1);
    for (int wider = LEVEL_SURROUND; wider < LEVELS; wider++) bytes += level_bytes(view, wider, 1);
    int side = (DIVIDE_UP(MAX(view->width, view->height), level_cell_pixels(level)) + 2) * samples;
    return bytes <= budget_bytes(budget, view) && side <= budget->most_side;
}

int budget_samples(const Budget *budget, const Location *view) {
    int samples = MIN(view->samples, MOST_WINDOW_SAMPLES);
    while (samples > 1 && !fits(budget, view, LEVEL_FINE, samples)) samples--;
    return samples;
}

int budget_level(const Budget *budget, const Location *view) {
    int level = LEVEL_PIXELS;
    while (level > LEVEL_BASE && !fits(budget, view, level, 1)) level--;
    return level;
}

bool budget_shrink(Budget *budget, int64_t refused) {
    int64_t before = budget->scarcity;
    budget->scarcity = MAX((before ? MIN(before, refused) : refused) / 2, LEAST_BYTES);
    return budget->scarcity != before;
}
