// How a reference orbit answers to a move across the view, which tells how many digits it needs and where it may end.
#pragma once

#include "solve/steps/derivative.h"
#include "solve/steps/orbit/orbit_request.h"

typedef struct {
    const OrbitRequest *request;
    long most_bits;
    int columns;              // 2 if a fold can skew the view; else the second is the first, turned
    WideComplex changes[2];   // of Z, for unit steps across the view
    WideComplex q_changes[2]; // the same, less what c itself added in the last step
    Wide multiplier;          // |dZ/dZ_1|^2, or from Z_0 if that is not 0
} Sensitivity;

// At step 0.
Sensitivity sensitivity_at_start(const OrbitRequest *request);
// Follows the first step of an orbit that starts at 0.
void sensitivity_leave_zero(Sensitivity *sensitivity);
// Follows the steps of a BLA that come after its first.
void sensitivity_follow_bla(Sensitivity *sensitivity, const Bla *bla);

// Follows any other step, whose derivative is the map.
static inline void sensitivity_step(Sensitivity *sensitivity, Conformal map) {
    bool c_varies = sensitivity->request->kind == ORBIT_OF_C;
    for (int i = 0; i < sensitivity->columns; i++) {
        WideComplex q = sensitivity->q_changes[i] = conformal_apply(map, sensitivity->changes[i]);
        sensitivity->changes[i] = c_varies ? wide_complex_add(q, i ? WIDE_COMPLEX_I : WIDE_COMPLEX_ONE) : q;
    }
    sensitivity->multiplier = wide_mul(sensitivity->multiplier, wide_complex_norm(map.factor));
}

static inline WideComplex sensitivity_change(const Sensitivity *sensitivity) {
    return sensitivity->changes[sensitivity->changes[1].exponent > sensitivity->changes[0].exponent];
}

// An error in Z counts as a shift of the view by that error over the change. So as the view's image grows, Z needs
// fewer binary places, and after each dip more again.
static inline long sensitivity_bits(const Sensitivity *sensitivity) {
    int64_t image = sensitivity->request->pixel.exponent + sensitivity_change(sensitivity).exponent;
    return (long)CLAMP(ORBIT_GUARD_BITS - image, ORBIT_GUARD_BITS, sensitivity->most_bits);
}
