// How a look is painted: the columns of the list in view/colorings.h, and the shades that go over the palette's colour.
#pragma once

#include "solve/field.h"
#include "view/location.h"

typedef struct {
    bool smooth;    // it counts the fraction; else colours change in steps
    bool equalised; // its mapping is the histogram of the counts
    double relief;  // a depth of its own, to which the look's is added
} ColoringTraits;

extern const ColoringTraits coloring_traits[COLORING_KINDS];
extern const char *const coloring_names[COLORING_KINDS], *const coloring_labels[COLORING_KINDS];

// The names with bars between them, as a constant.
#define COLORING_CHOICE(constant, name, ...) "|" name
#define COLORING_CHOICES (&COLORINGS(COLORING_CHOICE)[1])

// From the bottom up. A row has the constant, the function in shaders/shading.glsl, the channels that it needs, and
// whether `look` has it. The painter and the shader follow from this list.
#define SHADES(ROW)                                                                                                    \
    ROW(SHADE_TEXTURE, shade_texture, FIELD_TEXTURE, look->texture.kind != TEXTURE_NONE)                               \
    ROW(SHADE_DISTANCE, shade_distance, FIELD_SLOPES, look->coloring == COLORING_DISTANCE)                             \
    ROW(SHADE_RELIEF, shade_relief, FIELD_SLOPES, look_relief(look) > 0)                                               \
    ROW(SHADE_HIGHLIGHT, shade_highlight, FIELD_SLOPES, look_relief(look) > 0 && look->highlight > 0)                  \
    ROW(SHADE_OUTLINE, shade_outline, FIELD_SLOPES, look->outline > 0)

#define SHADE_CONSTANT(constant, ...) constant,
typedef enum { SHADES(SHADE_CONSTANT) SHADE_KINDS } Shade;

// A set of shades, a bit for each.
typedef unsigned Shades;

static inline bool shades_have(Shades set, Shade shade) {
    return set >> shade & 1;
}

// The depth of its relief, with the colouring's.
double look_relief(const Look *look);
Shades look_shades(const Look *look);
// Where a typed paint takes the place of the mapping, or of the inside's colour.
enum { PAINTED_OUTSIDE = 1, PAINTED_INSIDE = 2, PAINTED_SETS = 4 };
unsigned view_painted(const Location *view);
// The least that a field must have for the view's picture.
Channels view_channels(const Location *view);
