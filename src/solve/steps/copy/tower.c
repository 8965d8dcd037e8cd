#include "solve/steps/copy/tower.h"

// A sample counts as having come back within this share of a pixel.
static const double trap_share = 0x1p-10;

static int place_degree(const ReturnMap *map) {
    int degree = 0;
    for (int m = 0, row = 0; m < MAP_MONOMIALS; m++) {
        row += m == (row + 1) * (row + 2) / 2;
        if (map->term_counts[m]) degree = row;
    }
    return degree;
}

static bool is_plain(const CopyMap *copy) {
    const ReturnMap *map = &copy->map;
    return map->degree == 1 && place_degree(map) <= 1 && MAX(map->term_counts[1], map->term_counts[2]) <= 1 &&
           complex_abs(complex_sub(map->terms[0][1], (Complex){1, 0})) < MIN(copy->pixel, 1) * 0x1p-14 &&
           pow(copy->radius, map->step.power - 1) > 2;
}

EscapeRule copy_rule(const CopyMap *copy) {
    return (EscapeRule){.formula = {1, {copy->map.step}, copy->map.step.power},
                        .radius = copy->radius,
                        .map = is_plain(copy) ? NULL : &copy->map};
}

Complex copy_constant(const CopyMap *copy, const EscapeRule *rule, Position place) {
    if (rule->map) return (Complex){place.x, place.y};
    Complex by_s = copy->map.terms[1][0], by_t = copy->map.terms[2][0];
    return complex_add(copy->map.terms[0][0],
                       (Complex){by_s.re * place.x + by_t.re * place.y, by_s.im * place.x + by_t.im * place.y});
}

static Position place_of(const Tower *tower, const Samples *samples, int id) {
    return (Position){(samples->x[id] - tower->middle.x) / tower->reach.x,
                      (samples->y[id] - tower->middle.y) / tower->reach.y};
}

// Far outside the frame, samples need only be about right: to as many pixels as they are frames away.
static double farthest_place(const Tower *tower) {
    enum { SPARE_BITS = 8 };
    int degree = 1;
    for (int i = 0; i < tower->count; i++) degree = MAX(degree, place_degree(&tower->copies[i].map));
    return exp2((double)SPARE_BITS / degree);
}

static void enter(const Tower *tower, Samples *samples) {
    double farthest = farthest_place(tower);
    for (int id = 0; id < samples->size; id++) {
        Position place = place_of(tower, samples, id);
        if (samples->checkpoints[id].stage == STAGE_START && MAX(fabs(place.x), fabs(place.y)) <= farthest)
            samples->checkpoints[id].stage = STAGE_MAP + tower->count - 1;
    }
}

// Each goes on from its last w within the disc.
static void hand_down(const Tower *tower, int level, const StepsRun *run, int count) {
    const CopyMap *copy = &tower->copies[level];
    const Batch *batch = &run->scratch->batch;
    WideComplex scale = level ? wide_complex_mul(copy->unit, wide_complex_inverse(copy[-1].unit)) : copy->unit;
    for (int i = 0; i < count; i++) {
        int id = run->scratch->ids[i];
        if (batch->counts[id] < 0) continue;
        WideComplex z = wide_complex_mul(wide_complex_scaled(batch->x[id], batch->y[id], 0), scale);
        double size = level ? power_of_two(z.exponent) : 1;
        run->samples->checkpoints[id] =
            (Checkpoint){z.re * size, z.im * size, level ? 0 : z.exponent, (batch->counts[id] - 1) * copy->period,
                         .stage = STAGE_MAP + level - 1};
    }
}

static void run_level(const Tower *tower, int level, const StepsRun *run) {
    const CopyMap *copy = &tower->copies[level];
    const Effort *effort = &run->effort;
    Batch *batch = &run->scratch->batch;
    EscapeRule rule = copy_rule(copy);
    rule.limit = effort->limit / copy->period;
    rule.trap_distance = effort->shortcuts ? trap_share * MIN(copy->pixel, 1) : 0;
    rule.test_bulbs = effort->shortcuts && !rule.map && formula_is_classic(&rule.formula);
    rule.task = effort->task;
    rule.seek_cycles = effort->shortcuts && tower->unicritical;
    rule.may_go_on = effort->resumes;
    int count = 0;
    for (int id = 0; id < batch->size; id++) {
        if (run->samples->checkpoints[id].stage != STAGE_MAP + level) continue;
        Complex c = copy_constant(copy, &rule, place_of(tower, run->samples, id));
        batch->cx[id] = c.re;
        batch->cy[id] = c.im;
        run->scratch->ids[count++] = id;
    }
    run_plainly(run, rule, copy->period, run->scratch->ids, count);
    hand_down(tower, level, run, count);
}

void tower_sample(const Tower *tower, const StepsRun *run) {
    if (tower->count) enter(tower, run->samples);
    for (int level = tower->count - 1; level >= 0; level--) run_level(tower, level, run);
}
