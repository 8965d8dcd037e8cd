// Everything that shapes a picture: where, what, how large and in which colours.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "formula/formula.h"
#include "formula/source.h"
#include "number/point.h"
#include "number/wide.h"
#include "view/look.h"

#define MOST_ITERATIONS INT64_C(1000000000000000)
#define MOST_ESCAPE_RADIUS 1e150 // its square is still a double
// Doubles place a sample to stretch^2 2^-53 of the frame.
#define MOST_STRETCH 1e5
enum { ITERATIONS_AUTO = 0, MOST_SIDE = 1000000, LEAST_ZOOM_DECADE = -6 };
// The automatic resolution is PRINT_DPI in 16 bits, and else none. JPEG holds no more than the most.
enum { DPI_AUTO = 0, PRINT_DPI = 300, MOST_DPI = 65535 };

// It owns its points and shares its source: make one with location_init, copy it with location_copy, and end it with
// location_clear.
typedef struct {
    Point centre;
    Wide zoom;     // the frame is 4 / zoom high
    double rotate; // degrees
    bool flip;
    double stretch, stretch_angle; // a pixel is that many times longer in that direction, and shorter across it
    int width, height;             // of the frame, in pixels
    int samples;                   // along each side of a pixel
    Formula formula;               // built in
    FormulaSource *source;         // what has been typed; after changing it, call view_settle_formula
    bool typed;                    // the source is no built-in formula, so it takes the formula's place
    bool julia;
    Point julia_c;
    int64_t iterations; // or ITERATIONS_AUTO
    double escape_radius;
    Look look;
    int bits; // of each colour in a PNG: 8 or 16
    int dpi;  // the resolution that a file names for print, or DPI_AUTO
} Location;

// The defaults: the home view at 1280x720.
void location_init(Location *location);
void location_clear(Location *location);
// `to` is initialised already.
void location_copy(Location *to, const Location *from);
// Whether both iterate and paint alike, be it for the same plane or not.
bool location_same_formula(const Location *a, const Location *b);
// Whether a point of the plane has the same count and paint in both, the limit aside.
bool location_same_fractal(const Location *a, const Location *b);

// Binary places that keep the centre exact to far less than a pixel of any frame.
long view_precision(const Location *view);
// Sets the zoom, held within its limits, and gives the centre the digits for it.
void view_set_zoom(Location *view, Wide zoom);
// Sets the zoom at which a rectangle of this size just fits the frame.
void view_fit(Location *view, Wide width, Wide height);
// Frames the whole of the view's fractal, unrotated and unstretched.
void view_go_home(Location *view);
