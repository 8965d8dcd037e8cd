// Perturbation. A sweep takes all samples of a batch along the orbit together, each by the longest BLAs that hold
// for it. A sample that has to rebase waits for the next sweep, where it is in step with the others again.
#include "kernel/loops/variant.h"
#include "kernel/loops/watch.h"

enum { SWEEPS_BETWEEN_TRAP_TESTS = 8 };
// Waypoints lie apart by this share of the sweeps so far.
enum { WAYPOINT_SHARE = 8 };

static Span in_cheapest_form(const Sweeper *sweeper, Span span) {
    return span_in_form(sweeper->of, span, span.least < sweeper->rule->wide_below);
}

static Span take_steps(const Sweeper *sweeper, const Station *from, int32_t next_point, int steps, Span span) {
    Walk walk = {sweeper->orbit, from, next_point, steps, sweeper->rule->dc_exponent};
    sweeper->sweep->work.steps += (uint64_t)steps * (span.end - span.begin);
    sweeper->sweep->work.fetches += steps;
    span = in_cheapest_form(sweeper, span);
    if (!sweeper->classic && span.wide) return walk_span(walk, sweeper->of, span, 2, false, true);
    if (!sweeper->classic) return walk_span(walk, sweeper->of, span, 3, false, false);
    if (span.wide) return walk_span(walk, sweeper->of, span, 2, true, true);
    // In dense views most spans are a few stragglers.
    if (span.end - span.begin <= 2 * LANES) return walk_span(walk, sweeper->of, span, 2, true, false);
    return walk_span(walk, sweeper->of, span, GROUP - 1, true, false);
}

// How far a BLA holds from one station: by its linear terms, and with its series.
typedef struct {
    int64_t linear, most;
} Reach;

INLINE Span take_bla_as(const Sweeper *sweeper, const Bla *bla, const Station *from, int64_t linear_size, Span span,
                        bool classic, bool wide) {
    int64_t dc_exponent = sweeper->rule->dc_exponent;
    BlaLanes lanes = bla_lanes(bla, step_at(sweeper->orbit, from->phase, classic), from, dc_exponent, wide);
    if (span.most > linear_size) {
        lanes.series = &sweeper->orbit->series[bla->series];
        lanes.linear_size = linear_size;
        lanes.series_q_size = bla->series_q_size;
        lanes.dc_to_y = power_of_two(dc_exponent - bla->series_dc_size);
    }
    return bla_span(&lanes, sweeper->of, span, classic, wide);
}

static Span take_bla(const Sweeper *sweeper, const Bla *bla, const Station *from, int64_t linear_size, Span span) {
    sweeper->sweep->work.leaps += span.end - span.begin;
    span = in_cheapest_form(sweeper, span);
    if (!sweeper->classic && span.wide) return take_bla_as(sweeper, bla, from, linear_size, span, false, true);
    if (!sweeper->classic) return take_bla_as(sweeper, bla, from, linear_size, span, false, false);
    if (span.wide) return take_bla_as(sweeper, bla, from, linear_size, span, true, true);
    return take_bla_as(sweeper, bla, from, linear_size, span, true, false);
}

static Span sift(const Sweeper *sweeper, Visit visit, Span span) {
    return span.wide ? sift_span(sweeper, visit, span, true) : sift_span(sweeper, visit, span, false);
}

// Offsets too large for the leg's promise are looked at after every step.
static Span walk_leg(const Sweeper *sweeper, const Bla *leg, Visit from, Span span) {
    const ReferenceOrbit *orbit = sweeper->orbit;
    if (sweeper->rule->glimpses) take_glimpses(sweeper, from, span);
    if (span.most <= LEG_OFFSET_SIZE && sweeper->rule->dc_size <= LEG_DC_SIZE)
        return take_steps(sweeper, from.station, leg->middle, (int)leg->steps, span);
    span = take_steps(sweeper, from.station, 0, 1, span);
    for (int step = 1, phase = from.station->phase; step < leg->steps && span.begin < span.end; step++) {
        const double *z = orbit->z[leg->middle + step - 1];
        double excess = z[0] * z[0] + z[1] * z[1] - sweeper->rule->radius * sweeper->rule->radius;
        phase = phase_after(&orbit->formula, phase);
        Station halt = {point_on_leg(z, orbit->powers ? orbit->powers[leg->middle + step - 1] : z), wide_from(excess),
                        .phase = phase};
        span = take_steps(sweeper, &halt, 0, 1, sift(sweeper, (Visit){&halt, from.step + step}, span));
    }
    return span;
}

static Span advance(const Sweeper *sweeper, const Bla *bla, Visit from, Span span);

