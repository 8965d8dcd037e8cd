#include "hunt/awkward.h"

#include <complex.h>

#include "solve/steps/find/unstretch.h"
#include "support/dives.h"
#include "support/fields.h"
#include "support/landmarks.h"

// A view in the making. A kind of place sets its centre, the span of the frame's long side, and its limit.
typedef struct {
    Random random;
    Location *view;
    Copy copy; // the last that the way led past
    Wide span;
} Maker;

static bool chance(Maker *maker, double probability) {
    return random_between(&maker->random, 0, 1) < probability;
}

static int whole_between(Maker *maker, int least, int most) {
    return least + random_below(&maker->random, most - least + 1);
}

static double log_uniform(Maker *maker, double least, double most) {
    return exp(random_between(&maker->random, log(least), log(most)));
}

#define ONE_OF(maker, choices) ((choices)[random_below(&(maker)->random, COUNT_OF(choices))])

static double complex any_direction(Maker *maker) {
    return cexp(random_between(&maker->random, 0, 2 * M_PI) * I);
}

static WideComplex scaled(double complex z, Wide size) {
    return wide_complex_scaled(creal(z) * size.mantissa, cimag(z) * size.mantissa, size.exponent);
}

static void move_centre(Maker *maker, WideComplex offset) {
    point_refine(&maker->view->centre, offset.re != 0 || offset.im != 0 ? 64 - offset.exponent : 0);
    point_add(&maker->view->centre, offset);
}

static void set_centre(Maker *maker, double complex z) {
    mpfr_set_d(maker->view->centre.re, creal(z), MPFR_RNDN);
    mpfr_set_d(maker->view->centre.im, cimag(z), MPFR_RNDN);
}

static void choose_formula(Maker *maker) {
    Formula *formula = &maker->view->formula;
    if (chance(maker, 0.45)) return;
    int steps = chance(maker, 0.7) ? 1 : whole_between(maker, 2, 4);
    *formula = (Formula){.count = steps, .usual_power = 2};
    for (int i = 0; i < steps; i++) {
        FormulaKind kind = chance(maker, 0.3) ? whole_between(maker, 0, 1) : whole_between(maker, 0, FORMULA_KINDS - 1);
        FormulaStep *step = &formula->steps[i];
        *step = formula_named(kind, chance(maker, 0.6) ? 2 : whole_between(maker, 3, MAX_POWER)).steps[0];
        step->own_power = step->power != 2;
        if (!chance(maker, 0.15)) continue;
        step->before = (uint8_t)random_below(&maker->random, FOLD_KINDS);
        step->after = (uint8_t)random_below(&maker->random, FOLD_KINDS);
    }
}

// The bits of a view's depth: often where one kind of arithmetic hands over to the next, or would overflow.
static double any_depth(Maker *maker) {
    int power = formula_highest_power(&maker->view->formula);
    const double edges[] = {6, 14, 32, 44, 395, 504, 792, 800.0 / power, 1014, 1066};
    double bits =
        chance(maker, 0.5) ? ONE_OF(maker, edges) + random_between(&maker->random, -5, 5) : log_uniform(maker, 4, 1500);
    if (chance(maker, 0.002) && power == 2) return log_uniform(maker, 2000, 12000);
    return maker->view->julia ? MIN(bits, 2400.0 / power) : bits; // its orbits have p times the digits
}

static void set_depth(Maker *maker, double bits) {
    maker->span = wide_exp2(-bits);
    maker->view->iterations = (int64_t)(3 * bits) + whole_between(maker, 100, 1000);
}

static void wander_from_home(Maker *maker, int decades, int64_t limit) {
    view_go_home(maker->view);
    maker->view->iterations = limit;
    (chance(maker, 0.5) ? view_wander : view_follow_filament)(maker->view, decades, &maker->random);
    maker->span = wide_div(wide_from(4), maker->view->zoom);
}

