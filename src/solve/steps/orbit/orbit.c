#include "solve/steps/orbit/orbit.h"

#include "solve/steps/bla/series.h"
#include "solve/steps/orbit/orbit_builder.h"
#include "solve/steps/orbit/orbit_watch.h"
#include "solve/steps/orbit/prefix.h"
#include "solve/steps/orbit/replay.h"

typedef struct {
    const OrbitRequest *request;
    Task *task;
    int64_t step;
    OrbitState state;
    OrbitWatch watch;
    OrbitBuilder builder;
    Prefixes prefixes;
    Replayer replayer;
    OrbitSummary *summary; // optional
} Computation;

// A part of the power that cancels is taken from all the digits of Z.
static OrbitPoint present_point(Stepper *stepper, FormulaStep step, long bits) {
    enum { CANCELLING_BITS = 12 };
    OrbitPoint at = {.z = {stepper->re, stepper->im}};
    if (!(step.after & FOLD_ABS)) return at;
    WideComplex power = step_power(step, parts_joined(at.z));
    at.power = (WideParts){wide_re(power), wide_im(power)};
    if (MIN(at.power.re.exponent, at.power.im.exponent) > power.exponent - CANCELLING_BITS) return at;
    Point z;
    point_init(&z);
    point_refine(&z, bits);
    stepper_get(stepper, &z);
    at.power = precise_power(step, &z);
    point_clear(&z);
    return at;
}

static Wide excess_of(Stepper *stepper, WideComplex z, double radius, int64_t step) {
    enum { GRAZING_BITS = 16 };
    if (step == 0) return wide_scaled(-1, 1000); // nothing escapes at step 0
    Wide circle = wide_times(wide_from(radius), radius), excess = wide_sub(wide_complex_norm(z), circle);
    return excess.exponent < circle.exponent - GRAZING_BITS ? stepper_excess(stepper, radius) : excess;
}

static void take_step(Computation *it, FormulaStep step, const OrbitPoint *at) {
    Sensitivity *sensitivity = &it->state.sensitivity;
    if (it->step++ == 0 && it->request->kind != ORBIT_OF_Z)
        sensitivity_leave_zero(sensitivity);
    else
        sensitivity_step(sensitivity, step_derivative_at(step, at));
    long bits = sensitivity_bits(sensitivity);
    orbit_state_charge(&it->state, 1, bits);
    stepper_step(&it->state.stepper, bits);
}

// After the step from a station: if that was a close pass by 0, goes on as far as the orbit repeats its start.
static void repeat_prefix(Computation *it) {
    enum { CLOSE_SIZE = -3 };
    const OrbitRequest *request = it->request;
    const ReferenceOrbit *orbit = it->builder.tree.orbit;
    const Station *from = orbit_last_station(orbit);
    if (request->kind == ORBIT_OF_Z || from->phase != 0 || parts_size(from->at.z) > CLOSE_SIZE) return;
    int64_t u_size = size_of_power(parts_joined(from->at.z), request->formula.steps[0].power);
    const WideComplex *changes = it->state.sensitivity.q_changes;
    int64_t spread_size = MAX(changes[0].exponent, changes[1].exponent) + 1 + request->view_radius.exponent;
    int32_t prefix = prefix_repeated(&it->prefixes, u_size, spread_size, request->limit - orbit->steps);
    if (prefix == NO_BLA) return;
    replay(&it->replayer, &it->state, prefix, u_size);
    stepper_round(&it->state.stepper);
    orbit_add_repeat(&it->builder, prefix);
    it->step = orbit->steps + orbit->blas[prefix].steps;
}

static void summarise(Computation *it) {
    const BlaTree *tree = &it->builder.tree;
    const Bla *whole = &tree->orbit->blas[tree->orbit->root];
    const Sensitivity *sensitivity = &it->state.sensitivity;
    const WideComplex *changes = sensitivity->changes;
    LinearBound error = tree->bounds[tree->orbit->root].error;
    OrbitSummary *summary = it->summary;
    *summary = (OrbitSummary){
        summary->z,
        it->step,
        it->state.jumps,
        it->watch.deepest,
        {whole->a, whole->mirrors},
        {changes[0], sensitivity->columns == 2 ? changes[1] : wide_complex_mul(changes[0], WIDE_COMPLEX_I)},
        error.q,
        error.dc,
        it->state.nanoseconds};
    point_set_bits(&summary->z, sensitivity->most_bits + ORBIT_GUARD_BITS);
    stepper_get(&it->state.stepper, &summary->z);
}

