#include "solve/steps/copy/tower_build.h"

#include "kernel/loops/tangent.h"
#include "solve/steps/orbit/copy_watch.h"

// A further map must be this many times cheaper than the steps that it stands for.
enum { LEAST_GAIN = 3 };
// In steps of the map before. A further copy must hold the middle's orbit for a few of its periods.
enum { LONGEST_PERIOD = 1 << 15, HELD_PERIODS = 16 };
enum { MOST_FAILED_FITS = 4 };

typedef struct {
    const TowerRequest *request;
    Tower *tower;
} TowerBuilder;

static bool follow_by_sweep(void *context, const CopyMap *copy, FitOrbits *orbits) {
    const TowerBuilder *builder = context;
    const TowerRequest *request = builder->request;
    const Tower *tower = builder->tower;
    Sweep *sweep = &request->scratch->sweep;
    const Batch *batch = &request->scratch->batch;
    SweepRule rule = request->perturbation->rule;
    rule.limit = copy->period;
    rule.dc_size++; // places reach past the frame
    rule.handover_size = INT32_MAX;
    rule.trap_ratio = 0;
    rule.task = request->task;
    rule.strictness = MAX(rule.critical->slack - STRICT_SLACK, 0);
    sweep->start.size = sweep->later.size = 0;
    for (int id = 0; id < orbits->count; id++) {
        Position place = orbits->places[id],
                 at = {tower->middle.x + place.x * tower->reach.x, tower->middle.y + place.y * tower->reach.y};
        perturb_enter(&sweep->start, id, perturb_offset(request->perturbation, &request->scene->map, at),
                      wide_complex_mul(complex_widened(orbits->w[id]), copy->unit), 0);
    }
    request->kernels->sweep(&rule, sweep, &request->scratch->batch);
    WideComplex to_w = wide_complex_inverse(copy->unit);
    for (int id = 0; id < orbits->count; id++) {
        if (task_cancelled(request->task) || batch->counts[id] != COUNT_AT_LIMIT ||
            batch->ages[id] != (double)copy->period)
            return false;
        orbits->w[id] = complex_narrowed(wide_complex_mul(sweep->marks[id], to_w));
    }
    return true;
}

static bool follow_by_map(void *context, const CopyMap *copy, FitOrbits *orbits) {
    const TowerBuilder *builder = context;
    const CopyMap *outer = copy - 1;
    Batch *batch = &builder->request->scratch->batch;
    Complex to_outer = complex_narrowed(wide_complex_mul(copy->unit, wide_complex_inverse(outer->unit)));
    EscapeRule rule = copy_rule(outer);
    rule.limit = copy->period / outer->period;
    rule.may_return = true; // so that it stops at the very limit
    rule.task = builder->request->task;
    batch->size = orbits->count;
    for (int i = 0; i < batch->size; i++) {
        Complex w = complex_times(orbits->w[i], to_outer), c = copy_constant(outer, &rule, orbits->places[i]);
        if (complex_abs(w) > outer->radius) return false;
        batch->x[i] = w.re, batch->y[i] = w.im, batch->cx[i] = c.re, batch->cy[i] = c.im;
    }
    kernels_escape(builder->request->kernels, &rule, batch, &builder->request->scratch->escape);
    for (int i = 0; i < batch->size; i++) {
        if (batch->counts[i] != COUNT_AT_LIMIT || batch->ages[i] != (double)rule.limit) return false;
        orbits->w[i] = complex_times((Complex){batch->x[i], batch->y[i]}, complex_inverse(to_outer));
    }
    return true;
}