// An orbit that lands on a repelling cycle has detail at any depth.
static bool find_cycle(Maker *maker, double bits) {
    int early = whole_between(maker, 2, 7), period = whole_between(maker, 1, 3) * maker->view->formula.count;
    return settle_on_cycle(maker->view, early, early + period, wide_from(0.1), (long)bits);
}

static void dive_at_cycle(Maker *maker, double bits) {
    enum { TRIES = 4 };
    for (int tries = 0; tries < TRIES; tries++) {
        wander_from_home(maker, 1, 16);
        if (find_cycle(maker, bits)) break;
    }
    set_depth(maker, bits);
}

static void dive_on_axis(Maker *maker, double bits) {
    const Formula *formula = &maker->view->formula;
    double tip = -pow(2, 1.0 / (formula->steps[0].power - 1));
    set_centre(maker, chance(maker, 0.5) ? tip : tip * random_between(&maker->random, 0.7, 1));
    if (chance(maker, 0.15))
        set_centre(maker, chance(maker, 0.5) ? I : -I);
    else if (mpfr_cmp_d(maker->view->centre.re, -2))
        find_cycle(maker, bits);
    set_depth(maker, bits);
}

static void on_an_axis(Maker *maker) {
    dive_on_axis(maker, any_depth(maker));
}

static void beside_an_axis(Maker *maker) {
    on_an_axis(maker);
    double complex way = chance(maker, 0.8) ? I : 1;
    double spans = chance(maker, 0.5) ? log_uniform(maker, 1e-3, 2) : log_uniform(maker, 1e-30, 1e3);
    move_centre(maker, scaled(chance(maker, 0.5) ? way : -way, wide_times(maker->span, spans)));
}

static void at_a_cycle(Maker *maker) {
    dive_at_cycle(maker, any_depth(maker));
}

static void on_a_band_edge(Maker *maker) {
    double bits = log_uniform(maker, 10, 200);
    maker->view->escape_radius = MIN(maker->view->escape_radius, 0x1p32);
    wander_from_home(maker, 1, 12);
    settle_on_band_edge(maker->view, scaled(any_direction(maker), wide_from(4)), (long)bits + 8);
    set_depth(maker, bits);
}

static void in_dense_detail(Maker *maker) {
    wander_from_home(maker, whole_between(maker, 1, 24), (int64_t)log_uniform(maker, 200, 4000));
}

// `spot` is in the copy's own terms, as is the span.
static void look_at_copy(Maker *maker, double complex spot, double span, double periods) {
    const Copy *copy = &maker->copy;
    point_copy(&maker->view->centre, &copy->nucleus);
    point_refine(&maker->view->centre, 128 - copy->unit.exponent);
    point_add(&maker->view->centre, wide_complex_mul(copy->unit, scaled(spot, wide_from(1))));
    maker->span = wide_times(wide_complex_abs(copy->unit), span);
    maker->view->iterations = (int64_t)((double)copy->period * periods) + 200;
}

static void find_copy_nearby(Maker *maker) {
    enum { TRIES = 3 };
    for (int tries = 0; tries < TRIES; tries++) {
        move_centre(maker, scaled(chance(maker, 0.3) ? 0.5 : 0.5 * any_direction(maker), maker->span));
        if (copy_find(maker->view, maker->span, &maker->copy)) return;
    }
}

// A copy is about twice as deep as the view that finds it.
static void find_first_copy(Maker *maker, double most_bits) {
    double bits = any_depth(maker) / 2;
    if (bits > most_bits || chance(maker, 0.4)) bits = random_between(&maker->random, 3, 30);
    (chance(maker, 0.4) ? dive_on_axis : dive_at_cycle)(maker, bits);
    find_copy_nearby(maker);
}

// Share 1 is the copy, 3/4 its embedded Julia set, and 1/2 where the way to it leaves the larger pattern.
static void stop_on_the_way(Maker *maker, double share) {
    look_at_copy(maker, 0, 4, log_uniform(maker, 10, 100));
    maker->span = wide_exp2(wide_log2(maker->span) * share);
}

