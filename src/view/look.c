#include "view/look.h"

#include <string.h>

Look look_default(void) {
    return (Look){.density = 1,
                  .light_angle = USUAL_LIGHT_ANGLE,
                  .light_height = USUAL_LIGHT_HEIGHT,
                  .texture = texture_default(),
                  .texture_density = 1,
                  .texture_strength = 1};
}

bool mapping_equal(const Mapping *a, const Mapping *b) {
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        if (a->curve[knot] != b->curve[knot]) return false;
    return a->base == b->base && a->scale == b->scale && a->turn == b->turn;
}

bool palette_equal(const PaletteChoice *a, const PaletteChoice *b) {
    size_t count = (size_t)a->stop_count;
    if (a->stop_count != b->stop_count) return false;
    if (count == 0) return strcmp(a->name, b->name) == 0;
    return memcmp(a->stops, b->stops, count * sizeof *a->stops) == 0 && a->uneven == b->uneven &&
           (!a->uneven || memcmp(a->places, b->places, count * sizeof *a->places) == 0);
}

static bool layers_equal(const Look *a, const Look *b) {
    return a->relief == b->relief && a->light_angle == b->light_angle && a->light_height == b->light_height &&
           a->highlight == b->highlight && a->outline == b->outline &&
           memcmp(a->outline_color, b->outline_color, sizeof a->outline_color) == 0 &&
           texture_equal(&a->texture, &b->texture) && a->texture_density == b->texture_density &&
           a->texture_strength == b->texture_strength && a->texture_shift == b->texture_shift;
}

bool look_equal(const Look *a, const Look *b) {
    return a->coloring == b->coloring && a->density == b->density && a->offset == b->offset && a->locked == b->locked &&
           a->rate == b->rate && a->transfer == b->transfer && layers_equal(a, b) &&
           a->inside_coloring == b->inside_coloring && a->inside_offset == b->inside_offset &&
           memcmp(a->inside, b->inside, sizeof a->inside) == 0 && palette_equal(&a->palette, &b->palette) &&
           mapping_equal(&a->mapping, &b->mapping);
}

void look_forget_mapping(Look *look) {
    if (!look->locked) look->mapping = (Mapping){0};
}

void look_refit(Look *look) {
    look->mapping = (Mapping){0};
    look->rate = 0;
    look->transfer = TRANSFER_LINEAR;
}
