#include "solve/steps/copy/tower.h"

#include "kernel/loops/step.h"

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

// Far outside the frame, samples need only be about right: to as many pixels as they are frames away.
void tower_take_copy(Tower *tower) {
    enum { SPARE_BITS = 8 };
    CopyMap *copy = &tower->copies[tower->count];
    double farthest = exp2((double)SPARE_BITS / MAX(place_degree(&copy->map), 1));
    copy->is_plain = is_plain(copy);
    tower->farthest_place = tower->count++ ? MIN(tower->farthest_place, farthest) : farthest;
}

EscapeRule copy_rule(const CopyMap *copy) {
    return (EscapeRule){.formula = {1, {copy->map.step}, copy->map.step.power},
                        .radius = copy->radius,
                        .map = copy->is_plain ? NULL : &copy->map};
}

// The map's constant term, less its bend across the frame.
static Complex linear_constant(const CopyMap *copy, Position place) {
    Complex by_s = copy->map.terms[1][0], by_t = copy->map.terms[2][0];
    return complex_add(copy->map.terms[0][0],
                       (Complex){by_s.re * place.x + by_t.re * place.y, by_s.im * place.x + by_t.im * place.y});
}

Complex copy_constant(const CopyMap *copy, const EscapeRule *rule, Position place) {
    return rule->map ? (Complex){place.x, place.y} : linear_constant(copy, place);
}

static Position place_at(const Tower *tower, Position at) {
    return (Position){(at.x - tower->middle.x) / tower->reach.x, (at.y - tower->middle.y) / tower->reach.y};
}

Position tower_place(const Tower *tower, const Samples *samples, int id) {
    return place_at(tower, (Position){samples->x[id], samples->y[id]});
}

// A sample that leaves a copy's disc within a few periods is better off without its map. The map's first terms tell
// that, where it has few more.
static bool stays_a_while(const CopyMap *copy, Position place) {
    enum { FEW_PERIODS = 5, FEW_TERMS = 3 };
    Complex c = linear_constant(copy, place), w = c;
    for (int period = 1; w.re * w.re + w.im * w.im < 2 * copy->radius * copy->radius; period++) {
        if (period == FEW_PERIODS || copy->map.degree > FEW_TERMS) return true;
        take_step(copy->map.step, &w.re, &w.im, 0, 0);
        w = complex_add(c, complex_times(w, copy->map.terms[0][1]));
    }
    return false;
}

static int first_stage(const Tower *tower, Position place) {
    for (int level = tower->count - 1; level >= 0; level--)
        if (stays_a_while(&tower->copies[level], place)) return STAGE_MAP + level;
    return STAGE_START;
}

// The samples of a square that is small beside the innermost copy share their first stage.
static double square_side(const Tower *tower) {
    const double share_of_copy = 1.0 / 16, longest = 32;
    return CLAMP(power_of_two(binary_exponent(share_of_copy / tower->copies[tower->count - 1].pixel) - 1), 1, longest);
}

// Returns whether any sample is in the tower.
static bool enter(const Tower *tower, Samples *samples) {
    double farthest = tower->farthest_place, side = square_side(tower);
    Position middle = {INFINITY, 0}; // of the last sample's square
    int first = STAGE_START;
    bool any = false;
    for (int id = 0; id < samples->size; id++) {
        Position at = {samples->x[id], samples->y[id]};
        if (!(MAX(fabs(at.x - middle.x), fabs(at.y - middle.y)) < side / 2)) {
            middle = (Position){(floor(at.x / side) + 0.5) * side, (floor(at.y / side) + 0.5) * side};
            Position place = place_at(tower, middle);
            first = MAX(fabs(place.x), fabs(place.y)) <= farthest ? first_stage(tower, place) : STAGE_START;
        }
        int *stage = &samples->checkpoints[id].stage;
        if (*stage == STAGE_START) *stage = first;
        any |= *stage >= STAGE_MAP;
    }
    return any;
}

WideComplex tower_scale(const Tower *tower, int level) {
    const CopyMap *copy = &tower->copies[level];
    return level ? wide_complex_mul(copy->unit, wide_complex_inverse(copy[-1].unit)) : copy->unit;
}

// Each goes on from its last w within the disc.
static void hand_down(const Tower *tower, int level, const StepsRun *run, int count) {
    const CopyMap *copy = &tower->copies[level];
    const Batch *batch = &run->scratch->batch;
    WideComplex scale = tower_scale(tower, level);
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
        Complex c = copy_constant(copy, &rule, tower_place(tower, run->samples, id));
        batch->cx[id] = c.re;
        batch->cy[id] = c.im;
        run->scratch->ids[count++] = id;
    }
    run_plainly(run, rule, copy->period, run->scratch->ids, count);
    hand_down(tower, level, run, count);
}

// A tower on other orbits has other units, and perhaps other levels. A higher limit can bring one, in a hybrid.
static void restart_stale(const Tower *tower, Samples *samples) {
    for (Checkpoint *point = samples->checkpoints; point < samples->checkpoints + samples->size; point++)
        if (point->stage >= STAGE_MAP && point->orbits != tower->orbits) *point = (Checkpoint){0};
}

void tower_sample(const Tower *tower, const StepsRun *run) {
    if (run->effort.resumes) restart_stale(tower, run->samples);
    if (!tower->count || !enter(tower, run->samples)) return;
    for (int level = tower->count - 1; level >= 0; level--) run_level(tower, level, run);
    for (int id = 0; run->effort.resumes && id < run->samples->size; id++)
        run->samples->checkpoints[id].orbits = tower->orbits;
}