static void at_a_minibrot(Maker *maker) {
    find_first_copy(maker, 600);
    look_at_copy(maker, chance(maker, 0.5) ? 0 : any_direction(maker), log_uniform(maker, 0.3, 30),
                 log_uniform(maker, 10, 200));
    if (maker->copy.period > 200 || chance(maker, 0.4)) return;
    // Along its edge, in any formula, as far as its return map serves and further.
    look_at_copy(maker, 0, 4, 200);
    view_set_zoom(maker->view, wide_div(wide_from(4), maker->span));
    dive_along_edge(maker->view, whole_between(maker, 1, 6), &maker->random);
    maker->view->iterations = MIN(maker->view->iterations, 400 * maker->copy.period);
    view_wander(maker->view, whole_between(maker, 0, 8), &maker->random);
    maker->span = wide_div(wide_from(4), maker->view->zoom);
}

static void on_the_way_to_a_minibrot(Maker *maker) {
    find_first_copy(maker, 600);
    stop_on_the_way(maker, random_between(&maker->random, 0.45, 1));
}

static void in_a_morphed_julia_set(Maker *maker) {
    find_first_copy(maker, 40);
    for (int morphs = whole_between(maker, 1, 3); morphs > 0; morphs--) {
        stop_on_the_way(maker, random_between(&maker->random, 0.65, 0.9));
        find_copy_nearby(maker);
    }
    stop_on_the_way(maker, chance(maker, 0.3) ? 1 : random_between(&maker->random, 0.7, 1));
}

// The orbit of a copy's own minibrot repeats its start, once for each period of the outer one.
static void near_nested_minibrots(Maker *maker) {
    find_first_copy(maker, 30);
    for (int levels = whole_between(maker, 1, 3); levels > 0; levels--) {
        const double complex spots[] = {-1.75, -1.94, -1.995, -0.16 + 1.03 * I, I, 1.1 * any_direction(maker)};
        look_at_copy(maker, ONE_OF(maker, spots), log_uniform(maker, 1e-3, 0.05), 0);
        find_copy_nearby(maker);
    }
    stop_on_the_way(maker, random_between(&maker->random, 0.8, 1.02));
}

// A dive at a copy's own tip or branch point passes close by 0 once a period, all the way down.
static void deep_in_a_minibrot(Maker *maker) {
    find_first_copy(maker, 150);
    if (chance(maker, 0.4)) {
        look_at_copy(maker, chance(maker, 0.5) ? -2 : I, log_uniform(maker, 1e-6, 0.05), 0);
        find_copy_nearby(maker);
    }
    int64_t period = maker->copy.period;
    double bits = MIN(log_uniform(maker, 20, 400), 30000.0 / (double)period);
    look_at_copy(maker, chance(maker, 0.5) ? -2 : I, 0.2, 2 * bits + 20);
    settle_on_cycle(maker->view, 2 * period, 4 * period, maker->span, (long)(bits - wide_log2(maker->span)));
    maker->span = wide_mul(maker->span, wide_exp2(-bits));
}

static void drop_folds_mostly(Maker *maker) {
    if (chance(maker, 0.7))
        maker->view->formula = formula_named(FORMULA_MANDELBROT, maker->view->formula.steps[0].power);
}

// Beside a cusp, a neck or any other point of the main component's edge, orbits take about `dwell` periods to get by.
// The channel between the components runs along the tangent of the multiplier's circle.
static void by_the_edge(Maker *maker, double turn) {
    double steps = chance(maker, 0.1) ? log_uniform(maker, 1e4, 1e5) : log_uniform(maker, 500, 1e4);
    double dwell = MAX(steps / (double)maker->copy.period, 8);
    int power = maker->view->formula.steps[0].power;
    double complex along = chance(maker, 0.5) ? I : -I, way = chance(maker, 0.7) ? along : any_direction(maker);
    double complex root = cexp(2 * M_PI * turn * I), spot = main_component(power, root * (1 + 2 * M_PI * way / dwell));
    double span = cabs(spot - main_component(power, root)) * log_uniform(maker, 2 / dwell, 10);
    look_at_copy(maker, spot, span, dwell * log_uniform(maker, 1.5, 8));
}

