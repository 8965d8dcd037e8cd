// Perturbation. A sweep takes all samples of a batch along the orbit together, each by the longest BLAs that hold
// for it. A sample that has to rebase waits for the next sweep, where it is in step with the others again.
#include "kernel/loops/sift.h"
#include "kernel/loops/variant.h"

enum { SWEEPS_BETWEEN_TRAP_TESTS = 8 };
static const Formula classic = {FORMULA_MANDELBROT, 2};

static Span in_cheapest_form(const Sweeper *sweeper, Span span) {
    return span_in_form(sweeper->of, span, span.least < sweeper->rule->wide_below);
}

static Span take_steps(const Sweeper *sweeper, const Station *station, int steps, Span span) {
    Walk walk = {station, sweeper->orbit->z + station->step, steps, sweeper->rule->dc_exponent};
    Formula formula = sweeper->rule->formula;
    span = in_cheapest_form(sweeper, span);
    if (span.wide) return walk_span(formula, walk, sweeper->of, span, 2, true);
    if (!formula_is_classic(formula)) return walk_span(formula, walk, sweeper->of, span, 2, false);
    return walk_span(classic, walk, sweeper->of, span, GROUP - 1, false);
}

static Span take_bla(const Sweeper *sweeper, const Bla *bla, Span span) {
    const Station *station = &sweeper->orbit->stations[bla->from];
    const SweepRule *rule = sweeper->rule;
    span = in_cheapest_form(sweeper, span);
    if (span.wide) return bla_span(rule->formula, bla, station, rule->dc_exponent, sweeper->of, span, true);
    if (formula_is_classic(rule->formula))
        return bla_span(classic, bla, station, rule->dc_exponent, sweeper->of, span, false);
    return bla_span(rule->formula, bla, station, rule->dc_exponent, sweeper->of, span, false);
}

static Span sift(const Sweeper *sweeper, const Station *station, Span span) {
    return span.wide ? sift_span(sweeper, station, span, true) : sift_span(sweeper, station, span, false);
}

// Offsets too large for the leg's promise are looked at after every step.
static Span walk_leg(const Sweeper *sweeper, const Station *from, Span span) {
    int64_t end = from[1].step;
    if (span.most <= LEG_OFFSET_SIZE && sweeper->rule->dc_size <= LEG_DC_SIZE)
        return take_steps(sweeper, from, (int)(end - from->step), span);
    span = take_steps(sweeper, from, 1, span);
    for (int64_t step = from->step + 1; step < end && span.begin < span.end; step++) {
        const double *z = sweeper->orbit->z[step];
        double excess = z[0] * z[0] + z[1] * z[1] - sweeper->rule->radius * sweeper->rule->radius;
        Station halt = {.step = step, .re = wide_from(z[0]), .im = wide_from(z[1]), .excess = wide_from(excess)};
        span = take_steps(sweeper, &halt, 1, sift(sweeper, &halt, span));
    }
    return span;
}

static Span advance(const Sweeper *sweeper, const Bla *bla, Span span);

static Span advance_by_parts(const Sweeper *sweeper, const Bla *bla, Span span) {
    const ReferenceOrbit *orbit = sweeper->orbit;
    if (span.begin == span.end || task_cancelled(sweeper->rule->task))
        return (Span){.begin = span.begin, .end = span.begin};
    if (bla->first == NO_BLA) return walk_leg(sweeper, &orbit->stations[bla->from], span);
    const Bla *second = &orbit->blas[bla->second];
    span = advance(sweeper, &orbit->blas[bla->first], span);
    if (span.most > orbit->stations[second->from].calm_size) span = sift(sweeper, &orbit->stations[second->from], span);
    return span.begin < span.end ? advance(sweeper, second, span) : span;
}

// Takes the last span of the arrays from the BLA's first station to its last, less the samples that leave on the way.
// Each sample takes the BLA if it can, whatever the others do, so its count does not depend on its company.
static Span advance(const Sweeper *sweeper, const Bla *bla, Span span) {
    int64_t size = sweeper->rule->dc_size <= bla->dc_size ? bla->offset_size : INT64_MIN;
    if (span.most <= size) return take_bla(sweeper, bla, span);
    if (span.least > size) return advance_by_parts(sweeper, bla, span);
    OffsetArrays of = sweeper->of, aside = sweeper->sweep->aside.of;
    Span larger;
    span = span.wide ? span_split(of, aside, span, size, &larger, true)
                     : span_split(of, aside, span, size, &larger, false);
    span = take_bla(sweeper, bla, span);
    return span_join(of, span, advance_by_parts(sweeper, bla, larger));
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
        WideComplex d =
            wide_complex_scaled(of[OFFSET_X][i], of[OFFSET_Y][i], wide ? (int64_t)of[OFFSET_EXPONENT][i] : 0);
        if (test > 1 && came_back(d, *mark, sweeper->rule->trap_ratio)) {
            sweeper->batch->counts[id] = COUNT_TRAPPED;
            offsets->size--;
            for (int array = 0; array < OFFSET_ARRAYS; array++) of[array][i] = of[array][offsets->size];
        } else if (new_marks) {
            *mark = d;
        }
    }
}

static void sweep_once(const Sweeper *sweeper, int size) {
    const ReferenceOrbit *orbit = sweeper->orbit;
    Span span = may_be_wide(sweeper->rule) ? admit_span(sweeper, size, true) : admit_span(sweeper, size, false);
    if (span.end && orbit->bla_count) span = advance(sweeper, &orbit->blas[orbit->bla_count - 1], span);
    sift(sweeper, orbit_last_station(orbit), span);
}

void VARIANT(sweep)(const SweepRule *rule, Sweep *sweep, Batch *batch) {
    Offsets *now = &sweep->start, *next = &sweep->other;
    span_in_form(now->of, (Span){.end = now->size, .wide = true}, may_be_wide(rule));
    sweep->handed_over_count = 0;
    for (int64_t turn = 1; now->size && !task_cancelled(rule->task); turn++) {
        Sweeper sweeper = {rule, turn == 1 ? rule->first_orbit : rule->orbit, sweep, batch, now->of, next};
        if (rule->trap_ratio > 0 && turn % SWEEPS_BETWEEN_TRAP_TESTS == 0)
            drop_cycles(&sweeper, now, turn / SWEEPS_BETWEEN_TRAP_TESTS);
        next->size = 0;
        sweep_once(&sweeper, now->size);
        next = now;
        now = sweeper.waiting;
    }
}
