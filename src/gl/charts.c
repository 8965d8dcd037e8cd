#include "gl/charts.h"

#include <stdlib.h>

#include <cglm/affine2d.h>
#include <cglm/mat3.h>

// A chart that is magnified or shrunk by more than this many doublings is no longer a picture of the view.
enum { MOST_DOUBLINGS = 9 };

static void chart_destroy(Chart *chart) {
    for (int level = 0; level < LEVELS; level++) layer_close(&chart->layers[level]);
    location_clear(&chart->view);
    free(chart);
}

void charts_clear(Charts *charts) {
    while (charts->count > 0) chart_destroy(charts->list[--charts->count]);
}

void chart_forget_colors(Chart *chart) {
    for (Layer *layer = chart->layers; layer < chart->layers + LEVELS; layer++) region_clear(&layer->painted);
}

static double doublings_between(const Location *from, const Location *to) {
    return wide_log2(wide_div(view_pixel_size(from), view_pixel_size(to)));
}

static bool holds_viewport(const Location *frame, mat3 to_viewport) {
    const float slack = 0.01F;
    mat3 to_frame;
    glm_mat3_inv(to_viewport, to_frame);
    for (int corner = 0; corner < 4; corner++) {
        vec3 at;
        glm_mat3_mulv(to_frame, (vec3){corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, 1}, at);
        if (at[0] < -slack || at[1] < -slack || at[0] > frame->width + slack || at[1] > frame->height + slack)
            return false;
    }
    return true;
}

// Plane coordinates are subtracted in full precision first, so that floats only ever hold pixels.
bool chart_place(const Chart *chart, const Location *view, Placement *placement) {
    const Location *old = &chart->view;
    double doublings = doublings_between(old, view);
    if (!chart->covered || fabs(doublings) > MOST_DOUBLINGS || !location_same_fractal(old, view)) return false;
    double scale = exp2(doublings);
    Position centre = view_position(view, &old->centre);
    if (fabs(centre.x - view->width / 2.0) > view->width / 2.0 + MAX(old->width, old->height) * scale * 0.6 ||
        fabs(centre.y - view->height / 2.0) > view->height / 2.0 + MAX(old->width, old->height) * scale * 0.6)
        return false;

    mat3 *matrix = &placement->to_viewport;
    glm_translate2d_make(*matrix, (vec2){-1, 1});
    glm_scale2d(*matrix, (vec2){2.0F / view->width, -2.0F / view->height});
    glm_translate2d(*matrix, (vec2){(float)centre.x, (float)centre.y});
    glm_scale2d(*matrix, (vec2){(float)scale, (float)(view->flip ? -scale : scale)});
    glm_rotate2d(*matrix, (float)(remainder(fmod(view->rotate, 360) - fmod(old->rotate, 360), 360) * M_PI / 180));
    glm_scale2d(*matrix, (vec2){1, old->flip ? -1 : 1});
    glm_translate2d(*matrix, (vec2){-old->width / 2.0F, -old->height / 2.0F});
    placement->magnification = scale;
    placement->fills = holds_viewport(old, *matrix);
    return true;
}

static int finest_whole_level(Chart *chart) {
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
    double cell = level_cell_pixels(finest_whole_level(chart)) * placement.magnification;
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
        if (chart->layers[level].colors)
            layer_move(&chart->layers[level], box_over(framing->frame, level_cell_pixels(level)));
    return true;
}

void charts_store(Charts *charts, int level, Box samples, const float *texels) {
    Chart *chart = charts->list[0];
    Layer *layer = &chart->layers[level];
    if (!layer->colors) {
        // A fine level is larger than all the rest together, so only one is kept.
        for (int i = 1; level == LEVEL_FINE && i < charts->count; i++) layer_close(&charts->list[i]->layers[level]);
        layer_open(layer, box_over(chart->framing.frame, level_cell_pixels(level)),
                   level_cell_samples(level, chart->view.samples), chart->framing.detail);
    }
    layer_store(layer, samples, chart->framing.detail, texels);
    chart->covered |= level == LEVEL_BASE && layer_is_whole(layer);
}