static Span advance_by_parts(const Sweeper *sweeper, const Bla *bla, Visit from, Span span) {
    const ReferenceOrbit *orbit = sweeper->orbit;
    if (span.begin == span.end || task_cancelled(sweeper->rule->task))
        return (Span){.begin = span.begin, .end = span.begin};
    if (bla->first == NO_BLA) return walk_leg(sweeper, bla, from, span);
    const Bla *first = &orbit->blas[bla->first];
    Visit middle = {&orbit->stations[bla->middle], from.step + first->steps};
    span = advance(sweeper, first, from, span);
    if (span.most > middle.station->calm_size) span = sift(sweeper, middle, span);
    return span.begin < span.end ? advance(sweeper, &orbit->blas[bla->second], middle, span) : span;
}

// These two return the samples that the BLA holds for, and leave the others behind them in `rest`.
static Span split_by_size(const Sweeper *sweeper, Span span, int64_t size, Span *rest) {
    OffsetArrays of = sweeper->of, aside = sweeper->sweep->aside.of;
    return span.wide ? span_split(of, aside, span, size, rest, true) : span_split(of, aside, span, size, rest, false);
}

// It also refuses those that it would leave below the real axis, or take past their due.
static Span split_by_sample(const Sweeper *sweeper, const Bla *bla, Visit from, Span span, int64_t size, bool watched,
                            Span *rest) {
    OffsetArrays of = sweeper->of, aside = sweeper->sweep->aside.of;
    span = in_cheapest_form(sweeper, span);
    FormulaStep step = sweeper->orbit->formula.steps[from.station->phase];
    BlaLanes lanes = bla_lanes(bla, step, from.station, sweeper->rule->dc_exponent, span.wide);
    Partition partition = {span.begin, 0};
    for (int at = span.begin; at < span.end; at += LANES) {
        unsigned refused = larger_than(load_offset(of, at, span.wide), size, span.wide);
        if (sweeper->orbit->on_axis)
            refused |= mask_bits(vec_less(bla_image(&lanes, of, at, false, span.wide).im, vec_all(0)));
        if (watched) refused |= due_lanes(sweeper, at, span.end, from.step + bla->steps);
        partition_take(&partition, of, aside, at, span.end, refused, span.wide);
    }
    *rest = span;
    span.most = MIN(span.most, size);
    span.end = rest->begin = partition_close(partition, of, aside, span.wide);
    return span;
}

static Reach reach_of(const Sweeper *sweeper, const Bla *bla, const Station *from) {
    int strictness = sweeper->rule->strictness, series_strictness = DIVIDE_UP(strictness, SERIES_ORDER);
    bool linear = sweeper->rule->dc_size + strictness <= bla->dc_size;
    bool series = sweeper->rule->dc_size + series_strictness <= bla->series_dc_size &&
                  !(sweeper->rule->wary && 2 * bla->a.exponent > bla->steps);
    Reach reach = {INT64_MIN, INT64_MIN};
    if (!linear && !series) return reach;
    int power = sweeper->orbit->formula.steps[from->phase].power;
    if (linear) reach.linear = offset_size_for(bla->q_size - strictness, from, power);
    if (series) reach.most = offset_size_for(bla->series_q_size - series_strictness, from, power);
    return (Reach){reach.linear, MAX(reach.linear, reach.most)};
}

// Takes the last span of the arrays from the BLA's first station to its last, less the samples that leave on the way.
// Each sample takes the BLA if it can, whatever the others do, so its count does not depend on its company.
static Span advance(const Sweeper *sweeper, const Bla *bla, Visit from, Span span) {
    const ReferenceOrbit *orbit = sweeper->orbit;
    sweeper->sweep->work.fetches++;
    const SweepWatcher *watcher = sweeper->rule->watcher;
    bool too_long = watcher && bla->first != NO_BLA && bla->steps > watcher->longest_move;
    if (watcher && !too_long) span = show_due_samples(sweeper, from, bla->steps, span);
    Reach reach = reach_of(sweeper, bla, from.station);
    int64_t size = reach.most;
    if (span.least > size) return advance_by_parts(sweeper, bla, from, span);
    DueSamples due = too_long ? due_samples(sweeper, span, from.step + bla->steps) : DUE_NONE;
    if (due == DUE_ALL) return advance_by_parts(sweeper, bla, from, span);
    bool by_sample = orbit->on_axis || due == DUE_SOME;
    if (span.most <= size && !by_sample) return take_bla(sweeper, bla, from.station, reach.linear, span);
    Span rest;
    span = by_sample ? split_by_sample(sweeper, bla, from, span, size, due == DUE_SOME, &rest)
                     : split_by_size(sweeper, span, size, &rest);
    span = take_bla(sweeper, bla, from.station, reach.linear, span);
    return span_join(sweeper->of, span, advance_by_parts(sweeper, bla, from, rest));
}

