#include "app/ui/layer_controls.h"

#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"
#include "base/common.h"
#include "color/coloring.h"

void draw_light(Look *look) {
    ui_slider("Light angle", &look->light_angle, 0, 360, false);
    ui_slider("Light height", &look->light_height, LEAST_LIGHT_HEIGHT, 90, false);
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
    draw_relief(look);
    draw_outline(look);
}
