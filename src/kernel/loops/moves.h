// The two ways in which a span moves along the orbit: by exact steps and by BLAs. All its samples share the step, so
// everything from the orbit is one number for all lanes, and nothing is gathered.
// `classic` is a constant wherever these are inlined, so that z^2 + c pays nothing for the other formulas.
#pragma once

#include "kernel/loops/perturbed_step.h"
#include "kernel/loops/series_step.h"
#include "kernel/loops/span.h"

INLINE Number load_dc(OffsetArrays of, int at, int64_t exponent) {
    return (Number){vec_load(of[OFFSET_DC_X] + at), vec_load(of[OFFSET_DC_Y] + at), vec_all((double)exponent)};
}

INLINE FormulaStep step_at(const ReferenceOrbit *orbit, int phase, bool classic) {
    return classic ? CLASSIC_STEP : orbit->formula.steps[phase];
}

// A stretch of exact steps from a station, and then from the orbit's points within legs, starting at `next_point`.
typedef struct {
    const ReferenceOrbit *orbit;
    const Station *station;
    int32_t next_point;
    int steps;
    int64_t dc_exponent;
} Walk;

// `vectors` independent vectors stay in registers for the whole walk.
INLINE void walk_group(Walk walk, OffsetArrays of, int first, int end, SizeBounds *bounds, int vectors, bool classic,
                       bool wide) {
    const ReferenceOrbit *orbit = walk.orbit;
    double(*z)[2] = orbit->z, (*powers)[2] = orbit->powers ? orbit->powers : z;
    Number d[GROUP], dc[GROUP];
    Anchor anchor = anchor_at(&walk.station->at, wide);
    int phase = walk.station->phase;
    FOR_EACH_VECTOR {
        dc[v] = load_dc(of, first + v * LANES, walk.dc_exponent);
        if (!wide) dc[v] = number_scaled(dc[v], vec_all(power_of_two(walk.dc_exponent)), vec_all(0));
        d[v] = load_offset(of, first + v * LANES, wide);
    }
    for (int32_t point = walk.next_point, left = walk.steps;; point++) {
        FormulaStep step = step_at(orbit, phase, classic);
        FOR_EACH_VECTOR d[v] = exact_step(step, &anchor, d[v], dc[v], wide);
        if (--left == 0) break;
        anchor = anchor_on_leg(z[point], powers[point], wide);
        phase = phase_after(&orbit->formula, phase);
    }
    UNROLLED for (int v = 0, at = first; v < vectors; v++, at += LANES) {
        store_offset(of, at, LANES, d[v], wide);
        bounds_take(bounds, d[v], first_lanes(end - at), wide);
    }
}

// For the last span of the arrays.
INLINE Span walk_span(Walk walk, OffsetArrays of, Span span, int vectors, bool classic, bool wide) {
    SizeBounds bounds = no_bounds();
    for (int at = span.begin; at < span.end; at += vectors * LANES)
        walk_group(walk, of, at, span.end, &bounds, vectors, classic, wide);
    return span_bounded(span.begin, span.end, bounds, wide);
}

// A BLA from one station, in every lane. Its terms in dc are per unit of the dc arrays.
typedef struct {
    Anchor anchor;
    Number a, b, b_mirrored;
    const Series *series; // optional
    int64_t linear_size;  // offsets of up to this size do without it
    double dc_to_y;
    int32_t series_q_size;
    FormulaStep step;
    bool mirrors;
} BlaLanes;

INLINE Number per_unit(WideComplex factor, int64_t unit_exponent, bool wide) {
    return number_all((WideComplex){factor.re, factor.im, factor.exponent + unit_exponent}, wide);
}

INLINE BlaLanes bla_lanes(const Bla *bla, FormulaStep step, const Station *from, int64_t dc_exponent, bool wide) {
    return (BlaLanes){anchor_at(&from->at, wide),
                      number_all(bla->a, wide),
                      per_unit(bla->b, dc_exponent, wide),
                      per_unit(bla->b_mirrored, dc_exponent, wide),
                      .step = step,
                      .mirrors = bla->mirrors};
}

INLINE void correct_to_higher_order(const BlaLanes *bla, Number d, Number *q, Number *dc, bool wide) {
    Mask beyond = mask_larger_than(d, bla->linear_size, wide);
    Vec zero = vec_all(0),
        to_x = wide ? vec_power_of_two(vec_min(q->exponent - (double)bla->series_q_size, vec_all(1023)))
                    : vec_all(power_of_two(-(int64_t)bla->series_q_size));
    Number x = number_scaled(*q, vec_select(beyond, to_x, zero), zero);
    series_correct(bla->series, x, number_scaled(*dc, vec_select(beyond, vec_all(bla->dc_to_y), zero), zero), q, dc);
}

INLINE Number bla_image(const BlaLanes *bla, OffsetArrays of, int at, bool classic, bool wide) {
    Number d = load_offset(of, at, wide), q = step_to_q(bla->step, &bla->anchor, d, wide), dc = load_dc(of, at, 0);
    if (bla->series) correct_to_higher_order(bla, d, &q, &dc, wide);
    Number from_dc = number_mul(dc, bla->b);
    if (!classic) {
        q.im = bla->mirrors ? -q.im : q.im;
        from_dc = number_mul_add((Number){dc.re, -dc.im, dc.exponent}, bla->b_mirrored, from_dc, wide);
    }
    return number_mul_add(q, bla->a, from_dc, wide);
}

INLINE Span bla_span(const BlaLanes *bla, OffsetArrays of, Span span, bool classic, bool wide) {
    SizeBounds bounds = no_bounds();
    for (int at = span.begin; at < span.end; at += LANES) {
        Number d = bla_image(bla, of, at, classic, wide);
        if (wide) d = number_normal(d);
        store_offset(of, at, span.end - at, d, wide);
        bounds_take(&bounds, d, first_lanes(span.end - at), wide);
    }
    return span_bounded(span.begin, span.end, bounds, wide);
}
