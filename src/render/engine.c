#include "render/engine.h"

#include "kernel/loops/step.h"
#include "view/geometry.h"

const char *engine_name(Engine engine) {
    static const char *const names[ENGINE_KINDS] = {"auto", "gpu", "float", "double", "perturb"};
    return names[engine];
}

// Rounding shifts a sample by a few units in the last place of the coordinates, more where orbits come back near 0.
// These are the bits that must lie between that place and a pixel.
enum { FLOAT_MARGIN_BITS = 10, DOUBLE_MARGIN_BITS = 13, FLOAT_BITS = 24, DOUBLE_BITS = 53 };

// How many bits it takes to tell a sample from its neighbour.
static double bits_to_resolve(const Location *view, FieldDetail detail) {
    Wide centre = wide_complex_abs(wide_complex(wide_from_mpfr(view->centre.re), wide_from_mpfr(view->centre.im)));
    double bits = MAX(wide_log2(centre) - 1, 0) - wide_log2(view_shortest_step(view));
    return bits + log2(MAX(view->samples / 4.0, 1)) + (detail == FIELD_SLOPES ? SLOPE_STEP_BITS : 0);
}

// A Julia set's c is fixed, so its rounding is no mere shift of the sample. It does no harm while c is well clear of
// the edge of its Mandelbrot set, where the orbit of 0 soon escapes or soon settles.
static bool julia_c_is_tame(const Location *view) {
    enum { SOON_OUT = 48, SOON_SETTLED = 2048 };
    double cx = mpfr_get_d(view->julia_c.re, MPFR_RNDN), cy = mpfr_get_d(view->julia_c.im, MPFR_RNDN);
    double x = 0, y = 0, mark_x = 0, mark_y = 0;
    for (int count = 1; count <= SOON_SETTLED; count++) {
        take_step(view->formula.steps[phase_at(&view->formula, count - 1)], &x, &y, cx, cy);
        if (!(x * x + y * y <= 4)) return count <= SOON_OUT;
        if (fabs(x - mark_x) + fabs(y - mark_y) < 0x1p-40) return true;
        mark_x = count & (count - 1) ? mark_x : x;
        mark_y = count & (count - 1) ? mark_y : y;
    }
    return false;
}

// An orbit that passes a pixel from 0 goes on a pixel^p from c, with nothing to pull it away again.
static Engine engine_for_julia(const Location *view, double bits) {
    enum { JULIA_FLOAT_MARGIN_BITS = 4, JULIA_DOUBLE_MARGIN_BITS = 6 };
    double bits_near_zero = bits * formula_highest_power(&view->formula);
    if (bits_near_zero + JULIA_FLOAT_MARGIN_BITS <= FLOAT_BITS && view->formula.count == 1 && julia_c_is_tame(view))
        return ENGINE_FLOAT;
    return bits_near_zero + JULIA_DOUBLE_MARGIN_BITS <= DOUBLE_BITS ? ENGINE_DOUBLE : ENGINE_PERTURB;
}

Engine engine_for(const Location *view, FieldDetail detail) {
    double bits = bits_to_resolve(view, detail);
    bool floats_do = bits + FLOAT_MARGIN_BITS <= FLOAT_BITS && detail != FIELD_SLOPES && view->escape_radius <= 1e15;
    Engine engine = floats_do                                  ? ENGINE_FLOAT
                    : bits + DOUBLE_MARGIN_BITS <= DOUBLE_BITS ? ENGINE_DOUBLE
                                                               : ENGINE_PERTURB;
    Engine for_julia = view->julia ? engine_for_julia(view, bits) : ENGINE_FLOAT;
    return MAX(engine, for_julia);
}

bool engine_is_right(Engine engine, const Location *view, FieldDetail detail) {
    return engine == ENGINE_AUTO || MAX(engine, ENGINE_FLOAT) >= engine_for(view, detail);
}