static bool came_back(WideComplex d, WideComplex mark, double ratio) {
    // An offset that squares itself towards 0 never repeats.
    if (d.exponent < WIDE_ZERO_EXPONENT / 1024) return true;
    double scale = power_of_two(mark.exponent - d.exponent);
    return fabs(d.re - mark.re * scale) + fabs(d.im - mark.im * scale) < ratio;
}

// Brent's method on the offsets at the start of a sweep. A trapped sample gives its place to the last.
static void drop_cycles(const Sweeper *sweeper, Offsets *offsets, int64_t test) {
    OffsetArrays of = offsets->of;
    bool wide = may_be_wide(sweeper->rule), new_marks = (test & (test - 1)) == 0;
    for (int i = offsets->size - 1; i >= 0; i--) {
        int id = (int)of[OFFSET_ID][i];
        WideComplex *mark = &sweeper->sweep->marks[id];
        WideComplex d = offset_at(of, i, wide);
        uint8_t phase = (uint8_t)phase_at(&sweeper->rule->formula, (int64_t)of[OFFSET_COUNT][i]);
        if (test > 1 && phase == sweeper->sweep->mark_phases[id] && came_back(d, *mark, sweeper->rule->trap_ratio)) {
            sweeper->batch->counts[id] = COUNT_TRAPPED;
            offsets->size--;
            for (int array = 0; array < OFFSET_ARRAYS; array++) of[array][i] = of[array][offsets->size];
        } else if (new_marks) {
            *mark = d;
            sweeper->sweep->mark_phases[id] = phase;
        }
    }
}

static void sweep_once(const Sweeper *sweeper, int size) {
    const ReferenceOrbit *orbit = sweeper->orbit;
    Span span = may_be_wide(sweeper->rule) ? admit_span(sweeper, size, true) : admit_span(sweeper, size, false);
    if (span.end && orbit->steps) span = advance(sweeper, &orbit->blas[orbit->root], (Visit){orbit->stations, 0}, span);
    sift(sweeper, (Visit){orbit_last_station(orbit), orbit->steps}, span);
}

// In a hybrid, where a sample goes on from 0 depends on the step that it takes next.
static void sweep_each_phase(Sweeper sweeper, Offsets *offsets) {
    const Formula *formula = &sweeper.rule->formula;
    uint8_t *phases = sweeper.sweep->phases;
    for (int i = 0; i < offsets->size; i++)
        phases[i] = (uint8_t)phase_at(formula, (int64_t)offsets->of[OFFSET_COUNT][i]);
    sweeper.of = sweeper.sweep->in_phase.of;
    for (int phase = 0; phase < formula->count; phase++) {
        int size = 0;
        for (int i = 0; i < offsets->size; i++) {
            if (phases[i] != phase) continue;
            for (int array = 0; array < OFFSET_ARRAYS; array++) sweeper.of[array][size] = offsets->of[array][i];
            size++;
        }
        sweeper.orbit = &sweeper.rule->critical[phase];
        sweep_once(&sweeper, size);
    }
}

void VARIANT(sweep)(const SweepRule *rule, Sweep *sweep, Batch *batch) {
    Offsets *now = &sweep->start, *next = &sweep->later;
    span_in_form(now->of, (Span){.end = now->size, .wide = true}, may_be_wide(rule));
    span_in_form(next->of, (Span){.end = next->size, .wide = true}, may_be_wide(rule));
    sweep->handed_over_count = 0;
    int64_t waypoints_due = rule->waypoints ? 2 : INT64_MAX;
    for (int64_t turn = 1; (turn == 1 || now->size) && !task_cancelled(rule->task); turn++) {
        const ReferenceOrbit *orbit = turn == 1 ? rule->first_orbit : rule->critical;
        Sweeper sweeper = {rule, orbit, sweep, batch, formula_is_classic(&rule->formula), now->of, next};
        if (rule->trap_ratio > 0 && turn % SWEEPS_BETWEEN_TRAP_TESTS == 0)
            drop_cycles(&sweeper, now, turn / SWEEPS_BETWEEN_TRAP_TESTS);
        if (turn == waypoints_due) {
            offer_waypoints(rule, now);
            waypoints_due += DIVIDE_UP(turn, WAYPOINT_SHARE);
        }
        if (turn > 1 && rule->watcher && rule->watcher->at_start) show_starts(rule, now);
        if (turn > 1) next->size = 0;
        if (turn == 1 || rule->formula.count == 1)
            sweep_once(&sweeper, now->size);
        else
            sweep_each_phase(sweeper, now);
        next = now;
        now = sweeper.waiting;
    }
}
