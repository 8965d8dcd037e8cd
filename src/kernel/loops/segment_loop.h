// Iterates segments of orbits again, for floats and for doubles. Its steps round as escape_loop.h's do, so an orbit
// goes the very way that it went the first time.
#pragma once

#include "kernel/loops/map_step.h"
#include "kernel/loops/variant.h"

enum { GROUP_LANES = GROUP * LANES };
_Static_assert((int)GROUP_LANES <= STRIP_WIDTH, "a group fits a strip");

typedef struct {
    Real x[GROUP_LANES], y[GROUP_LANES], cx[GROUP_LANES], cy[GROUP_LANES];
    Real lead_ins[GROUP_LANES]; // what is left of them
    TermStrip strip;
} SegmentGroup;

// A lead-in is whole turns of the formula. Returns the steps that follow them.
static int take_segments(const SegmentRule *rule, const Segments *restrict segments, int first, int count,
                         SegmentGroup *restrict group) {
    const int turn = rule->stepping->formula.count;
    const double per_turn = 1.0 / turn, weightless_age = rule->weightless_age;
    TermStrip *strip = &group->strip;
    int weighed = 0;
    strip->width = count;
    for (int i = 0, at = first; i < count; i++, at++) {
        double weightless = MIN(segments->ages[at] - weightless_age, segments->steps[at]);
        int turns = (int)(weightless * per_turn), lead_in = MAX(turns, 0) * turn;
        group->x[i] = (Real)segments->x[at], group->y[i] = (Real)segments->y[at];
        group->cx[i] = (Real)segments->cx[at], group->cy[i] = (Real)segments->cy[at];
        group->lead_ins[i] = (Real)lead_in;
        strip->cx[i] = (float)segments->cx[at], strip->cy[i] = (float)segments->cy[at];
        strip->ages[i] = (float)(segments->ages[at] - lead_in);
        strip->values[i] = 0;
        strip->steps[i] = (float)(segments->steps[at] - lead_in);
        weighed += segments->steps[at] - lead_in;
    }
    for (int i = count; i < GROUP_LANES; i++) group->lead_ins[i] = 0;
    return weighed;
}

static void give_results(const SegmentGroup *restrict group, Segments *restrict segments, int first) {
    const TermStrip *strip = &group->strip;
    for (int i = 0, at = first; i < strip->width; i++, at++) {
        segments->x[at] = group->x[i], segments->y[at] = group->y[i];
        segments->values[at] = strip->values[i];
        segments->last_x[at] = strip->last_x[i], segments->last_y[at] = strip->last_y[i];
    }
}

INLINE void load_vectors(Vec *to, const Real *from) {
    UNROLLED for (int v = 0; v < GROUP; v++) to[v] = vec_load(from + v * LANES);
}

static int longest_lead_in(const SegmentGroup *group) {
    int longest = 0;
    for (int i = 0; i < GROUP_LANES; i++) longest = MAX(longest, (int)group->lead_ins[i]);
    return longest;
}

// Takes each as far as whole blocks of so many steps go.
INLINE void lead_in(const EscapeRule *rule, SegmentGroup *group, int block, bool classic) {
    const int vectors = GROUP, longest = longest_lead_in(group);
    const ReturnMap *map = classic ? NULL : rule->map;
    if (longest < block) return;
    MapLanes lanes;
    Vec x[GROUP], y[GROUP], cx[GROUP], cy[GROUP];
    load_vectors(x, group->x), load_vectors(y, group->y), load_vectors(cx, group->cx), load_vectors(cy, group->cy);
    if (map) FOR_EACH_VECTOR map_lanes_at(map, cx[v], cy[v], &lanes, v);
    for (int done = block; done <= longest; done += block) {
        for (int step = 0, phase = 0; step < block; step++, phase = phase_after(&rule->formula, phase)) {
            if (map)
                map_vectors(map, &lanes, x, y, vectors);
            else
                step_vectors(classic ? CLASSIC_STEP : rule->formula.steps[phase], x, y, cx, cy, vectors);
        }
        FOR_EACH_VECTOR {
            Mask going = vec_at_most(vec_all((Real)done), vec_load(group->lead_ins + v * LANES));
            vec_store_where(going, group->x + v * LANES, x[v]);
            vec_store_where(going, group->y + v * LANES, y[v]);
        }
    }
    FOR_EACH_VECTOR {
        Vec steps = vec_load(group->lead_ins + v * LANES);
        vec_store(group->lead_ins + v * LANES, steps - vec_floor(steps / (Real)block) * (Real)block);
    }
}

INLINE void store_floats(float *to, Vec v) {
    typedef Real Reals __attribute__((vector_size(LANES * sizeof(Real))));
    typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
    Reals reals;
    memcpy(&reals, &v, sizeof v);
    Floats floats = __builtin_convertvector(reals, Floats);
    memcpy(to, &floats, sizeof floats);
}

INLINE void weigh_steps(const SegmentRule *rule, SegmentGroup *group, bool classic) {
    const int vectors = GROUP;
    const Formula *formula = &rule->stepping->formula;
    TermStrip *strip = &group->strip;
    Vec x[GROUP], y[GROUP], cx[GROUP], cy[GROUP];
    load_vectors(x, group->x), load_vectors(y, group->y);
    int done = 0, phase = 0;
    do {
        load_vectors(cx, group->cx), load_vectors(cy, group->cy);
        for (int row = 0; row < STRIP_ROWS; row++, phase = phase_after(formula, phase)) {
            step_vectors(classic ? CLASSIC_STEP : formula->steps[phase], x, y, cx, cy, vectors);
            FOR_EACH_VECTOR store_floats(strip->x[row] + v * LANES, x[v]),
                store_floats(strip->y[row] + v * LANES, y[v]);
            strip->elapsed[row] = (float)(++done + rule->leads[phase]);
        }
    } while (VARIANT(weigh)(rule->texture, strip));
}

INLINE void run_segments(const SegmentRule *rule, SegmentGroup *group, bool classic) {
    enum { LONG_BLOCK = 4 };
    int turn = classic ? 1 : rule->stepping->formula.count;
    lead_in(rule->stepping, group, DIVIDE_UP(LONG_BLOCK, turn) * turn, classic);
    lead_in(rule->stepping, group, turn, classic);
    weigh_steps(rule, group, classic);
}

uint64_t SEGMENT_KERNEL(const SegmentRule *rule, Segments *segments, int begin, int end) {
    SegmentGroup group = {0};
    uint64_t weighed = 0;
    for (int first = begin; first < end && !task_cancelled(rule->stepping->task); first += GROUP_LANES) {
        weighed += (uint64_t)take_segments(rule, segments, first, MIN(end - first, GROUP_LANES), &group);
        if (escape_is_classic(rule->stepping))
            run_segments(rule, &group, true);
        else
            run_segments(rule, &group, false);
        give_results(&group, segments, first);
    }
    return weighed;
}
