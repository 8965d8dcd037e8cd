// The columns of the list in view/colorings.h.
#pragma once

#include "solve/field.h"
#include "view/colorings.h"

typedef struct {
    Channels channels; // the least that it needs; without the fraction, colours change in steps
    bool equalised;    // its mapping is the histogram of the counts
    bool lit;          // it heeds the look's light
    // The length in which it measures distances, as a share of the frame's height, so that a poster is lit as the
    // window was. With 0 it is the pixel, so that lines are crisp at any size.
    float unit;
} ColoringTraits;

extern const ColoringTraits coloring_traits[COLORING_KINDS];
extern const char *const coloring_names[COLORING_KINDS], *const coloring_labels[COLORING_KINDS];

// The names with bars between them, as a constant.
#define COLORING_CHOICE(constant, name, ...) "|" name
#define COLORING_CHOICES (&COLORINGS(COLORING_CHOICE)[1])

static inline Channels coloring_channels(Coloring coloring) {
    return coloring_traits[coloring].channels;
}
