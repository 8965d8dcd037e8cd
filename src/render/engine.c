#include "render/engine.h"

#include "solve/steps/conditioning.h"
#include "view/geometry.h"

const char *engine_name(Engine engine) {
    static const char *const names[ENGINE_KINDS] = {"auto", "gpu", "float", "double", "perturb"};
    return names[engine];
}

// Rounding shifts a sample by a few units in the last place of the coordinates, more where orbits come back near 0.
// These are the bits that must lie between that place and a pixel.
enum { FLOAT_MARGIN_BITS = 10, DOUBLE_MARGIN_BITS = 13, FLOAT_BITS = 24, DOUBLE_BITS = 53 };

// How many bits it takes to tell a sample from its neighbour.
static double bits_to_resolve(const Location *view, Channels channels) {
    Wide centre = wide_complex_abs(wide_complex(wide_from_mpfr(view->centre.re), wide_from_mpfr(view->centre.im)));
    double bits = MAX(wide_log2(centre) - 1, 0) - wide_log2(view_shortest_step(view));
    return bits + log2(MAX(view->samples / 4.0, 1)) + (channels_include(channels, FIELD_SLOPES) ? SLOPE_STEP_BITS : 0);
}

static Engine engine_for_julia(const Location *view, double bits) {
    double needed = bits_for_fixed_c(delicacy_of(view, view->iterations), bits);
    return needed <= FLOAT_BITS ? ENGINE_FLOAT : needed <= DOUBLE_BITS ? ENGINE_DOUBLE : ENGINE_PERTURB;
}

Engine engine_for(const Location *view, Channels channels) {
    double bits = bits_to_resolve(view, channels);
    bool floats_do = bits + FLOAT_MARGIN_BITS <= FLOAT_BITS && !channels_include(channels, FIELD_SLOPES) &&
                     view->escape_radius <= 1e15;
    Engine engine = floats_do                                  ? ENGINE_FLOAT
                    : bits + DOUBLE_MARGIN_BITS <= DOUBLE_BITS ? ENGINE_DOUBLE
                                                               : ENGINE_PERTURB;
    Engine for_julia = view->julia && engine != ENGINE_PERTURB ? engine_for_julia(view, bits) : engine;
    return MAX(engine, for_julia);
}

bool engine_is_right(Engine engine, const Location *view, Channels channels) {
    return engine <= ENGINE_GPU || engine >= engine_for(view, channels);
}