static bool finish(Computation *it, WideComplex z, OrbitEnd end, Error *error) {
    ReferenceOrbit *orbit = it->builder.tree.orbit;
    orbit_finish(&it->builder, end);
    memcpy(orbit->cycles, it->watch.cycles, sizeof orbit->cycles);
    orbit->jumps = it->state.jumps;
    orbit->to_nucleus = wide_div(wide_complex_abs(z), wide_complex_abs(sensitivity_change(&it->state.sensitivity)));
    if (it->summary)
        summarise(it);
    else
        series_attach(&it->builder.tree, it->request->threads, it->task);
    return task_may_continue(it->task, error);
}

// An orbit that goes on only because it still spreads the view is cut at a gigabyte or two.
static bool has_outgrown_room(const Computation *it) {
    const int32_t most_points = 1 << 26;
    const ReferenceOrbit *orbit = it->builder.tree.orbit;
    if (it->request->most_bytes && orbit_bytes(orbit) > it->request->most_bytes) return true;
    return orbit->point_count + orbit->station_count >= most_points && it->request->patience &&
           it->step >= it->request->patience;
}

static bool follow(Computation *it, Error *error) {
    enum { NANOSECONDS_A_REPORT = 50000 };
    Stepper *stepper = &it->state.stepper;
    const Sensitivity *sensitivity = &it->state.sensitivity;
    for (double reported = -INFINITY;;) {
        FormulaStep next = it->request->formula.steps[it->builder.phase];
        OrbitPoint at = present_point(stepper, next, sensitivity->most_bits);
        WideComplex z = parts_joined(at.z);
        OrbitEnd end;
        bool ends =
            orbit_ends(&it->watch, sensitivity, z, it->step, it->state.nanoseconds, &end) || has_outgrown_room(it);
        if (ends && end == ORBIT_END_COPY) return true;
        bool at_station = ends || !orbit_extend_leg(&it->builder, &at);
        if (at_station &&
            !orbit_add_station(&it->builder, &at, excess_of(stepper, z, it->request->radius, it->step), error))
            return false;
        if (ends) return finish(it, z, end, error);
        take_step(it, next, &at);
        if (at_station) repeat_prefix(it);
        if (!task_may_continue(it->task, error)) return false;
        if (it->state.nanoseconds < reported + NANOSECONDS_A_REPORT) continue;
        reported = it->state.nanoseconds;
        task_report(it->task, "reference orbit", orbit_progress(&it->watch, sensitivity, it->step));
    }
}

static bool compute(const OrbitRequest *request, ReferenceOrbit *orbit, OrbitSummary *summary, SuspectedCopy *copy,
                    Task *task, Error *error) {
    bool real = mpfr_zero_p(request->start->im) && mpfr_zero_p(request->c->im);
    *orbit = (ReferenceOrbit){request->formula, .slack = request->slack,
                              .on_axis = real && formula_is_all(&request->formula, FORMULA_BURNING_SHIP)};
    Computation it = {request, task, .state.sensitivity = sensitivity_at_start(request), .watch = orbit_watch(request),
                      .summary = summary};
    long most_bits = it.state.sensitivity.most_bits;
    it.prefixes.tree = &it.builder.tree;
    orbit_builder_init(&it.builder, orbit, request->radius);
    stepper_init(&it.state.stepper, request, most_bits);
    replayer_init(&it.replayer, &it.builder.tree, most_bits, task);
    bool done = follow(&it, error);
    replayer_clear(&it.replayer);
    stepper_clear(&it.state.stepper);
    orbit_builder_clear(&it.builder);
    *copy = it.watch.copy;
    if (!done || copy->period) orbit_clear(orbit);
    return done;
}

// Samples will be as far from the end of one period as the nucleus is, so its BLAs must be that much more accurate.
bool orbit_compute(const OrbitRequest *request, ReferenceOrbit *orbit, Task *task, Error *error) {
    enum { SPARE_BITS = 5 }; // for the minibrot's extent, and for a few notches of the wheel
    SuspectedCopy copy;
    if (!compute(request, orbit, NULL, &copy, task, error)) return false;
    if (!copy.period) return true;
    OrbitRequest period = *request;
    period.limit = copy.period;
    period.shortest_copy = period.patience = 0;
    period.slack = MIN(request->slack, 0) - MAX((int)copy.size_bits + SPARE_BITS - REFERENCE_REACH_BITS, 0);
    if (!compute(&period, orbit, NULL, &copy, task, error)) return false;
    orbit->end = ORBIT_END_COPY;
    return true;
}

bool orbit_summarise(const OrbitRequest *request, OrbitSummary *summary, Task *task, Error *error) {
    ReferenceOrbit orbit;
    SuspectedCopy none;
    bool done = compute(request, &orbit, summary, &none, task, error);
    orbit_clear(&orbit);
    return done;
}
