#include "color/coloring.h"

#define NAME(constant, name, ...) name,
#define LABEL(constant, name, label, ...) label,
#define TRAITS(constant, name, label, ...) {__VA_ARGS__},

const char *const coloring_names[COLORING_KINDS] = {COLORINGS(NAME)};
const char *const coloring_labels[COLORING_KINDS] = {COLORINGS(LABEL)};
const ColoringTraits coloring_traits[COLORING_KINDS] = {COLORINGS(TRAITS)};

double look_relief(const Look *look) {
    return coloring_traits[look->coloring].relief + look->relief;
}

#define SHADE_IF_USED(constant, function, channels, used) | ((used) ? 1U << (constant) : 0)
#define CHANNELS_IF_USED(constant, function, channels, used) | ((used) ? (channels) : FIELD_COUNTS)

Shades look_shades(const Look *look) {
    return 0 SHADES(SHADE_IF_USED);
}

unsigned view_painted(const Location *view) {
    return (source_has(view->source, SOURCE_PAINT) ? PAINTED_OUTSIDE : 0) |
           (source_has(view->source, SOURCE_PAINT_INSIDE) ? PAINTED_INSIDE : 0);
}

Channels view_channels(const Location *view) {
    const Look *look = &view->look;
    Channels own = view_painted(view)                       ? FIELD_PAINTED
                   : coloring_traits[look->coloring].smooth ? FIELD_SMOOTH
                                                            : FIELD_COUNTS;
    if (look->inside_coloring != INSIDE_FLAT) own |= FIELD_CYCLES;
    return own SHADES(CHANNELS_IF_USED);
}
