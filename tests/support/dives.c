#include "support/dives.h"

#include <complex.h>

#include "support/fields.h"
#include "support/landmarks.h"

// The diver sees a small picture with a limit that follows its counts, as far as is bearable.
enum { SIDE = 12, PIXELS = SIDE * SIDE, FIRST_LIMIT = 500, TIMES_THE_FASTEST = 40, MOST_PERIODS = 1 << 17 };

typedef struct {
    Random random;
    Location *view;
    Renderer *renderer;
    Copy copy;
} Diver;

static bool borders_inside(const Field *field, int i) {
    const int64_t *counts = field->counts;
    return (i % SIDE && counts[i - 1] < 0) || ((i + 1) % SIDE && counts[i + 1] < 0) ||
           (i >= SIDE && counts[i - SIDE] < 0) || (i + SIDE < PIXELS && counts[i + SIDE] < 0);
}

// One that escapes beside the inside, or else the slowest; or, if asked, one of the inside.
static int target_in(const Field *field, bool inside, Random *random) {
    int first = random_below(random, PIXELS), slowest = PIXELS / 2 + SIDE / 2;
    for (int k = 0; k < PIXELS; k++) {
        int i = (first + k * 89) % PIXELS;
        if ((field->counts[i] < 0) == inside && borders_inside(field, i)) return i;
        if (field->counts[i] > field->counts[slowest]) slowest = i;
    }
    return slowest;
}

static void zoom_in(Diver *diver, int times, bool inside) {
    Location *view = diver->view;
    for (; times > 0 && view->iterations < MOST_PERIODS * diver->copy.period; times--) {
        Field field = field_from(diver->renderer, view, FIELD_COUNTS);
        int target = target_in(&field, inside, &diver->random), row = target / SIDE;
        int64_t fastest = view->iterations;
        for (int i = 0; i < PIXELS; i++) fastest = field.counts[i] > 0 ? MIN(fastest, field.counts[i]) : fastest;
        field_free(&field);
        view_point(view, (Position){target % SIDE + 0.5, row + 0.5}, &view->centre);
        view_set_zoom(view, wide_times(view->zoom, random_between(&diver->random, 2, 4)));
        view->iterations = CLAMP(TIMES_THE_FASTEST * fastest, view->iterations, 4 * view->iterations);
    }
}

void dive_along_edge(Location *view, int times, Random *random) {
    Error error;
    int width = view->width, height = view->height;
    Diver diver = {*random, view, renderer_create(&(RenderOptions){.threads = 1}, &error),
                   .copy.period = view->iterations};
    view->width = view->height = SIDE;
    zoom_in(&diver, times, false);
    view->width = width;
    view->height = height;
    *random = diver.random;
    renderer_destroy(diver.renderer);
}

static void along_the_edge(Diver *diver) {
    zoom_in(diver, 2 + random_below(&diver->random, 32), false);
}

static void look_at_copy(Diver *diver, double complex spot, double span) {
    Location *view = diver->view;
    const Copy *copy = &diver->copy;
    point_copy(&view->centre, &copy->nucleus);
    view_set_zoom(view, wide_div(wide_from(4 / span), wide_complex_abs(copy->unit)));
    point_add(&view->centre, wide_complex_mul(copy->unit, wide_complex_scaled(creal(spot), cimag(spot), 0)));
    view->iterations = FIRST_LIMIT * copy->period;
}

static void to_a_minibrot(Diver *diver) {
    Location *view = diver->view;
    (random_below(&diver->random, 2) ? view_wander : view_follow_filament)(view, 1 + random_below(&diver->random, 12),
                                                                           &diver->random);
    copy_find(view, wide_div(wide_from(2), view->zoom), &diver->copy);
    look_at_copy(diver, 0, 4);
}

static void along_a_minibrots_edge(Diver *diver) {
    to_a_minibrot(diver);
    zoom_in(diver, 1 + random_below(&diver->random, 16), false);
}

static void into_the_black(Diver *diver) {
    (random_below(&diver->random, 2) ? along_the_edge : along_a_minibrots_edge)(diver);
    zoom_in(diver, 1, true);
    view_set_zoom(diver->view, wide_times(diver->view->zoom, exp2(random_between(&diver->random, 3, 30))));
}

