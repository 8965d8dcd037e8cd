#include "solve/typed/find/minibrot.h"

#include "solve/minibrot_query.h"
#include "solve/typed/agreement.h"
#include "solve/typed/deep/step/form.h"
#include "solve/typed/find/component.h"
#include "view/typed_formula.h"

// The grids of seeds have 1, 3, 9 and more to a side. All up to the first of these are tried for a lower period.
enum { SURE_SIDE = 9, FINEST_SIDE = 27 };
// The budget: so many steps, and so many times the first period that is tried.
enum { LEAST_STEPS = 1 << 18, TIMES_THE_PERIOD = 256 };
// An orbit tells nothing more of its patch once that has grown to 2 to this power.
enum { SPREAD_BITS = 6 };

typedef struct {
    const Location *view;
    MinibrotQuery query;
    TwinSetting setting;
    double power;
    Wide largest;
    TypedComponent best, trial; // the period of the first is 0 until there is one
} TypedSearch;

static bool is_wanted(const TypedSearch *search, Position at) {
    const Location *view = search->view;
    return at.x >= 0 && at.x <= view->width && at.y >= 0 && at.y <= view->height &&
           hypot(at.x - search->query.near.x, at.y - search->query.near.y) <= search->query.radius;
}

static void try_period(TypedSearch *search, const Point *seed, WideComplex way, int64_t period, Wide radius) {
    TypedComponent *trial = &search->trial;
    point_copy(&trial->nucleus, seed);
    point_add(&trial->nucleus, way);
    trial->period = period;
    if (!component_locate(&search->setting, search->power, wide_shifted(radius, 1), trial) ||
        !wide_less(trial->size, search->largest) || !is_wanted(search, view_position(search->view, &trial->nucleus)))
        return;
    point_swap(&search->best.nucleus, &trial->nucleus);
    search->best.period = period;
    search->best.size = trial->size;
}

// Whether the orbit is back where it was at the last power of two, and spreads no more.
static bool has_settled(WideComplex marks[2], WideComplex gap, WideComplex slope, int64_t count) {
    enum { SETTLED_BITS = 40 };
    bool settled = count > 1 && wide_complex_sub(gap, marks[0]).exponent < -SETTLED_BITS &&
                   wide_complex_sub(slope, marks[1]).exponent < slope.exponent - SETTLED_BITS / 2;
    if ((count & (count - 1)) == 0) marks[0] = gap, marks[1] = slope;
    return settled;
}

// A gate of n steps spreads a patch no more than n^3 times, and may hold it for ever.
static bool is_stalled(WideComplex slope, int64_t count) {
    enum { PATIENCE = 1024 };
    return count > PATIENCE && slope.exponent < 3 * binary_exponent((double)count);
}

// Tries the first few steps at which Newton's method points into the patch about the seed.
static void scan_patch(TypedSearch *search, const Point *seed, Wide radius) {
    enum { MOST_TRIES = 3 };
    TwinOrbits twins;
    int tries = 0;
    WideComplex marks[2] = {0};
    if (!twins_init(&twins, &search->setting, seed, TWINS_BY_PIXEL, 32 - search->setting.bits)) return;
    for (int64_t count = 1; (!search->best.period || count < search->best.period) && twins_step(&twins); count++) {
        WideComplex gap = twins_gap(&twins), slope = twins_slope(&twins);
        WideComplex way = wide_complex_div(wide_complex_times(gap, -1), slope);
        if (has_settled(marks, gap, slope, count) || is_stalled(slope, count) ||
            slope.exponent + radius.exponent > MAX(gap.exponent, 0) + SPREAD_BITS)
            break;
        if (!wide_less(wide_complex_abs(way), radius)) continue;
        search->setting.steps_left += count * TIMES_THE_PERIOD * !search->trial.period;
        try_period(search, seed, way, count, radius);
        if (++tries == MOST_TRIES) break;
    }
    twins_clear(&twins);
}

static void scan_grid(TypedSearch *search, int side) {
    double spacing = 2 * search->query.radius / side;
    Wide radius = wide_times(view_longest_step(search->view), side == 1 ? spacing / 2 : spacing);
    Point seed;
    point_init(&seed);
    for (int i = 0; i < side * side && search->setting.steps_left > 0 && !task_cancelled(search->setting.task); i++) {
        int row = i / side;
        Position at = {search->query.near.x + (i % side - (side - 1) / 2.0) * spacing,
                       search->query.near.y + (row - (side - 1) / 2.0) * spacing};
        if (side > 1 && !is_wanted(search, at)) continue;
        view_point_finely(search->view, at, search->setting.bits, &seed);
        scan_patch(search, &seed, radius);
    }
    point_clear(&seed);
}

static bool check_formula(const DeepForm *form, Error *error) {
    if (!form->analytic)
        return FAIL(error, STATUS_BAD_INPUT,
                    "minibrots are found only in an analytic formula, and this one has re, im, conj, arg or a modulus");
    if (form->carried > 1)
        return FAIL(
            error, STATUS_BAD_INPUT,
            "minibrots are found only where a step passes on z alone, and this one needs n or another variable");
    return form->uses_pixel || FAIL(error, STATUS_BAD_INPUT, "the step does not use c, so it has no minibrots");
}

// Off the centre, which may be a point where the formula degenerates.
static bool check_start(TypedSearch *search, Error *error) {
    const double least_power = 1.2;
    Point *pixel = &search->trial.nucleus;
    view_point(search->view, (Position){0.61 * search->view->width, 0.43 * search->view->height}, pixel);
    search->power = power_at_start(&search->setting, pixel);
    return (search->power >= least_power && isfinite(search->power)) ||
           FAIL(error, STATUS_BAD_INPUT,
                "minibrots are found only where z starts at a critical point, at which the step's derivative is 0");
}

static bool search_view(TypedSearch *search, Location *view, Error *error) {
    if (!check_start(search, error)) return false;
    for (int side = 1; side <= (search->best.period ? SURE_SIDE : FINEST_SIDE); side *= 3) scan_grid(search, side);
    if (!task_may_continue(search->setting.task, error)) return false;
    if (!search->best.period)
        return FAIL(error, STATUS_FAILED, "no minibrot found here%s",
                    search->setting.steps_left > 0 ? "" : " in time; try nearer a filament");
    Wide side = query_side(view, search->query, search->best.size, search->power);
    view_frame_nucleus(view, &search->best.nucleus, side, side);
    view->stretch = 1;
    view->stretch_angle = 0;
    return true;
}

bool typed_minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error) {
    if (view->julia) return FAIL(error, STATUS_BAD_INPUT, "a Julia set has no minibrots");
    Recurrence recurrence;
    DeepForm form = {0};
    TypedSearch search = {view,
                          query_with_radius(view, query),
                          {&recurrence, agreement_bits(view), task, MAX(LEAST_STEPS, view->iterations)},
                          .largest = query_largest_size(view, query)};
    point_init(&search.best.nucleus);
    point_init(&search.trial.nucleus);
    bool found = view_recurrence(view, &recurrence, error) && view_recurrence(view, &form.recurrence, error);
    form.recurrence.paint = form.recurrence.paint_inside = ZERO_NODE;
    task_report(task, "minibrot", 0);
    found = found && (deep_form_init(&form) || FAIL_MEMORY(error)) && check_formula(&form, error) &&
            search_view(&search, view, error);
    if (found) *period = search.best.period;
    point_clear(&search.best.nucleus);
    point_clear(&search.trial.nucleus);
    deep_form_clear(&form);
    recurrence_clear(&recurrence);
    return found;
}
