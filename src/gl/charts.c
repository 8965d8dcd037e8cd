#include "gl/charts.h"

#include <stdlib.h>

#include <cglm/affine2d.h>
#include <cglm/mat3.h>

// A chart that is magnified or shrunk by more than this many doublings is no longer a picture of the view.
enum { FARTHEST_DOUBLINGS = 9 };

static void chart_destroy(Chart *chart) {
    for (int level = 0; level < LEVELS; level++) layer_close(&chart->layers[level]);
    location_clear(&chart->view);
    free(chart);
}

void charts_clear(Charts *charts) {
    while (charts->count > 0) chart_destroy(charts->list[--charts->count]);
    charts->peak_bytes = 0;
}

void chart_forget_colors(Chart *chart) {
    for (Layer *layer = chart->layers; layer < chart->layers + LEVELS; layer++) region_clear(&layer->painted);
}

bool chart_set_slopes(Chart *chart, SlopeMatrix slopes) {
    bool differ = false;
    for (int i = 0; i < COUNT_OF(slopes.entries); i++) differ |= slopes.entries[i] != chart->slopes.entries[i];
    chart->slopes = slopes;
    if (differ) chart_forget_colors(chart);
    return differ;
}

static double doublings_between(const Location *from, const Location *to) {
    return wide_log2(wide_div(view_pixel_size(from), view_pixel_size(to)));
}

static void find_corners(Placement *placement) {
    mat3 to_frame;
    glm_mat3_inv(placement->to_viewport, to_frame);
    for (int axis = 0; axis < 2; axis++) {
        float reach = fabsf(to_frame[0][axis]) + fabsf(to_frame[1][axis]);
        placement->low[axis] = to_frame[2][axis] - reach;
        placement->high[axis] = to_frame[2][axis] + reach;
    }
}

// Where a step of one pixel of `old` goes in `view`, in pixels of equal area. Rows run down, and axes up.
static void turn_between(const Location *old, const Location *view, mat3 turn) {
    Axes from = view_axes(old), to = view_axes(view);
    double area = to.right_re * to.up_im - to.right_im * to.up_re;
    const double steps[2][2] = {{from.right_re, from.right_im}, {-from.up_re, -from.up_im}};
    glm_mat3_identity(turn);
    for (int i = 0; i < 2; i++) {
        turn[i][0] = (float)((steps[i][0] * to.up_im - steps[i][1] * to.up_re) / area);
        turn[i][1] = (float)((steps[i][0] * to.right_im - steps[i][1] * to.right_re) / area);
    }
}

// Where steps go by a matrix, slopes go by the transpose of its inverse.
static SlopeMatrix slope_matrix(mat3 turn, double magnification) {
    float scale = (float)magnification * (turn[0][0] * turn[1][1] - turn[0][1] * turn[1][0]);
    return (SlopeMatrix){{turn[1][1] / scale, -turn[1][0] / scale, -turn[0][1] / scale, turn[0][0] / scale}};
}

// Plane coordinates are subtracted in full precision first, so that floats only ever hold pixels.
bool chart_place(const Chart *chart, const Location *view, Placement *placement) {
    const Location *old = &chart->view;
    double doublings = doublings_between(old, view);
    if (!chart->covered || fabs(doublings) > FARTHEST_DOUBLINGS || !location_same_fractal(old, view)) return false;
    Position centre = view_position(view, &old->centre);
    if (hypot(centre.x, centre.y) > 1e9) return false;

    mat3 *matrix = &placement->to_viewport, turn;
    placement->magnification = exp2(doublings);
    turn_between(old, view, turn);
    placement->slopes = slope_matrix(turn, placement->magnification);
    glm_translate2d_make(*matrix, (vec2){-1, 1});
    glm_scale2d(*matrix, (vec2){2.0F / view->width, -2.0F / view->height});
    glm_translate2d(*matrix, (vec2){(float)centre.x, (float)centre.y});
    glm_scale2d_uni(*matrix, (float)placement->magnification);
    glm_mat3_mul(*matrix, turn, *matrix);
    glm_translate2d(*matrix, (vec2){-old->width / 2.0F, -old->height / 2.0F});
    find_corners(placement);
    // Far from the frame, the surround alone is no picture.
    return placement->high[0] > -old->width && placement->low[0] < 2 * old->width &&
           placement->high[1] > -old->height && placement->low[1] < 2 * old->height;
}

bool chart_level_fills(const Chart *chart, int level, const Placement *placement) {
    const float slack = 0.01F;
    const float farthest = 1 << 28;
    if (hypotf(placement->high[0] - placement->low[0], placement->high[1] - placement->low[1]) > farthest) return false;
    Box frame = chart->framing.frame;
    Box seen = {(int)floorf(placement->low[0] + slack), (int)floorf(placement->low[1] + slack),
                (int)ceilf(placement->high[0] - slack), (int)ceilf(placement->high[1] - slack)};
    // A view smaller than the slack still lies on a pixel.
    seen = (Box){frame.x1 + seen.x1, frame.y1 + seen.y1, frame.x1 + MAX(seen.x2, seen.x1 + 1),
                 frame.y1 + MAX(seen.y2, seen.y1 + 1)};
    return level != LEVEL_FINE && region_holds(&chart->layers[level].known, box_over(seen, level_cell_pixels(level)));
}