static double any_neck(Maker *maker) {
    return 1.0 / whole_between(maker, 2, 4);
}

static void by_any_copys_edge(Maker *maker, double turn) {
    drop_folds_mostly(maker);
    if (chance(maker, 0.7)) find_first_copy(maker, 40);
    by_the_edge(maker, turn);
}

static void at_a_cusp(Maker *maker) {
    by_any_copys_edge(maker, 0);
}

static void in_a_neck(Maker *maker) {
    by_any_copys_edge(maker, any_neck(maker));
}

static void at_a_minibrots_edge(Maker *maker) {
    by_any_copys_edge(maker, random_between(&maker->random, 0, 1));
}

static void take_centre_as_c(Maker *maker) {
    point_copy(&maker->view->julia_c, &maker->view->centre);
    maker->view->julia = true;
}

static void look_at_zero(Maker *maker, Wide span) {
    set_centre(maker, 0);
    maker->span = span;
    if (chance(maker, 0.3)) move_centre(maker, scaled(0.3 * any_direction(maker), span));
}

// Its c feels the last digits of any arithmetic twice over: the copy is small, and c lies by the copy's edge.
static void in_a_small_julia_set(Maker *maker) {
    drop_folds_mostly(maker);
    (chance(maker, 0.6) ? dive_on_axis : dive_at_cycle)(maker, random_between(&maker->random, 3, 45));
    find_copy_nearby(maker);
    by_the_edge(maker, chance(maker, 0.5)   ? 0
                       : chance(maker, 0.6) ? any_neck(maker)
                                            : random_between(&maker->random, 0, 1));
    take_centre_as_c(maker);
    look_at_zero(maker, wide_times(maker->copy.julia_size, log_uniform(maker, 0.3, 8)));
}

// The orbit of 0 escapes, but only after it has passed close by 0 again and again.
static void in_julia_dust_about_zero(Maker *maker) {
    drop_folds_mostly(maker);
    find_first_copy(maker, 45);
    look_at_copy(maker, log_uniform(maker, 0.7, 3) * any_direction(maker), 1, log_uniform(maker, 100, 1000));
    take_centre_as_c(maker);
    look_at_zero(maker, wide_times(maker->copy.julia_size, log_uniform(maker, 0.01, 8)));
}

// The place becomes c. Its Julia set has the place's pattern about c, and the p-th root of that about 0.
static void turn_to_julia_set(Maker *maker) {
    Location *view = maker->view;
    int64_t limit = view->iterations;
    if (chance(maker, 0.5))
        move_centre(maker, scaled(chance(maker, 0.5) ? 0.3 : 0.3 * any_direction(maker), maker->span));
    take_centre_as_c(maker);
    switch (random_below(&maker->random, 6)) {
    case 0: break;
    case 1: look_at_zero(maker, wide_from(3)); break;
    case 2: look_at_zero(maker, wide_exp2(wide_log2(maker->span) / view->formula.steps[0].power)); break;
    case 3: look_at_zero(maker, wide_times(maker->copy.julia_size, log_uniform(maker, 0.5, 20))); break;
    case 4: (chance(maker, 0.7) ? at_a_cycle : on_a_band_edge)(maker); break;
    default: wander_from_home(maker, whole_between(maker, 1, 14), MIN(limit, 4000));
    }
    view->iterations = MAX(view->iterations, limit);
}