static bool fit_first(TowerBuilder *builder) {
    enum { MOST_BEND_BITS = 6 };
    const SweepRule *rule = &builder->request->perturbation->rule;
    const ReferenceOrbit *orbit = rule->critical;
    if (builder->request->perturbation->julia || (orbit->end != ORBIT_END_NUCLEUS && orbit->end != ORBIT_END_COPY) ||
        orbit->on_axis || phase_at(&rule->formula, orbit->steps) ||
        rule->dc_size >= MIN(orbit->edge.dc, orbit->bend.dc))
        return false;
    const Bla *whole = &orbit->blas[orbit->root];
    FormulaStep step = rule->formula.steps[0];
    CopyMap *copy = &builder->tower->copies[0];
    *copy = (CopyMap){.map.step = step,
                      .period = orbit->steps,
                      .unit = copy_unit(whole->a, step.power, formula_folds(&rule->formula))};
    double room =
        MIN(orbit->edge.q, orbit->bend.q + MOST_BEND_BITS) - step.power * wide_log2(wide_complex_abs(copy->unit));
    FitRequest fit = {follow_by_sweep, builder, builder->tower->reach, exp2(MIN(room, 64)), MOST_MAP_DEGREE};
    return copy_fit(&fit, copy);
}

// The orbit of the frame's middle under a map, and how it answers to a change of w_1 or of the constant term.
typedef struct {
    const CopyMap *copy;
    MapLanes lanes;
    int64_t step;
    Complex w, gain, change;
    double most_change;        // in any direction
    double fold_u, fold_place; // the most that a unit of each has covered of its way to a fold
} MiddleOrbit;

static double fold_distance(unsigned fold, Complex z) {
    return MIN(fold & FOLD_ABS_X ? fabs(z.re) : INFINITY, fold & FOLD_ABS_Y ? fabs(z.im) : INFINITY);
}

static void note_folds(MiddleOrbit *orbit) {
    FormulaStep step = orbit->copy->map.step;
    Tangents raised = {{orbit->w.re}, {orbit->w.im}, {1}, {0}};
    raise_tangents((FormulaStep){.before = step.before, .power = step.power}, &raised, 1);
    double after = fold_distance(step.after, (Complex){raised.x[0], raised.y[0]}) / hypot(raised.dx[0], raised.dy[0]);
    double distance = MIN(fold_distance(step.before, orbit->w), after);
    orbit->fold_u = MAX(orbit->fold_u, complex_abs(orbit->gain) / distance);
    orbit->fold_place = MAX(orbit->fold_place, orbit->most_change / distance);
}

static void advance(MiddleOrbit *orbit) {
    const ReturnMap *map = &orbit->copy->map;
    Complex w = orbit->w;
    if (orbit->step && (map->step.before | map->step.after) & FOLD_ABS) note_folds(orbit);
    Tangents z = {{w.re, w.re}, {w.im, w.im}, {orbit->gain.re, orbit->change.re}, {orbit->gain.im, orbit->change.im}};
    map_tangents(map, &orbit->lanes, &z, 2);
    Complex gain = orbit->step++ ? (Complex){z.dx[0], z.dy[0]} : map->terms[0][1];
    orbit->most_change = orbit->most_change * complex_abs(gain) / complex_abs(orbit->gain) + 1;
    orbit->w = (Complex){z.x[0], z.y[0]};
    orbit->gain = gain;
    orbit->change = (Complex){z.dx[1] + 1, z.dy[1]};
}

static MiddleOrbit middle_orbit(const CopyMap *copy) {
    MiddleOrbit orbit = {copy, .gain = {1, 0}};
    for (int v = 0; v < 2; v++) map_lanes_at(&copy->map, 0, 0, &orbit.lanes, v);
    return orbit;
}

// How far the map's constant term moves across the places.
static double span_of(const CopyMap *copy) {
    return complex_abs(copy->map.terms[1][0]) + complex_abs(copy->map.terms[2][0]);
}

