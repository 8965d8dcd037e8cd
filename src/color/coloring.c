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

Channels look_channels(const Look *look) {
    return (coloring_traits[look->coloring].smooth ? FIELD_SMOOTH : FIELD_COUNTS)SHADES(CHANNELS_IF_USED);
}
