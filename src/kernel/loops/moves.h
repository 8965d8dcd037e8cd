// The two ways in which a span moves along the orbit: by exact steps and by BLAs. All its samples share the step, so
// everything from the orbit is one number for all lanes, and nothing is gathered.
#pragma once

#include "kernel/loops/span.h"

INLINE Anchor anchor_at(Wide re, Wide im, bool wide) {
    if (wide) return (Anchor){number_all(wide_complex(re, im), true), re, im};
    return (Anchor){{vec_all(wide_to_double(re)), vec_all(wide_to_double(im)), vec_all(0)}, re, im};
}

INLINE Anchor anchor_on_leg(const double z[2], bool wide) {
    return (Anchor){{vec_all(z[0]), vec_all(z[1]), vec_all(0)},
                    wide ? wide_from(z[0]) : (Wide){0},
                    wide ? wide_from(z[1]) : (Wide){0}};
}

INLINE Number load_dc(OffsetArrays of, int at, int64_t exponent) {
    return (Number){vec_load(of[OFFSET_DC_X] + at), vec_load(of[OFFSET_DC_Y] + at), vec_all((double)exponent)};
}

INLINE Number exact_step(Formula formula, Anchor anchor, Number d, Number dc, bool wide) {
    Number factor = fold_and_factor(formula, anchor, &d, wide);
    d = number_mul_add(d, factor, dc, wide);
    return wide ? number_normal(d) : d;
}

// A stretch of exact steps from `station`, whose Z is z[0] but may not fit a double.
typedef struct {
    const Station *station;
    double (*z)[2];
    int steps;
    int64_t dc_exponent;
} Walk;

// `vectors` independent vectors stay in registers for the whole walk.
INLINE void walk_group(Formula formula, Walk walk, OffsetArrays of, int first, int end, Bounds *bounds, int vectors,
                       bool wide) {
    Number d[GROUP], dc[GROUP];
    Anchor anchor = anchor_at(walk.station->re, walk.station->im, wide);
    UNROLLED for (int v = 0; v < vectors; v++) {
        dc[v] = load_dc(of, first + v * LANES, walk.dc_exponent);
        if (!wide) dc[v] = number_scaled(dc[v], vec_all(power_of_two(walk.dc_exponent)), vec_all(0));
        d[v] = exact_step(formula, anchor, load_offset(of, first + v * LANES, wide), dc[v], wide);
    }
    for (int i = 1; i < walk.steps; i++) {
        anchor = anchor_on_leg(walk.z[i], wide);
        UNROLLED for (int v = 0; v < vectors; v++) d[v] = exact_step(formula, anchor, d[v], dc[v], wide);
    }
    UNROLLED for (int v = 0, at = first; v < vectors; v++, at += LANES) {
        store_offset(of, at, LANES, d[v], wide);
        bounds_take(bounds, d[v], first_lanes(end - at), wide);
    }
}

// For the last span of the arrays.
INLINE Span walk_span(Formula formula, Walk walk, OffsetArrays of, Span span, int vectors, bool wide) {
    Bounds bounds = no_bounds();
    for (int at = span.begin; at < span.end; at += vectors * LANES)
        walk_group(formula, walk, of, at, span.end, &bounds, vectors, wide);
    return span_bounded(span.begin, span.end, bounds, wide);
}

INLINE Number per_unit(WideComplex factor, int64_t unit_exponent, bool wide) {
    return number_all((WideComplex){factor.re, factor.im, factor.exponent + unit_exponent}, wide);
}

INLINE Span bla_span(Formula formula, const Bla *bla, const Station *station, int64_t dc_exponent, OffsetArrays of,
                     Span span, bool wide) {
    Anchor anchor = anchor_at(station->re, station->im, wide);
    Number a = number_all(bla->a, wide);
    Number b = per_unit(bla->b, dc_exponent, wide), b_mirrored = per_unit(bla->b_mirrored, dc_exponent, wide);
    Bounds bounds = no_bounds();
    for (int at = span.begin; at < span.end; at += LANES) {
        Number d = load_offset(of, at, wide), factor = fold_and_factor(formula, anchor, &d, wide);
        Number q = number_mul(d, factor), dc = load_dc(of, at, 0), from_dc = number_mul(dc, b);
        if (formula.kind != FORMULA_MANDELBROT) {
            q.im = bla->mirrors ? -q.im : q.im;
            from_dc = number_mul_add((Number){dc.re, -dc.im, dc.exponent}, b_mirrored, from_dc, wide);
        }
        d = number_mul_add(q, a, from_dc, wide);
        if (wide) d = number_normal(d);
        store_offset(of, at, span.end - at, d, wide);
        bounds_take(&bounds, d, first_lanes(span.end - at), wide);
    }
    return span_bounded(span.begin, span.end, bounds, wide);
}
