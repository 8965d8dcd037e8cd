// What a sweep does for those who follow its samples.
#pragma once

#include "kernel/loops/sift.h"

static inline void offer_waypoints(const SweepRule *rule, Offsets *offsets) {
    for (int i = 0; i < offsets->size; i++) {
        int id = (int)offsets->of[OFFSET_ID][i];
        int64_t count = (int64_t)offsets->of[OFFSET_COUNT][i];
        if (!waypoint_is_due(rule->waypoints, id, count)) continue;
        WideComplex z = offset_at(offsets->of, i, may_be_wide(rule));
        waypoints_add(rule->waypoints, id, (Waypoint){z.re, z.im, z.exponent, count});
    }
}

static inline void show_starts(const SweepRule *rule, Offsets *offsets) {
    for (int i = 0; i < offsets->size; i++)
        rule->watcher->at_start(rule->watcher, (int)offsets->of[OFFSET_ID][i],
                                offset_at(offsets->of, i, may_be_wide(rule)), (int64_t)offsets->of[OFFSET_COUNT][i]);
}

static inline void take_glimpses(const Sweeper *sweeper, Visit visit, Span span) {
    enum { LEAST_SIZE = -36, MOST_SIZE = -20 };
    if (span.most <= LEAST_SIZE || span.least > MOST_SIZE) return;
    OffsetArrays of = sweeper->of;
    double x = wide_to_double(visit.station->at.z.re), y = wide_to_double(visit.station->at.z.im);
    for (int at = span.begin; at < span.end; at += LANES) {
        Number d = load_offset(of, at, span.wide);
        FOR_EACH_LANE(lane, first_bits(span.end - at) & larger_than(d, LEAST_SIZE, span.wide) &
                                ~larger_than(d, MOST_SIZE, span.wide)) {
            int i = at + (int)lane;
            double scale = span.wide ? power_of_two((int64_t)of[OFFSET_EXPONENT][i]) : 1;
            sweeper->rule->glimpses[(int)of[OFFSET_ID][i]] = (Waypoint){
                x + of[OFFSET_X][i] * scale, y + of[OFFSET_Y][i] * scale, 0, (int64_t)of[OFFSET_COUNT][i] + visit.step};
        }
    }
}

// Those that are past their due by that step of the orbit.
static inline unsigned due_lanes(const Sweeper *sweeper, int at, int end, int64_t step) {
    const double *ids = sweeper->of[OFFSET_ID] + at, *counts = sweeper->of[OFFSET_COUNT] + at;
    unsigned due = 0;
    for (int lane = 0; lane < MIN(end - at, LANES); lane++)
        due |= (unsigned)(counts[lane] + (double)step > sweeper->rule->watcher->dues[(int)ids[lane]]) << lane;
    return due;
}

typedef enum { DUE_NONE = 1, DUE_ALL = 2, DUE_SOME = DUE_NONE | DUE_ALL } DueSamples;

static inline DueSamples due_samples(const Sweeper *sweeper, Span span, int64_t step) {
    DueSamples found = 0;
    for (int at = span.begin; at < span.end && found != DUE_SOME; at += LANES) {
        unsigned due = due_lanes(sweeper, at, span.end, step);
        found |= (due ? DUE_ALL : 0) | (due != first_bits(span.end - at) ? DUE_NONE : 0);
    }
    return found;
}

// Shows the watcher the samples of the last span that a move of so many steps would take past their due.
static inline Span show_due_samples(const Sweeper *sweeper, Visit from, int64_t steps, Span span) {
    SweepWatcher *watcher = sweeper->rule->watcher;
    OffsetArrays of = sweeper->of;
    WideComplex reference = parts_joined(from.station->at.z);
    int kept = span.begin;
    for (int at = span.begin; at < span.end; at += LANES) {
        unsigned staying = first_bits(span.end - at);
        FOR_EACH_LANE(lane, due_lanes(sweeper, at, span.end, from.step + steps)) {
            int i = at + (int)lane;
            WideComplex z = wide_complex_add(reference, offset_at(of, i, span.wide));
            int64_t count = (int64_t)of[OFFSET_COUNT][i] + from.step;
            if (!watcher->before_move(watcher, (int)of[OFFSET_ID][i], z, count, steps)) staying ^= 1U << lane;
        }
        kept = keep_lanes(of, kept, at, staying, span.wide);
    }
    span.end = kept;
    return span;
}
