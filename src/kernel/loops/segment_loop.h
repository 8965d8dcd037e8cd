// Iterates segments of orbits again, for floats and for doubles. Its steps round as escape_loop.h's do, so an orbit
// goes the very way that it went the first time.
#pragma once

#include "kernel/loops/map_step.h"
#include "kernel/loops/variant.h"

enum { GROUP_LANES = GROUP * LANES };
_Static_assert((int)GROUP_LANES <= STRIP_WIDTH, "a group fits a strip");

typedef struct {
    Real x[GROUP_LANES], y[GROUP_LANES], cx[GROUP_LANES], cy[GROUP_LANES], lead_ins[GROUP_LANES];
    int longest_lead_in;
    TermStrip strip;
} SegmentGroup;

static void gather(SegmentGroup *group, Segment *const *segments, int count) {
    TermStrip *strip = &group->strip;
    int longest = 0;
    for (int i = 0; i < count; i++) {
        const Segment *segment = segments[i];
        group->x[i] = (Real)segment->x, group->y[i] = (Real)segment->y;
        group->cx[i] = (Real)segment->cx, group->cy[i] = (Real)segment->cy;
        group->lead_ins[i] = (Real)segment->lead_in;
        strip->ages[i] = segment->age;
        strip->values[i] = 0;
        strip->steps[i] = (float)segment->steps;
        longest = MAX(longest, segment->lead_in);
    }
    for (int i = 0; i < GROUP_LANES; i++) strip->cx[i] = (float)group->cx[i], strip->cy[i] = (float)group->cy[i];
    strip->width = count;
    group->longest_lead_in = longest;
}

INLINE void load_vectors(Vec *to, const Real *from) {
    UNROLLED for (int v = 0; v < GROUP; v++) to[v] = vec_load(from + v * LANES);
}

INLINE void lead_in(const EscapeRule *rule, SegmentGroup *group, bool classic) {
    const int vectors = GROUP, block = lead_in_block(&rule->formula);
    const ReturnMap *map = classic ? NULL : rule->map;
    MapLanes lanes;
    Vec x[GROUP], y[GROUP], cx[GROUP], cy[GROUP];
    load_vectors(x, group->x), load_vectors(y, group->y), load_vectors(cx, group->cx), load_vectors(cy, group->cy);
    if (map) FOR_EACH_VECTOR map_lanes_at(map, cx[v], cy[v], &lanes, v);
    for (int done = block; done <= group->longest_lead_in; done += block) {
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
    lead_in(rule->stepping, group, classic);
    weigh_steps(rule, group, classic);
}

void SEGMENT_KERNEL(const SegmentRule *rule, Segment *const *segments, int count) {
    SegmentGroup group = {0};
    for (int first = 0; first < count && !task_cancelled(rule->stepping->task); first += GROUP_LANES) {
        gather(&group, segments + first, MIN(count - first, GROUP_LANES));
        if (escape_is_classic(rule->stepping))
            run_segments(rule, &group, true);
        else
            run_segments(rule, &group, false);
        for (int i = 0; i < group.strip.width; i++) {
            Segment *segment = segments[first + i];
            segment->x = group.x[i], segment->y = group.y[i];
            segment->value = group.strip.values[i];
            segment->last_x = group.strip.last_x[i], segment->last_y = group.strip.last_y[i];
        }
    }
}
