#include "solve/resolution.h"

#include "view/geometry.h"

double bits_to_resolve(const Location *view, Channels channels) {
    Wide centre = wide_complex_abs(wide_complex(wide_from_mpfr(view->centre.re), wide_from_mpfr(view->centre.im)));
    double bits = MAX(wide_log2(centre) - 1, 0) - wide_log2(view_shortest_step(view));
    return bits + log2(MAX(view->samples / 4.0, 1)) + (channels_include(channels, FIELD_SLOPES) ? SLOPE_STEP_BITS : 0);
}
