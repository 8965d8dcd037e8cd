#include "color/shading.h"

#include "color/coloring.h"

// Relief is measured in this share of the frame's height, so that a poster is lit as the window was.
static const float relief_unit = 1.0F / 24;
static const double least_depth = 1e-9; // a shade divides by it
// A steep one, whatever the lamp's height, keeps highlights small and near the set.
static const double mirror_tilt = 0.72;

// A lamp at the usual angle shines along (0.6, 0.8), down and to the right.
static void set_lamp(Shading *shading, const Look *look) {
    double turn = (look->light_angle - USUAL_LIGHT_ANGLE) * (M_PI / 180), height = look->light_height * (M_PI / 180);
    double x = 0.6 * cos(turn) + 0.8 * sin(turn), y = 0.8 * cos(turn) - 0.6 * sin(turn);
    float reach = (float)(1 / tan(height));
    shading->lamp_x = reach * (float)x;
    shading->lamp_y = reach * (float)y;
    shading->overhead = 0.7F * MAX(1 - reach, 0);
    shading->mirror_x = (float)(mirror_tilt * x);
    shading->mirror_y = (float)(mirror_tilt * y);
}

// Stripes swing once each way. A shape gets a dark rim round a light middle.
static double turns_of_value(const Texture *texture) {
    static const double of_cells[CELL_SHAPES] = {[CELL_TILES] = -0.75, [CELL_CHECKS] = 0.13, [CELL_LINES] = -0.2};
    static const double of_others[TEXTURE_KINDS] = {
        [TEXTURE_STRIPES] = 0.13, [TEXTURE_TRIANGLE] = 0.6, [TEXTURE_TRAP] = -0.75};
    bool sums = texture->kind != TEXTURE_TRAP; // and so spreads with the root of its steps
    return texture->kind == TEXTURE_CELLS ? of_cells[texture->cell_shape]
                                          : of_others[texture->kind] * (sums ? 4 / sqrt(texture->steps) : 1);
}

Shading shading_of(const Location *view) {
    const Look *look = &view->look;
    float per_pixel = logf((float)formula_mean_power(&view->formula));
    Shading shading = {.per_pixel = per_pixel,
                       .per_relief_unit = per_pixel * (relief_unit * (float)view->height),
                       .per_half_line = per_pixel * (float)(look->outline / 1000 * view->height / 2),
                       .depth = (float)MAX(look_relief(look), least_depth),
                       .highlight = (float)look->highlight,
                       .inside_turn = (float)(look->inside_offset - floor(look->inside_offset)),
                       .by_multiplier = look->inside_coloring == INSIDE_MULTIPLIER,
                       .ink = srgb_load(look->outline_color),
                       .texture_turns = (float)(turns_of_value(&look->texture) * look->texture_density),
                       .texture_strength = (float)look->texture_strength,
                       .texture_shift = look->texture.kind == TEXTURE_NONE ? 0 : (float)look->texture_shift};
    set_lamp(&shading, look);
    return shading;
}
