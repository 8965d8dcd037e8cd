// Laps in plain doubles, and in return maps.
#include "kernel/loops/tangent.h"
#include "kernel/loops/variant.h"

enum { LAP_VECTORS = GROUP / 2, LAP_LANES = LAP_VECTORS * LANES };
enum {
    START_X,
    START_Y,
    LAP_CX,
    LAP_CY,
    AFTER,
    MOST,
    BOUNDED,
    NEAREST,
    STEPS,
    END_X,
    END_Y,
    END_DX,
    END_DY,
    LAP_ARRAYS
};

typedef struct {
    double of[LAP_ARRAYS][LAP_LANES];
    int64_t earliest, latest; // of any lap's range
} LapGroup;

INLINE Vec lanes_of(const LapGroup *group, int array, int v) {
    return vec_load(group->of[array] + v * LANES);
}

INLINE void note_if_nearer(LapGroup *group, const Tangents *z, int v, Mask bounded, Vec step) {
    Vec distance = vec_norm(z->x[v] - lanes_of(group, START_X, v), z->y[v] - lanes_of(group, START_Y, v));
    Mask in_range = mask_and(vec_less(lanes_of(group, AFTER, v), step), vec_at_most(step, lanes_of(group, MOST, v)));
    Mask nearer = mask_and(mask_and(bounded, in_range), vec_less(distance, lanes_of(group, NEAREST, v)));
    if (!mask_bits(nearer)) return;
    const Vec notes[] = {distance, step, z->x[v], z->y[v], z->dx[v], z->dy[v]};
    UNROLLED for (int i = 0; i < COUNT_OF(notes); i++)
        vec_store_where(nearer, group->of[NEAREST + i] + v * LANES, notes[i]);
}

INLINE void run_group_as(const EscapeRule *rule, LapGroup *group, Complex tangent, bool tangents, bool classic) {
    const int vectors = LAP_VECTORS;
    const ReturnMap *map = classic ? NULL : rule->map;
    MapLanes lanes;
    Tangents z;
    Vec cx[GROUP], cy[GROUP];
    Mask bounded[GROUP];
    FOR_EACH_VECTOR {
        z.x[v] = lanes_of(group, START_X, v), z.y[v] = lanes_of(group, START_Y, v);
        z.dx[v] = vec_all(tangent.re), z.dy[v] = vec_all(tangent.im);
        cx[v] = lanes_of(group, LAP_CX, v), cy[v] = lanes_of(group, LAP_CY, v);
        bounded[v] = first_lanes(LANES);
        if (map) map_lanes_at(map, cx[v], cy[v], &lanes, v);
    }
    for (int64_t step = 1, phase = 0; step <= group->latest; step++) {
        FormulaStep taken = classic ? CLASSIC_STEP : rule->formula.steps[phase];
        if (map)
            tangents ? map_tangents(map, &lanes, &z, vectors) : map_vectors(map, &lanes, z.x, z.y, vectors);
        else
            tangents ? step_tangents(taken, &z, cx, cy, vectors) : step_vectors(taken, z.x, z.y, cx, cy, vectors);
        phase = classic ? 0 : phase_after(&rule->formula, (int)phase);
        FOR_EACH_VECTOR {
            bounded[v] =
                mask_and(bounded[v], vec_at_most(vec_norm(z.x[v], z.y[v]), vec_all(rule->radius * rule->radius)));
            if (step <= group->earliest || phase) continue;
            vec_store_where(bounded[v], group->of[BOUNDED] + v * LANES, vec_all((double)step));
            note_if_nearer(group, &z, v, bounded[v], vec_all((double)step));
        }
    }
}

static void run_group(const EscapeRule *rule, LapGroup *group, Complex tangent, bool tangents) {
    if (escape_is_classic(rule))
        tangents ? run_group_as(rule, group, tangent, true, true) : run_group_as(rule, group, tangent, false, true);
    else
        run_group_as(rule, group, tangent, tangents, false);
}

// Returns the steps of all.
static uint64_t gather(LapGroup *group, Lap *const *laps, int count) {
    uint64_t steps = 0;
    group->earliest = INT64_MAX, group->latest = 0;
    for (int i = 0; i < count; i++) {
        const Lap *lap = laps[i];
        Complex z = complex_narrowed(lap->z);
        const double values[] = {z.re, z.im,     lap->c.re, lap->c.im, (double)lap->after, (double)lap->most,
                                 0,    INFINITY, 0};
        UNROLLED for (int array = 0; array <= STEPS; array++) group->of[array][i] = values[array];
        group->earliest = MIN(group->earliest, lap->after);
        group->latest = MAX(group->latest, lap->most);
        steps += (uint64_t)lap->most;
    }
    return steps;
}

uint64_t VARIANT(laps)(const EscapeRule *rule, Lap *const *laps, int count, Complex tangent) {
    enum { SEARCHING_COST = 2, TANGENT_COST = 3 };
    bool tangents = tangent.re != 0 || tangent.im != 0;
    LapGroup group = {0};
    uint64_t steps = 0;
    for (int first = 0; first < count && !task_cancelled(rule->task); first += LAP_LANES) {
        int size = MIN(count - first, LAP_LANES);
        steps += gather(&group, laps + first, size);
        run_group(rule, &group, tangent, tangents);
        for (int i = 0; i < size; i++) {
            Lap *lap = laps[first + i];
            lap->steps = (int64_t)group.of[STEPS][i];
            lap->image = wide_complex_scaled(group.of[END_X][i], group.of[END_Y][i], 0);
            lap->tangent = (Complex){group.of[END_DX][i], group.of[END_DY][i]};
            lap->left = group.of[BOUNDED][i] < group.of[MOST][i];
        }
    }
    return steps * (uint64_t)escape_step_cost(rule) * (tangents ? TANGENT_COST : SEARCHING_COST);
}
