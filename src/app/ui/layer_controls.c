#include "app/ui/layer_controls.h"

#include <math.h>

#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"
#include "base/common.h"
#include "color/coloring.h"

void draw_light(Look *look) {
    ui_slider("Light angle", &look->light_angle, 0, 360, false);
    ui_slider("Light height", &look->light_height, LEAST_LIGHT_HEIGHT, 90, false);
}

static void draw_whole_slider(const char *label, int *value, int low, int high, bool logarithmic) {
    double number = *value;
    if (ui_slider(label, &number, low, high, logarithmic)) *value = (int)lround(number);
}

static void draw_cells(Texture *texture) {
    static const char *const shapes[CELL_SHAPES] = {"Tiles", "Checks", "Field lines"};
    int shape = (int)texture->cell_shape;
    if (ui_choice("Shape", &shape, shapes, CELL_SHAPES)) texture->cell_shape = shape;
    draw_whole_slider("Cells", &texture->cells, 1, MAX(texture->cells, 12), false);
}

static void draw_trap(Texture *texture) {
    static const char *const shapes[TRAP_SHAPES] = {"Ring", "Disc", "Cross", "Square"};
    int shape = (int)texture->trap_shape;
    double reach = MAX(MAX(fabs(texture->trap_re), fabs(texture->trap_im)), 3);
    if (ui_choice("Shape", &shape, shapes, TRAP_SHAPES)) texture->trap_shape = shape;
    ui_slider("Size", &texture->trap_size, MIN(texture->trap_size, 0.1), MAX(texture->trap_size, 10), true);
    ui_slider("Across", &texture->trap_re, -reach, reach, false);
    ui_slider("Up", &texture->trap_im, -reach, reach, false);
    if (shape == TRAP_CROSS || shape == TRAP_SQUARE) ui_slider("Turn", &texture->trap_angle, 0, 90, false);
}

static void draw_texture(Look *look) {
    static const char *const kinds[TEXTURE_KINDS] = {"None", "Stripes", "Triangle", "Cells", "Trap"};
    Texture *texture = &look->texture;
    int kind = (int)texture->kind;
    if (ui_choice("Texture", &kind, kinds, TEXTURE_KINDS)) texture->kind = kind;
    if (kind == TEXTURE_NONE) return;
    if (kind == TEXTURE_STRIPES) draw_whole_slider("Stripes", &texture->stripes, 1, MAX(texture->stripes, 16), false);
    if (kind == TEXTURE_TRAP) draw_trap(texture);
    if (kind == TEXTURE_CELLS)
        draw_cells(texture);
    else
        draw_whole_slider("Steps", &texture->steps, LEAST_TEXTURE_STEPS, MAX(texture->steps, 200), true);
    ui_slider("Strength", &look->texture_strength, MIN(look->texture_strength, -3), MAX(look->texture_strength, 3),
              false);
    ui_slider("Ripples", &look->texture_density, 1.0 / 8, MAX(look->texture_density, 8), true);
    ui_slider("Colour shift", &look->texture_shift, MIN(look->texture_shift, -0.5), MAX(look->texture_shift, 0.5),
              false);
}

static void draw_relief(Look *look) {
    bool lit_already = coloring_traits[look->coloring].relief > 0;
    ui_slider(lit_already ? "More relief" : "Relief", &look->relief, 0, MAX(look->relief, 4), false);
    if (look_relief(look) == 0) return;
    ui_slider("Highlight", &look->highlight, 0, 1, false);
    if (!lit_already) draw_light(look);
}

static void draw_outline(Look *look) {
    ui_slider("Outline", &look->outline, 0, MAX(look->outline, 5), false);
    if (look->outline > 0) ui_color("Line colour", look->outline_color);
}

void draw_layers(Look *look) {
    draw_texture(look);
    draw_relief(look);
    draw_outline(look);
}

void draw_inside(Look *look) {
    static const char *const colorings[INSIDE_COLORINGS] = {"One colour", "By period", "By multiplier"};
    int coloring = (int)look->inside_coloring;
    if (ui_choice("Inside", &coloring, colorings, INSIDE_COLORINGS)) look->inside_coloring = coloring;
    if (coloring == INSIDE_FLAT)
        ui_color("Its colour", look->inside);
    else
        ui_slider("Its offset", &look->inside_offset, 0, 1, false);
}
