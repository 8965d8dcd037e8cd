#include "solve/steps/inside/dips.h"

#include "solve/steps/derivative.h"

typedef struct {
    const ReferenceOrbit *orbit;
    int32_t station; // the last that has been seen
    int64_t step;
    Wide nearest, gain; // the latter of a change since Z_1
    HoldingDips dips;
} DipScan;

// The point of the scan's step.
static void pass_point(DipScan *scan, WideComplex z) {
    const double most_gain = 64;
    const Formula *formula = &scan->orbit->formula;
    int phase = phase_at(formula, scan->step);
    scan->gain = wide_mul(scan->gain, wide_complex_abs(step_derivative(formula->steps[phase], z).factor));
    if (phase || !wide_less(wide_complex_abs(z), scan->nearest)) return;
    scan->nearest = wide_complex_abs(z);
    if (wide_less(scan->gain, wide_from(most_gain)) && scan->dips.count < MOST_HOLDING_DIPS)
        scan->dips.steps[scan->dips.count++] = scan->step;
}

// No Z within a leg is smaller than its promise to dc, and a repeat has no Z that is new.
static void pass_bla(DipScan *scan, const Bla *bla) {
    const ReferenceOrbit *orbit = scan->orbit;
    if (bla->first == NO_BLA && scan->nearest.exponent > LEG_DC_SIZE) {
        for (int32_t point = bla->middle; point < bla->middle + bla->steps - 1; point++) {
            scan->step++;
            pass_point(scan, wide_complex_scaled(orbit->z[point][0], orbit->z[point][1], 0));
        }
        scan->step++;
    } else if (bla->first == NO_BLA || bla->middle <= scan->station) {
        scan->gain = wide_mul(scan->gain, wide_complex_abs(bla->a));
        scan->step += bla->steps;
    } else {
        pass_bla(scan, &orbit->blas[bla->first]);
        scan->station = bla->middle;
        pass_point(scan, parts_joined(orbit->stations[bla->middle].at.z));
        pass_bla(scan, &orbit->blas[bla->second]);
    }
}

HoldingDips holding_dips(const ReferenceOrbit *orbit) {
    DipScan scan = {orbit, .nearest = wide_from(4), .gain = wide_from(1)};
    if (orbit->root != NO_BLA) pass_bla(&scan, &orbit->blas[orbit->root]);
    return scan.dips;
}

int64_t holding_dip_after(const HoldingDips *dips, int64_t step) {
    for (int i = 0; i < dips->count; i++)
        if (dips->steps[i] > step) return dips->steps[i];
    return INT64_MAX;
}