// Toward the point of the main component's rim where the multiplier has that angle, in turns.
static void to_the_rim(Diver *diver, double turn) {
    to_a_minibrot(diver);
    int power = diver->view->formula.steps[0].power;
    double near = exp2(random_between(&diver->random, -14, -3));
    double complex root = cexp(2 * M_PI * turn * I), spot = main_component(power, root * cexp(near * I));
    look_at_copy(diver, spot, cabs(spot - main_component(power, root)) * exp2(random_between(&diver->random, -5, 1)));
}

static void into_a_cusp(Diver *diver) {
    to_the_rim(diver, 0);
}

static void into_a_neck(Diver *diver) {
    to_the_rim(diver, 1.0 / (2 + random_below(&diver->random, 4)));
}

static void onto_a_rim(Diver *diver) {
    to_the_rim(diver, random_between(&diver->random, 0, 1));
}

static Formula usual_formula(Random *random) {
    int share = random_below(random, 10);
    if (share < 5) return formula_named(FORMULA_MANDELBROT, 2);
    if (share < 7) return formula_named(FORMULA_MANDELBROT, 3 + random_below(random, MAX_POWER - 2));
    return formula_named(1 + random_below(random, FORMULA_KINDS - 1), share < 9 ? 2 : 3 + random_below(random, 3));
}

const char *dive_view(uint64_t seed, Location *view) {
    static const struct {
        const char *name;
        void (*dive)(Diver *diver);
    } kinds[] = {{"along the edge", along_the_edge}, {"along the edge", along_the_edge},
                 {"to a minibrot", to_a_minibrot},   {"along a minibrot's edge", along_a_minibrots_edge},
                 {"into the black", into_the_black}, {"into a cusp", into_a_cusp},
                 {"into a neck", into_a_neck},       {"onto a rim", onto_a_rim}};
    Error error;
    Diver diver = {.random = {seed}, .view = view, .renderer = renderer_create(&(RenderOptions){.threads = 1}, &error)};
    diver.random.state = random_bits(&diver.random);
    location_init(view);
    copy_init(&diver.copy);
    view->formula = usual_formula(&diver.random);
    view->width = view->height = SIDE;
    view->iterations = FIRST_LIMIT;
    view_go_home(view);
    int kind = (int)(seed % COUNT_OF(kinds));
    kinds[kind].dive(&diver);
    view->width = 160;
    view->height = 90;
    if (random_below(&diver.random, 2)) solver_for(view)->unstretch(view, NULL, &error);
    view->iterations = ITERATIONS_AUTO;
    point_clear(&diver.copy.nucleus);
    renderer_destroy(diver.renderer);
    return kinds[kind].name;
}

void find_small_copy(Location *view, Formula formula, Random *random, Copy *copy) {
    view_at(view, "0", "0", "1", 48, 27, 0);
    view->formula = formula;
    for (copy_init(copy); copy->unit.exponent > -44 || copy->period > 400;) {
        point_clear(&copy->nucleus);
        copy_init(copy);
        view_go_home(view);
        view->iterations = 400;
        view_follow_filament(view, 9 + formula_highest_power(&formula), random);
        copy_find(view, wide_div(wide_from(2), view->zoom), copy);
    }
}

void find_tip_copy(Location *view, int period, Copy *copy) {
    double distance = 1.5 * M_PI * M_PI / pow(4, period);
    copy_init(copy);
    view_at(view, "-2", "0", "1", 48, 27, 2 * period);
    view_set_zoom(view, wide_from(1 / distance));
    point_add(&view->centre, wide_complex_scaled(distance, 0, 0));
    assert_true(copy_find(view, wide_from(distance / 16), copy));
    assert_int_equal(copy->period, period);
}

void look_into_copy(Location *view, const Copy *copy, double _Complex centre, double height) {
    point_copy(&view->centre, &copy->nucleus);
    view_set_zoom(view, wide_div(wide_from(4 / height), wide_complex_abs(copy->unit)));
    point_add(&view->centre, wide_complex_mul(copy->unit, wide_complex_scaled(creal(centre), cimag(centre), 0)));
    view->iterations = 1000 * copy->period;
}