int chart_finest_level(const Chart *chart) {
    int level = LEVEL_PIXELS;
    while (level > LEVEL_BASE && !layer_is_whole(&chart->layers[level])) level--;
    return level;
}

// Charts are kept for being sharp, for being recent, and for being much wider than the next: those fill the edges
// when the view pulls back.
static double worth(const Charts *charts, int index, const Location *view) {
    Chart *chart = charts->list[index];
    if (index == 0 && chart->covered) return INFINITY;
    Placement placement;
    if (!chart_place(chart, view, &placement)) return chart->covered ? -index : -MOST_CHARTS;
    double cell = level_cell_pixels(chart_finest_level(chart)) * placement.magnification;
    double sharpness = 1 / MAX(cell, 1 / cell), distance = fabs(log2(placement.magnification));
    double gap = index > 0 ? fabs(doublings_between(&chart->view, &charts->list[index - 1]->view)) : 0;
    return sharpness + 0.5 * MIN(gap, distance) / (1 + distance) + 0.1 / (1 + index);
}

static void drop_least_useful(Charts *charts, const Location *view) {
    int least = 0;
    double worths[MOST_CHARTS];
    for (int i = 0; i < charts->count; i++) {
        worths[i] = worth(charts, i, view);
        if (worths[i] <= worths[least]) least = i;
    }
    chart_destroy(charts->list[least]);
    charts->count--;
    for (int i = least; i < charts->count; i++) charts->list[i] = charts->list[i + 1];
}

static bool start_chart(Charts *charts, const Location *view, Error *error) {
    Chart *chart = calloc(1, sizeof *chart);
    if (!chart) return FAIL_MEMORY(error);
    location_init(&chart->view);
    if (charts->count == MOST_CHARTS) drop_least_useful(charts, view);
    for (int i = charts->count++; i > 0; i--) charts->list[i] = charts->list[i - 1];
    charts->list[0] = chart;
    return true;
}

bool charts_frame(Charts *charts, const Location *view, const Framing *framing, Error *error) {
    if ((charts->count == 0 || charts->list[0]->framing.id != framing->id) && !start_chart(charts, view, error))
        return false;
    Chart *chart = charts->list[0];
    if (chart->view.samples != view->samples) layer_close(&chart->layers[LEVEL_FINE]);
    if (chart->framing.limit != framing->limit) chart_forget_colors(chart);
    location_copy(&chart->view, view);
    chart->framing = *framing;
    for (int level = 0; level < LEVELS; level++)
        if (chart->layers[level].colors) layer_move(&chart->layers[level], level_cells(level, framing->frame));
    return true;
}

static int64_t bytes_held(const Charts *charts) {
    int64_t bytes = 0;
    for (int i = 0; i < charts->count; i++)
        for (int level = 0; level < LEVELS; level++) bytes += charts->list[i]->layers[level].bytes;
    return bytes;
}

// What to close for the sake of a level of the newest chart: the largest layer of an older chart, else a preview of
// that level. NULL if there is none.
static Layer *spare_layer(Charts *charts, int level) {
    Layer *spare = NULL, *own = charts->list[0]->layers;
    for (int i = 1; i < charts->count; i++)
        for (Layer *layer = &charts->list[i]->layers[LEVEL_BASE + 1]; layer < charts->list[i]->layers + LEVELS; layer++)
            if (layer->colors && (!spare || layer->bytes >= spare->bytes)) spare = layer;
    for (int preview = LEVEL_BASE + 1; !spare && level <= LEVEL_FINE && preview < MIN(level, LEVEL_PIXELS); preview++)
        if (own[preview].colors) spare = &own[preview];
    return spare;
}

static bool make_room(Charts *charts, int level, int64_t bytes) {
    int64_t most = budget_bytes(&charts->budget, &charts->list[0]->view) - bytes;
    for (Layer *spare; bytes_held(charts) > most && (spare = spare_layer(charts, level));) layer_close(spare);
    while (bytes_held(charts) > most && charts->count > 1) chart_destroy(charts->list[--charts->count]);
    return level == LEVEL_BASE || bytes_held(charts) <= most;
}

static bool open_layer(Charts *charts, int level) {
    Chart *chart = charts->list[0];
    Box cells = level_cells(level, chart->framing.frame);
    int samples = level_cell_samples(level, chart->view.samples);
    // A fine level is larger than all the rest together, so only one is kept.
    for (int i = 1; level == LEVEL_FINE && i < charts->count; i++) layer_close(&charts->list[i]->layers[level]);
    if (!make_room(charts, level, layer_bytes(cells, samples, chart->framing.channels))) return false;
    layer_open(&chart->layers[level], cells, samples, chart->framing.channels);
    charts->peak_bytes = MAX(charts->peak_bytes, bytes_held(charts));
    return true;
}

void charts_store(Charts *charts, int level, Box samples, const float *texels) {
    if (charts->count == 0) return;
    Chart *chart = charts->list[0];
    Layer *layer = &chart->layers[level];
    if (!layer->colors && !open_layer(charts, level)) return;
    layer_store(layer, samples, chart->framing.channels, texels);
    chart->covered |= level == LEVEL_BASE && layer_is_whole(layer);
}