// Of the copy within the tower's last whose period is so many of that one's.
static bool fit_next(TowerBuilder *builder, int64_t periods) {
    const double fold_share = 0.25;
    CopyMap *copy = &builder->tower->copies[builder->tower->count];
    const CopyMap *outer = copy - 1;
    FormulaStep step = outer->map.step;
    MiddleOrbit orbit = middle_orbit(outer);
    while (orbit.step < periods) advance(&orbit);
    if (orbit.fold_place * span_of(outer) > fold_share) return false;
    WideComplex unit = copy_unit(complex_widened(orbit.gain), step.power, step.before || step.after);
    *copy = (CopyMap){.map.step = step, .period = periods * outer->period, .unit = wide_complex_mul(unit, outer->unit)};
    EscapeRule rule = copy_rule(outer);
    int64_t affordable = periods * escape_step_cost(&rule) / LEAST_GAIN - power_cost(step.power) - 1;
    FitRequest fit = {follow_by_map, builder, builder->tower->reach,
                      fold_share / orbit.fold_u / pow(complex_abs(complex_narrowed(unit)), step.power),
                      (int)MIN(affordable, MOST_MAP_DEGREE)};
    return copy_fit(&fit, copy);
}

// The next copy is one that holds the middle's orbit, or the first whose nucleus lies in the view.
static bool add_next(TowerBuilder *builder) {
    const CopyMap *outer = &builder->tower->copies[builder->tower->count - 1];
    int64_t limit = builder->request->limit / outer->period;
    CopyWatch watch = copy_watch(outer->map.step.power, HELD_PERIODS);
    MiddleOrbit orbit = middle_orbit(outer);
    bool nucleus_seen = false;
    for (int failed = 0;
         failed < MOST_FAILED_FITS && orbit.step < limit && (orbit.step < LONGEST_PERIOD || watch.count);) {
        advance(&orbit);
        double size = complex_abs(orbit.w), gain = complex_abs(orbit.gain);
        if (!(size <= outer->radius && gain > 0x1p-40 && gain < 0x1p200)) break;
        WideComplex w = complex_widened(orbit.w);
        int64_t periods = orbit.step >= watch.due ? copy_watch_confirm(&watch, orbit.step, w).period : 0;
        if (copy_watch_is_nearest(&watch, w) && orbit.step > LEAST_GAIN && orbit.step <= LONGEST_PERIOD) {
            bool in_view = !nucleus_seen && size <= complex_abs(orbit.change) * span_of(outer);
            nucleus_seen |= in_view;
            if (in_view && !periods)
                periods = orbit.step;
            else
                copy_watch_suspect(&watch, orbit.step, wide_from(gain), 0);
        }
        if (periods && fit_next(builder, periods)) return true;
        failed += periods > 0;
    }
    return false;
}

void tower_build(const TowerRequest *request, Tower *tower) {
    enum { MARGIN_SHARE = 8 };
    const Location *view = request->scene->view;
    double margin = 1 + MIN((double)MAX(view->width, view->height) / MARGIN_SHARE, TILE_SIDE);
    tower->middle = request->scene->map.middle;
    tower->reach = (Position){tower->middle.x + margin, tower->middle.y + margin};
    tower->unicritical = formula_is_unicritical(&view->formula);
    tower->orbits = request->scene->plan.orbits;
    TowerBuilder builder = {request, tower};
    FloatMode mode = float_mode_flush();
    tower->count = 0;
    while (tower->count < MOST_COPIES && (tower->count ? add_next : fit_first)(&builder)) tower_take_copy(tower);
    float_mode_restore(mode);
}

// By the estimate |w| / |dw/dc| where the middle leaves the disc. One that stays for long is as good as on the set.
double tower_pixels_from_set(const Tower *tower) {
    enum { LONG_STAY = 4096 };
    const CopyMap *copy = tower->copies;
    MiddleOrbit orbit = middle_orbit(copy);
    while (orbit.step < LONG_STAY && complex_abs(orbit.w) <= copy->radius) advance(&orbit);
    double from_middle = orbit.step < LONG_STAY ? complex_abs(orbit.w) / complex_abs(orbit.change) : 0;
    return (from_middle + span_of(copy)) / copy->pixel;
}
