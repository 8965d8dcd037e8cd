// The orbit of a patch's centre tells the lowest period for which the patch may hold a nucleus. Patches are tried in
// the order of that period. One whose nucleus is out of view, or is a mere bulb's, is cut into four.
#include "deep/minibrot.h"

#include "deep/nucleus.h"
#include "deep/orbit.h"
#include "deep/orbit_builder.h"

enum { MOST_PATCHES = 2048, MOST_CUTS = 7, ORBITS_A_REFINEMENT = 6 };
// The search gives up after this many steps of orbit beyond its first patch.
static const int64_t step_budget = 1 << 24, longest_period = 1 << 26;
// The frame's side, in sizes: the set reaches 2 from its nucleus.
static const double frame_sizes = 4.4;

typedef struct {
    Position centre;
    double half_side; // in pixels
    int64_t period;
} Patch;

typedef struct {
    const Location *view;
    Position near;
    double radius;
    bool only_deeper;
    Task *task;
    Patch patches[MOST_PATCHES];
    int patch_count, tried;
    int64_t steps;
    Point best; // valid once nucleus.period is set
    Nucleus nucleus;
} Search;

static bool in_range(const Search *search, Position at, double margin) {
    return hypot(at.x - search->near.x, at.y - search->near.y) <= search->radius + M_SQRT2 * margin &&
           fabs(at.x - search->view->width / 2.0) <= search->view->width / 2.0 + margin &&
           fabs(at.y - search->view->height / 2.0) <= search->view->height / 2.0 + margin;
}

static Wide patch_radius(const Search *search, Patch patch) {
    return wide_times(view_pixel_size(search->view), MIN(M_SQRT2 * patch.half_side, search->radius));
}

static bool add_patch(Search *search, Patch patch, Error *error) {
    if (!in_range(search, patch.centre, patch.half_side) || search->tried == MOST_PATCHES) return true;
    Point zero, c;
    point_init(&zero);
    point_init(&c);
    view_point(search->view, patch.centre, &c);
    OrbitRequest request = {.kind = ORBIT_OF_C,
                            .formula = search->view->formula,
                            .radius = 256,
                            .start = &zero,
                            .c = &c,
                            .pixel = view_pixel_size(search->view),
                            .view_radius = patch_radius(search, patch),
                            .limit = longest_period,
                            .stop_if_attracted = true,
                            .kernels = kernels_for(isa_best())};
    ReferenceOrbit orbit;
    Task quiet = {.parent = search->task};
    bool computed = orbit_compute(&request, &orbit, &quiet, error);
    if (computed) {
        patch.period = orbit.steps;
        if (search->tried++) search->steps += patch.period;
        if (orbit.end == ORBIT_END_NUCLEUS) search->patches[search->patch_count++] = patch;
    }
    orbit_clear(&orbit);
    point_clear(&zero);
    point_clear(&c);
    return computed;
}

static bool cut_patch(Search *search, Patch patch, Error *error) {
    double half = patch.half_side / 2;
    for (int i = 0; i < 4 && half * (1 << MOST_CUTS) >= search->radius; i++) {
        Position centre = {patch.centre.x + (i % 2 ? half : -half), patch.centre.y + (i / 2 ? half : -half)};
        if (!add_patch(search, (Patch){centre, half, 0}, error)) return false;
    }
    return true;
}

static Patch take_lowest(Search *search) {
    int lowest = 0;
    for (int i = 1; i < search->patch_count; i++)
        if (search->patches[i].period < search->patches[lowest].period) lowest = i;
    Patch patch = search->patches[lowest];
    search->patches[lowest] = search->patches[--search->patch_count];
    return patch;
}

// A bulb is kept only until a true copy turns up.
static bool is_better(Nucleus found, Nucleus best) {
    return !best.period || (found.is_bulb == best.is_bulb ? found.period < best.period : best.is_bulb);
}

