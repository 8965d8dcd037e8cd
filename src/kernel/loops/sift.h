// The two places where samples leave a span: at a station, and at the start of a sweep.
#pragma once

#include "kernel/loops/moves.h"

typedef struct {
    const SweepRule *rule;
    const ReferenceOrbit *orbit;
    Sweep *sweep;
    Batch *batch;
    bool classic;
    OffsetArrays of;  // the samples of this sweep
    Offsets *waiting; // those that start again in the next, wide if any offset can need it
} Sweeper;

// A station, and how many steps of the orbit lead to it this time: an orbit that repeats itself meets it again.
typedef struct {
    const Station *station;
    int64_t step;
} Visit;

static inline bool may_be_wide(const SweepRule *rule) {
    return rule->wide_below > INT64_MIN;
}

// Leaves the z and the count at this station in the batch, and returns the sample's id.
static inline int report(const Sweeper *sweeper, int at, Visit visit, bool wide) {
    const Station *station = visit.station;
    OffsetArrays of = sweeper->of;
    int id = (int)of[OFFSET_ID][at];
    int64_t count = (int64_t)of[OFFSET_COUNT][at] + visit.step;
    double scale = wide ? power_of_two((int64_t)of[OFFSET_EXPONENT][at]) : 1;
    sweeper->batch->x[id] = wide_to_double(station->at.z.re) + of[OFFSET_X][at] * scale;
    sweeper->batch->y[id] = wide_to_double(station->at.z.im) + of[OFFSET_Y][at] * scale;
    sweeper->batch->counts[id] = count <= sweeper->rule->limit ? count : COUNT_AT_LIMIT;
    sweeper->batch->ages[id] = 0;
    return id;
}

static inline void report_trapped(const Sweeper *sweeper, int at, unsigned lanes) {
    FOR_EACH_LANE(lane, lanes) sweeper->batch->counts[(int)sweeper->of[OFFSET_ID][at + lane]] = COUNT_TRAPPED;
}

static inline WideComplex offset_at(OffsetArrays of, int at, bool wide) {
    return wide_complex_scaled(of[OFFSET_X][at], of[OFFSET_Y][at], wide ? (int64_t)of[OFFSET_EXPONENT][at] : 0);
}

static inline void report_at_limit(const Sweeper *sweeper, int at, bool wide) {
    int id = (int)sweeper->of[OFFSET_ID][at];
    sweeper->batch->counts[id] = COUNT_AT_LIMIT;
    sweeper->batch->ages[id] = sweeper->of[OFFSET_COUNT][at];
    sweeper->sweep->marks[id] = offset_at(sweeper->of, at, wide);
}

// |Z + d|^2 - R^2 = excess + d . (2Z + d), which keeps its digits where Z grazes the circle.
INLINE unsigned escaped_lanes(const Station *station, Number d, bool wide) {
    Number plain = wide ? number_narrowed(d) : d;
    Vec across = vec_fma(d.re, plain.re + 2 * wide_to_double(station->at.z.re),
                         d.im * (plain.im + 2 * wide_to_double(station->at.z.im)));
    return ALL_LANES ^ mask_bits(vec_at_most(across, -in_units_of(d, station->excess, wide)));
}

// The lanes that are nearer to 0 than to Z. Sizes are compared without squares, which would underflow.
INLINE unsigned strayed_lanes(const Station *station, Number d, bool wide) {
    Number z = {d.re + in_units_of(d, station->at.z.re, wide), d.im + in_units_of(d, station->at.z.im, wide),
                d.exponent};
    return mask_bits(vec_less(number_larger_part(z), number_larger_part(d)));
}

