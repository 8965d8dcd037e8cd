#include "gl/sheets.h"

#include <stdlib.h>

#include <cglm/affine2d.h>
#include <cglm/mat3.h>

// A sheet that is magnified or shrunk by more than this many doublings is no longer a picture of the view.
enum { MOST_DOUBLINGS = 9 };

static void sheet_destroy(Sheet *sheet) {
    for (int level = 0; level < LEVELS; level++) layer_close(&sheet->layers[level]);
    location_clear(&sheet->view);
    free(sheet);
}

void sheets_clear(Sheets *sheets) {
    while (sheets->count > 0) sheet_destroy(sheets->list[--sheets->count]);
}

void sheet_forget_colors(Sheet *sheet) {
    for (Layer *layer = sheet->layers; layer < sheet->layers + LEVELS; layer++)
        if (layer->field) pixman_region32_clear(&layer->painted);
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
bool sheet_place(const Sheet *sheet, const Location *view, Placement *placement) {
    const Location *old = &sheet->view;
    double doublings = doublings_between(old, view);
    if (!sheet->covered || fabs(doublings) > MOST_DOUBLINGS || !location_same_fractal(old, view)) return false;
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

static int finest_whole_level(Sheet *sheet) {
    int level = LEVEL_PIXELS;
    while (level > LEVEL_BASE && !layer_is_whole(&sheet->layers[level])) level--;
    return level;
}

// Sheets are kept for being sharp, for being recent, and for being much wider than the next: those fill the edges
// when the view pulls back.
static double worth(const Sheets *sheets, int index, const Location *view) {
    Sheet *sheet = sheets->list[index];
    if (index == 0 && sheet->covered) return INFINITY;
    Placement placement;
    if (!sheet_place(sheet, view, &placement)) return sheet->covered ? -index : -MOST_SHEETS;
    double cell = level_cell_pixels(finest_whole_level(sheet)) * placement.magnification;
    double sharpness = 1 / MAX(cell, 1 / cell), distance = fabs(log2(placement.magnification));
    double gap = index > 0 ? fabs(doublings_between(&sheet->view, &sheets->list[index - 1]->view)) : 0;
    return sharpness + 0.5 * MIN(gap, distance) / (1 + distance) + 0.1 / (1 + index);
}

static void drop_least_useful(Sheets *sheets, const Location *view) {
    int least = 0;
    double worths[MOST_SHEETS];
    for (int i = 0; i < sheets->count; i++) {
        worths[i] = worth(sheets, i, view);
        if (worths[i] <= worths[least]) least = i;
    }
    sheet_destroy(sheets->list[least]);
    sheets->count--;
    for (int i = least; i < sheets->count; i++) sheets->list[i] = sheets->list[i + 1];
}

static bool start_sheet(Sheets *sheets, const Location *view, Error *error) {
    Sheet *sheet = calloc(1, sizeof *sheet);
    if (!sheet) return FAIL_MEMORY(error);
    location_init(&sheet->view);
    if (sheets->count == MOST_SHEETS) drop_least_useful(sheets, view);
    for (int i = sheets->count++; i > 0; i--) sheets->list[i] = sheets->list[i - 1];
    sheets->list[0] = sheet;
    return true;
}

bool sheets_frame(Sheets *sheets, const Location *view, const Framing *framing, Error *error) {
    if ((sheets->count == 0 || sheets->list[0]->framing.id != framing->id) && !start_sheet(sheets, view, error))
        return false;
    Sheet *sheet = sheets->list[0];
    if (sheet->view.samples != view->samples) layer_close(&sheet->layers[LEVEL_FINE]);
    if (sheet->framing.limit != framing->limit) sheet_forget_colors(sheet);
    location_copy(&sheet->view, view);
    sheet->framing = *framing;
    for (int level = 0; level < LEVELS; level++)
        if (sheet->layers[level].field)
            layer_move(&sheet->layers[level], box_over(framing->frame, level_cell_pixels(level)));
    return true;
}

void sheets_store(Sheets *sheets, int level, Box samples, const float *texels) {
    Sheet *sheet = sheets->list[0];
    Layer *layer = &sheet->layers[level];
    if (!layer->field) {
        // A fine level is larger than all the rest together, so only one is kept.
        for (int i = 1; level == LEVEL_FINE && i < sheets->count; i++) layer_close(&sheets->list[i]->layers[level]);
        layer_open(layer, box_over(sheet->framing.frame, level_cell_pixels(level)),
                   level_cell_samples(level, sheet->view.samples), sheet->framing.detail);
    }
    layer_store(layer, samples, sheet->framing.detail, texels);
    sheet->covered |= level == LEVEL_BASE && layer_is_whole(layer);
}
