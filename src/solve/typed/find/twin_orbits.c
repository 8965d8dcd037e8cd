#include "solve/typed/find/twin_orbits.h"

#include "solve/typed/deep/step/wide_math.h"

static void add_power_of_two(mpfr_ptr number, int64_t exponent) {
    MPFR_DECL_INIT(power, 2);
    mpfr_set_ui_2exp(power, 1, (mpfr_exp_t)exponent, MPFR_RNDN);
    mpfr_add(number, number, power, MPFR_RNDN);
}

bool twins_init(TwinOrbits *twins, TwinSetting *setting, const Point *pixel, TwinsDiffer differ, int64_t hair) {
    *twins = (TwinOrbits){setting, .hair = hair};
    if (!precise_orbit_init(&twins->own, setting->recurrence, pixel, setting->bits)) return false;
    Point beside;
    point_init(&beside);
    point_copy(&beside, pixel);
    if (differ == TWINS_BY_PIXEL) add_power_of_two(beside.re, hair);
    bool ready = precise_orbit_init(&twins->other, setting->recurrence, &beside, setting->bits);
    point_clear(&beside);
    if (!ready) return precise_orbit_clear(&twins->own), false;
    if (differ == TWINS_BY_START) add_power_of_two(mpc_realref(twins->other.variables[VARIABLE_Z]), hair);
    mpc_init2(twins->scratch, setting->bits);
    return true;
}

void twins_clear(TwinOrbits *twins) {
    precise_orbit_clear(&twins->own);
    precise_orbit_clear(&twins->other);
    mpc_clear(twins->scratch);
}

bool twins_step(TwinOrbits *twins) {
    bool ended = precise_orbit_step(&twins->own);
    ended |= precise_orbit_step(&twins->other);
    return !ended && --twins->setting->steps_left > 0 && !task_cancelled(twins->setting->task);
}

static mpc_srcptr start_of(const PreciseOrbit *orbit) {
    return orbit->values[orbit->recurrence->variables[VARIABLE_Z].start];
}

WideComplex twins_gap(TwinOrbits *twins) {
    mpc_sub(twins->scratch, twins->own.variables[VARIABLE_Z], start_of(&twins->own), MPC_RNDNN);
    return wide_complex_from_mpc(twins->scratch);
}

WideComplex twins_difference(TwinOrbits *twins) {
    mpc_sub(twins->scratch, twins->other.variables[VARIABLE_Z], twins->own.variables[VARIABLE_Z], MPC_RNDNN);
    mpc_sub(twins->scratch, twins->scratch, start_of(&twins->other), MPC_RNDNN);
    mpc_add(twins->scratch, twins->scratch, start_of(&twins->own), MPC_RNDNN);
    return wide_complex_from_mpc(twins->scratch);
}

WideComplex twins_slope(TwinOrbits *twins) {
    WideComplex difference = twins_difference(twins);
    return wide_complex_scaled(difference.re, difference.im, difference.exponent - twins->hair);
}

WideComplex twins_newton_step(TwinOrbits *twins, Point *pixel) {
    mpc_t step;
    mpc_init2(step, twins->setting->bits);
    twins_gap(twins);
    mpc_mul_2si(step, twins->scratch, (long)twins->hair, MPC_RNDNN);
    twins_difference(twins);
    mpc_div(step, step, twins->scratch, MPC_RNDNN);
    WideComplex taken = wide_complex_from_mpc(step);
    mpfr_sub(pixel->re, pixel->re, mpc_realref(step), MPFR_RNDN);
    mpfr_sub(pixel->im, pixel->im, mpc_imagref(step), MPFR_RNDN);
    mpc_clear(step);
    return taken;
}
