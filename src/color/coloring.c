#include "color/coloring.h"

#define NAME(constant, name, ...) name,
#define LABEL(constant, name, label, ...) label,
#define TRAITS(constant, name, label, shade, ...) {__VA_ARGS__},

const char *const coloring_names[COLORING_KINDS] = {COLORINGS(NAME)};
const char *const coloring_labels[COLORING_KINDS] = {COLORINGS(LABEL)};
const ColoringTraits coloring_traits[COLORING_KINDS] = {COLORINGS(TRAITS)};
