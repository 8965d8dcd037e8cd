// The colourings, a row each. The option, its help, the panel, the painter and the shader all follow from this list.
#pragma once

// A row has the constant, the option's value, the panel's label, the function in shaders/shading.glsl that changes the
// palette's colour or NULL, and then the ColoringTraits of color/coloring.h.
#define COLORINGS(ROW)                                                                                                 \
    ROW(COLORING_SMOOTH, "smooth", "Smooth", NULL, .channels = FIELD_SMOOTH)                                           \
    ROW(COLORING_BANDS, "bands", "Bands", NULL, .channels = FIELD_COUNTS)                                              \
    ROW(COLORING_HISTOGRAM, "histogram", "Histogram", NULL, .channels = FIELD_SMOOTH, .equalised = true)               \
    ROW(COLORING_DISTANCE, "distance", "Distance", shade_distance, .channels = FIELD_SLOPES)                           \
    ROW(COLORING_RELIEF, "relief", "Relief", shade_relief, .channels = FIELD_SLOPES, .lit = true, .unit = 1.0F / 24)

#define COLORING_CONSTANT(constant, ...) constant,
typedef enum { COLORINGS(COLORING_CONSTANT) COLORING_KINDS } Coloring;
