#include "solve/steps/precision.h"

#include "solve/resolution.h"
#include "solve/steps/conditioning.h"
#include "view/geometry.h"

// A pixel whose centre is nearer to 0 than a corner would be lands that much nearer to c, to the power p - 1.
static double bits_for_pixel_at_zero(const Location *view) {
    Point zero;
    point_init(&zero);
    Position at = view_position(view, &zero);
    point_clear(&zero);
    if (at.x < 0 || at.x >= view->width || at.y < 0 || at.y >= view->height) return 0;
    double distance = MAX(hypot(at.x - floor(at.x) - 0.5, at.y - floor(at.y) - 0.5), 1.0 / 16);
    return (view->formula.steps[0].power - 1) * MAX(log2(M_SQRT1_2 / distance), 0);
}

static Precision precision_for_julia(const Location *view, double bits) {
    double needed = bits_for_fixed_c(conditioning_of(view, view->iterations), bits) + bits_for_pixel_at_zero(view);
    return needed <= FLOAT_BITS ? PRECISION_FLOAT : needed <= DOUBLE_BITS ? PRECISION_DOUBLE : PRECISION_PERTURB;
}

Precision steps_precision_for(const Location *view, Channels channels) {
    double bits = bits_to_resolve(view, channels);
    bool floats_do = bits + FLOAT_MARGIN_BITS <= FLOAT_BITS && !channels_include(channels, FIELD_SLOPES) &&
                     view->escape_radius <= 1e15;
    Precision precision = floats_do ? PRECISION_FLOAT : doubles_resolve(bits) ? PRECISION_DOUBLE : PRECISION_PERTURB;
    Precision for_julia = view->julia && precision != PRECISION_PERTURB ? precision_for_julia(view, bits) : precision;
    return MAX(precision, for_julia);
}
