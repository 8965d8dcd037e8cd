#include "solve/steps/orbit/sensitivity.h"

Sensitivity sensitivity_at_start(const OrbitRequest *request) {
    bool c_varies = request->kind == ORBIT_OF_C;
    int power = c_varies ? 1 : formula_highest_power(&request->formula);
    return (Sensitivity){request,
                         (long)(ORBIT_GUARD_BITS - MIN(request->pixel.exponent, 0) * power),
                         c_varies && formula_folds(&request->formula) ? 2 : 1,
                         {request->kind == ORBIT_OF_Z ? WIDE_COMPLEX_ONE : WIDE_COMPLEX_ZERO, WIDE_COMPLEX_ZERO},
                         {WIDE_COMPLEX_ZERO, WIDE_COMPLEX_ZERO},
                         wide_from(1)};
}

void sensitivity_leave_zero(Sensitivity *sensitivity) {
    const OrbitRequest *request = sensitivity->request;
    sensitivity_step(sensitivity, (Conformal){WIDE_COMPLEX_ZERO, false});
    sensitivity->multiplier = wide_from(1);
    if (request->kind == ORBIT_OF_C) return;
    // Samples a pixel from 0 land a pixel^p from c.
    int64_t exponent = MIN(request->pixel.exponent, 0) * (request->formula.steps[0].power - 1);
    sensitivity->changes[0] = sensitivity->q_changes[0] = (WideComplex){0.5, 0, exponent};
}

void sensitivity_follow_bla(Sensitivity *sensitivity, const Bla *bla) {
    for (int i = 0; i < sensitivity->columns; i++) {
        WideComplex change = conformal_apply((Conformal){bla->a, bla->mirrors}, sensitivity->q_changes[i]);
        if (sensitivity->request->kind == ORBIT_OF_C) {
            WideComplex dc = i ? WIDE_COMPLEX_I : WIDE_COMPLEX_ONE;
            change = wide_complex_add(change, wide_complex_mul(bla->b, dc));
            change = wide_complex_add(change, conformal_apply((Conformal){bla->b_mirrored, true}, dc));
        }
        sensitivity->changes[i] = change;
    }
    sensitivity->multiplier = wide_mul(sensitivity->multiplier, wide_complex_norm(bla->a));
}