// Returns the stride. Most frames have the size of real ones, and some are strips or have a million pixels across.
static int choose_frame(Maker *maker) {
    Location *view = maker->view;
    int along = whole_between(maker, 8, 24), across = whole_between(maker, 6, 15);
    if (chance(maker, 0.05)) {
        along = (int)log_uniform(maker, 1, 400);
        across = 1;
    } else if (view->iterations < 3000 && chance(maker, 0.02)) { // enough for the largest shortcuts
        along = whole_between(maker, 256, 300);
        across = whole_between(maker, 192, 200);
    }
    int stride =
        chance(maker, 0.15)
            ? 1
            : 1 | (int)log_uniform(maker, 3, chance(maker, 0.9) ? 200 : MOST_SIDE / (MAX(along, across) | 1) - 1);
    bool tall = chance(maker, 0.2);
    view->width = stride * (tall ? across : along);
    view->height = stride * (tall ? along : across);
    view->flip = chance(maker, 0.25);
    if (chance(maker, 0.4))
        view->rotate = chance(maker, 0.5) ? 90 * whole_between(maker, 1, 3) : random_between(&maker->random, -360, 360);
    if (chance(maker, formula_folds(&view->formula) ? 0.3 : 0.05)) {
        view->stretch = log_uniform(maker, 1, chance(maker, 0.7) ? 10 : 1e4);
        view->stretch_angle =
            chance(maker, 0.4) ? 90 * whole_between(maker, 0, 1) : random_between(&maker->random, -90, 90);
    }
    view_set_zoom(view, wide_div(wide_from(4.0 * MAX(view->width, view->height) / view->height), maker->span));
    Error error;
    if (formula_folds(&view->formula) && chance(maker, 0.4)) view_unstretch(view, NULL, &error);
    // The middle sample of an odd frame lies exactly on the reference orbit.
    if (chance(maker, view->julia ? 0.8 : 0.3)) {
        view->width = stride * (view->width / stride | 1);
        view->height = stride * (view->height / stride | 1);
    }
    return stride;
}

Awkward awkward_view(uint64_t seed, Location *view) {
    static const struct {
        const char *name;
        void (*make)(Maker *maker);
    } kinds[] = {{"on an axis", on_an_axis},
                 {"beside an axis", beside_an_axis},
                 {"at a cycle", at_a_cycle},
                 {"on a band's edge", on_a_band_edge},
                 {"in dense detail", in_dense_detail},
                 {"at a minibrot", at_a_minibrot},
                 {"on the way to a minibrot", on_the_way_to_a_minibrot},
                 {"in a morphed Julia set", in_a_morphed_julia_set},
                 {"near nested minibrots", near_nested_minibrots},
                 {"deep in a minibrot", deep_in_a_minibrot},
                 {"at a cusp", at_a_cusp},
                 {"in a neck", in_a_neck},
                 {"at a minibrot's edge", at_a_minibrots_edge},
                 {"in a small Julia set", in_a_small_julia_set},
                 {"in Julia dust about 0", in_julia_dust_about_zero}};
    static const double radii[] = {2, 2, 2.5, 4, 1e5, 0x1p32, 1e15, 1e19, 1e100, MOST_ESCAPE_RADIUS};
    Maker maker = {.random = {seed}, .view = view};
    maker.random.state = random_bits(&maker.random);
    location_init(view);
    copy_init(&maker.copy);
    choose_formula(&maker);
    if (chance(&maker, 0.4)) view->escape_radius = ONE_OF(&maker, radii);
    int kind = (int)(seed % COUNT_OF(kinds));
    kinds[kind].make(&maker);
    if (!view->julia && chance(&maker, 0.3)) turn_to_julia_set(&maker);
    if (chance(&maker, 0.05)) view->iterations = (int64_t)log_uniform(&maker, 1, (double)view->iterations);
    point_clear(&maker.copy.nucleus);
    return (Awkward){kinds[kind].name, choose_frame(&maker)};
}