// Rebasing: z itself becomes the offset from the start of the orbit, where Z is 0.
INLINE void start_again(const Sweeper *sweeper, int at, unsigned lanes, Visit visit, Number d, bool wide) {
    Offsets *to = sweeper->waiting;
    Number z = number_add(number_from_parts(visit.station->at.z, wide), d, wide);
    if (may_be_wide(sweeper->rule)) {
        z = wide ? number_normal(z) : number_widened(z);
        vec_store(to->of[OFFSET_EXPONENT] + to->size, vec_pack(lanes, z.exponent));
    }
    vec_store(to->of[OFFSET_X] + to->size, vec_pack(lanes, z.re));
    vec_store(to->of[OFFSET_Y] + to->size, vec_pack(lanes, z.im));
    vec_store(to->of[OFFSET_COUNT] + to->size,
              vec_pack(lanes, vec_load(sweeper->of[OFFSET_COUNT] + at) + (double)visit.step));
    to->size += move_lanes(to->of[OFFSET_DC_X] + to->size, sweeper->of[OFFSET_DC_X] + at, lanes,
                           OFFSET_COUNT - OFFSET_DC_X, BATCH_ROOM);
}

// Closes up the arrays behind the lanes that stay, and returns the new end of what is kept.
INLINE int keep_lanes(OffsetArrays of, int kept, int at, unsigned staying, bool wide) {
    if (kept == at && staying == ALL_LANES) return kept + LANES;
    return kept + (staying ? move_lanes(of[0] + kept, of[0] + at, staying, arrays_in_use(wide), BATCH_ROOM) : 0);
}

// Takes out of the last span of the arrays the samples that escape at this station or must start again.
INLINE Span sift_span(const Sweeper *sweeper, Visit visit, Span span, bool wide) {
    enum { SETTLED_BITS = 10 };
    const Station *station = visit.station;
    bool last = visit.step == sweeper->orbit->steps;
    bool attracted = last && sweeper->orbit->end == ORBIT_END_ATTRACTED && !sweeper->rule->never_traps;
    int64_t settled_size = parts_size(station->at.z) - SETTLED_BITS;
    SizeBounds bounds = no_bounds();
    int kept = span.begin;
    for (int at = span.begin; at < span.end; at += LANES) {
        Number d = load_offset(sweeper->of, at, wide);
        unsigned present = first_bits(span.end - at), escaped = present & escaped_lanes(station, d, wide);
        unsigned trapped = attracted ? present & ~larger_than(d, settled_size, wide) : 0;
        unsigned leaving = strayed_lanes(station, d, wide) | larger_than(d, sweeper->rule->handover_size, wide);
        unsigned going = present & ~escaped & ~trapped, again = last ? going : going & leaving;
        FOR_EACH_LANE(lane, escaped) report(sweeper, at + (int)lane, visit, wide);
        report_trapped(sweeper, at, trapped);
        if (again) start_again(sweeper, at, again, visit, d, wide);
        bounds_take(&bounds, d, mask_from_bits(going & ~again), wide);
        kept = keep_lanes(sweeper->of, kept, at, going & ~again, wide);
    }
    return span_bounded(span.begin, kept, bounds, wide);
}

// Takes out of the samples that wait at step 0 those at the limit, and those that plain doubles can finish.
INLINE Span admit_span(const Sweeper *sweeper, int size, bool wide) {
    Sweep *sweep = sweeper->sweep;
    Vec limit = vec_all((double)sweeper->rule->limit);
    SizeBounds bounds = no_bounds();
    int kept = 0;
    for (int at = 0; at < size; at += LANES) {
        Number d = load_offset(sweeper->of, at, wide);
        unsigned present = first_bits(size - at);
        unsigned going = present & mask_bits(vec_less(vec_load(sweeper->of[OFFSET_COUNT] + at), limit));
        unsigned large = going & larger_than(d, sweeper->rule->handover_size, wide);
        FOR_EACH_LANE(lane, present & ~going) report_at_limit(sweeper, at + (int)lane, wide);
        FOR_EACH_LANE(lane, large) {
            sweep->handed_over[sweep->handed_over_count++] =
                report(sweeper, at + (int)lane, (Visit){sweeper->orbit->stations, 0}, wide);
        }
        bounds_take(&bounds, d, mask_from_bits(going & ~large), wide);
        kept = keep_lanes(sweeper->of, kept, at, going & ~large, wide);
    }
    return span_bounded(0, kept, bounds, wide);
}
