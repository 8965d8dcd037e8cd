// The colourings, a row each. The option, its help, the panel, the painter and the shader all follow from this list.
#pragma once

// A row has the constant, the option's value, the panel's label, and then the ColoringTraits of color/coloring.h.
#define COLORINGS(ROW)                                                                                                 \
    ROW(COLORING_SMOOTH, "smooth", "Smooth", .smooth = true)                                                           \
    ROW(COLORING_BANDS, "bands", "Bands", .smooth = false)                                                             \
    ROW(COLORING_HISTOGRAM, "histogram", "Histogram", .smooth = true, .equalised = true)                               \
    ROW(COLORING_DISTANCE, "distance", "Distance", .smooth = true)                                                     \
    ROW(COLORING_RELIEF, "relief", "Relief", .smooth = true, .relief = 1)

#define COLORING_CONSTANT(constant, ...) constant,
typedef enum { COLORINGS(COLORING_CONSTANT) COLORING_KINDS } Coloring;