static bool is_too_large(const Search *search, Nucleus found) {
    const Location *view = search->view;
    Wide side = wide_times(view_pixel_size(view), MIN(view->width, view->height));
    return search->only_deeper && wide_less(side, wide_times(found.size, 1.1 * frame_sizes));
}

static void try_patch(Search *search, Patch patch) {
    Point c;
    Nucleus found;
    point_init(&c);
    view_point(search->view, patch.centre, &c);
    Task quiet = {.parent = search->task};
    if (nucleus_refine(search->view->formula, patch.period, patch_radius(search, patch), NUCLEUS_ROUGHLY, &c, &found,
                       &quiet) &&
        in_range(search, view_position(search->view, &c), 0) && !is_too_large(search, found) &&
        is_better(found, search->nucleus)) {
        search->nucleus = found;
        point_copy(&search->best, &c);
    }
    point_clear(&c);
}

static bool cannot_improve(const Search *search, Patch patch) {
    return search->nucleus.period && !search->nucleus.is_bulb && search->nucleus.period <= patch.period;
}

static bool run_search(Search *search, Error *error) {
    task_report(search->task, "period", 0);
    if (!add_patch(search, (Patch){search->near, search->radius, 0}, error)) return false;
    while (search->patch_count && search->steps < step_budget) {
        Patch patch = take_lowest(search);
        if (cannot_improve(search, patch)) break;
        try_patch(search, patch);
        search->steps += patch.period * ORBITS_A_REFINEMENT;
        task_report(search->task, "period", MIN((double)search->steps / (double)step_budget, 1));
        if (!cannot_improve(search, patch) && !cut_patch(search, patch, error)) return false;
    }
    const Location *view = search->view;
    bool found = search->nucleus.period && nucleus_refine(view->formula, search->nucleus.period, view_pixel_size(view),
                                                          NUCLEUS_FULLY, &search->best, &search->nucleus, search->task);
    return task_may_continue(search->task, error) &&
           (found || FAIL(error, STATUS_FAILED, "no minibrot found here; try nearer the edge of the set"));
}

// Drops the digits far below the size, which are only Newton's last error.
static void round_to_size(mpfr_ptr number, Wide size) {
    long bits = mpfr_regular_p(number) ? mpfr_get_exp(number) - size.exponent + 72 : 0;
    if (bits <= 0)
        mpfr_set_zero(number, 1);
    else
        mpfr_prec_round(number, MAX(bits, 64), MPFR_RNDN);
}

// One more period takes the offset w from the nucleus, in sizes, to w^p. So what lies at w lies p times at its p-th
// root.
static Wide side_on_the_way(const Location *view, Wide size, int doublings) {
    Wide side = wide_times(size, frame_sizes);
    if (!doublings) return side;
    double way = wide_log2(wide_times(view_pixel_size(view), MIN(view->width, view->height))) - wide_log2(side);
    return wide_mul(side, wide_exp2(MAX(way, 0) / pow(view->formula.steps[0].power, doublings)));
}

bool minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error) {
    if (view->julia) return FAIL(error, STATUS_BAD_INPUT, "a Julia set has no minibrots");
    if (query.radius == 0) {
        query.near = (Position){view->width / 2.0, view->height / 2.0};
        query.radius = hypot(query.near.x, query.near.y);
    }
    Search search = {
        .view = view, .near = query.near, .radius = query.radius, .only_deeper = query.only_deeper, .task = task};
    point_init(&search.best);
    bool found = run_search(&search, error);
    if (found) {
        Wide side = wide_times(search.nucleus.size, frame_sizes);
        round_to_size(search.best.re, side);
        round_to_size(search.best.im, side);
        point_copy(&view->centre, &search.best);
        side = side_on_the_way(view, search.nucleus.size, query.doublings);
        view_fit(view, side, side);
        view->iterations = ITERATIONS_AUTO;
        *period = search.nucleus.period;
    }
    point_clear(&search.best);
    return found;
}
