#include "solve/steps/conditioning.h"

#include "kernel/loops/step.h"

enum { AUTOMATIC_LIMIT = 1 << 10, LOOK_BITS = 16, LONGEST_LOOK = 1 << LOOK_BITS };
// Only an attracting cycle squeezes orbits this much.
static const double settled_derivative = 0x1p-80;

// Nothing squeezes harder than a cusp's gate, which costs this many bits if it takes that many steps.
static double gate_bits(double steps) {
    return MAX(3 * log2(steps / M_PI), 0);
}

// An error in z_n is the same as one in z_1 that is smaller by the derivative between them. `errors` sums those.
static Conditioning follow_zero(const Formula *formula, double cx, double cy, int64_t limit) {
    enum { SETTLING_OVER_DWELL = 16 };
    double x = cx, y = cy, derivative = 1, widest = 1, errors = 0;
    double errors_by[LOOK_BITS + 1] = {0}; // each power of two
    int count = 0, doublings = 0;
    for (int phase = 0; count < LONGEST_LOOK && derivative > settled_derivative;) {
        double size = sqrt(x * x + y * y);
        doublings += ++count > 1 << doublings;
        errors_by[doublings] = errors += 1 / derivative;
        bool beyond_doubles = derivative * errors * 0x1p-53 > size;
        if (!(size <= 4) || beyond_doubles) break;
        phase = phase_after(formula, phase);
        derivative *= formula->steps[phase].power;
        for (int power = 1; power < formula->steps[phase].power; power++) derivative *= size;
        widest = MAX(widest, derivative);
        take_step(formula->steps[phase], &x, &y, cx, cy);
    }
    // What is squeezed for good does not come out again, and what comes out after the limit does not count.
    bool settled = derivative <= settled_derivative;
    double dwell = MIN(settled ? DIVIDE_UP(count, SETTLING_OVER_DWELL) : count, (double)limit);
    double lost = MIN(log2(errors_by[(int)ceil(log2(dwell))]), gate_bits(dwell));
    if (count == LONGEST_LOOK) lost += 3 * log2((double)limit / dwell);
    return (Conditioning){lost, log2(widest), settled, 0};
}

Conditioning conditioning_of(const Location *view, int64_t limit) {
    const Formula *formula = &view->formula;
    const Point *c = view->julia ? &view->julia_c : &view->centre;
    double cx = mpfr_get_d(c->re, MPFR_RNDN), cy = mpfr_get_d(c->im, MPFR_RNDN);
    Conditioning worst = {.settles = true, .power = formula_highest_power(formula)};
    for (int phase = 0; phase < formula->count; phase++) {
        Formula turned = formula_from_phase(formula, phase);
        Conditioning one = follow_zero(&turned, cx, cy, limit == ITERATIONS_AUTO ? AUTOMATIC_LIMIT : limit);
        worst.lost_bits = MAX(worst.lost_bits, one.lost_bits);
        worst.widest_bits = MAX(worst.widest_bits, one.widest_bits);
        worst.settles &= one.settles;
    }
    return worst;
}

// An orbit that passes a pixel from 0 goes on a pixel^p from c. What a gate loses is only estimated, and lost in every
// pixel, so it gets a margin of its own.
double bits_for_fixed_c(Conditioning conditioning, double spacing_bits) {
    enum { MARGIN_BITS = 4, GATE_MARGIN_BITS = 8 };
    double by_gates = conditioning.lost_bits + CLAMP(conditioning.lost_bits - GATE_MARGIN_BITS, 0, GATE_MARGIN_BITS);
    double by_zero = (conditioning.power - 1) * spacing_bits;
    // If 0 is inside, what escapes does not come that near to it.
    double by_zero_and_out = conditioning.settles ? MIN(by_zero, conditioning.widest_bits) : by_zero;
    return spacing_bits + MAX(by_zero, by_zero_and_out + by_gates) + MARGIN_BITS;
}
