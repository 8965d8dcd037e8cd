#include "hunt/typed_views.h"

#include <stdlib.h>

#include "solve/solvers.h"
#include "support/random_text.h"
#include "support/typed.h"

enum { SIDE = 12, FIRST_LIMIT = 200, LEAST_DEPTH = 42 };

typedef struct {
    Random random;
    Location *view;
    Renderer *renderer;
} TypedMaker;

// A # stands for a random expression.
typedef struct {
    const char *step, *start, *until;
} Family;

#define ESCAPES "|z| > 50"
#define RESTS "|z| > 1e4 or |z - last| < 1e-6"

static const Family random_families[] = {
    {"t = #; y = z; z = t", "z = 0.7c + 0.1i; y = 0.4 - 0.6i", RESTS},
    {"t = z^2 + c + 0.1#; y = z; z = t", "z = 0.1; y = c", ESCAPES},
    {"t = #^2 + c; y = z; z = t", "z = 0.3i; y = 0.2", ESCAPES},
    {"t = z*# + c; y = z; z = t", "z = c; y = 1", "|re(z)| > 20 or |im(z)| > 30"},
    {"t = z - (z^3 - 1)/(3z^2) + 0.05#; y = z; z = t", "z = c; y = 0", RESTS},
    {"y = y/2 + 0.1#; z = z^2 + y + c", "y = 0.1c", ESCAPES},
    {"z = z^2 + c; c = c + 0.02#; y = z", "z = 0.2; y = 0", ESCAPES},
    {"t = (|re(z)| + i*|im(z)|)^2 + c + 0.03#; y = z; z = t", "z = 0.1; y = 0.1", ESCAPES},
    {"t = if(# > 0.3, z^2, z^3 - z) + c; y = z; z = t", "z = 0.1; y = 0.5i", ESCAPES},
    {"y = im(z)^2 + im(c); z = re(z)^2 + re(c) + i*(y + 0.01re(#))", "z = 0.1; y = 0", ESCAPES},
};

// Each starts at a critical point, where its terms cancel.
static const Family critical_families[] = {
    {"z^3 - 3a^2*z + c", "z = a", ESCAPES},
    {"exp(z) - exp(a)*z + c", "z = a", "re(z) > 50"},
    {"c*sin(z)", "z = pi/2", "|im(z)| > 50"},
    {"c*(cos(z) + z^2/2) + a", "z = 0", ESCAPES},
    {"z - (z^3 - 1)/(3z^2) + c", "z = 1", RESTS},
    {"z - 2z*(z^3 - 1)/(4z^3 + 2) + c", "z = 1", RESTS},
    {"z^2.5 - 2.5a^1.5*z + c", "z = a", ESCAPES},
    {"z^2.5 + c*a", "z = 0", ESCAPES},
    {"z^2 - 2a^2*log(z) + c", "z = a", ESCAPES},
    {"z^2 + tan(z) - (2a + 1 + tan(a)^2)*z + c", "z = a", ESCAPES},
    {"z^2 + asin(z) - (2a + 1/sqrt(1 - a^2))*z + c", "z = a", ESCAPES},
    {"z^2 + atanh(z) - (2a + 1/(1 - a^2))*z + c", "z = a", ESCAPES},
    {"z^2 + c/z^2", "z = c^0.25", ESCAPES},
    {"c*z*(1 - z)", "z = 0.5", ESCAPES},
    {"z^7 + a*c", "z = 0", ESCAPES},
};

// These follow a minibrot of another formula, whose orbit they share.
static const char *const disguises[] = {"conj(conj(z^3 - 3a^2*z)) + c", "y = z^3; z = y - 3a^2*z + c + 0*n",
                                        "z^3 - 3a^2*(re(z) + i*im(z)) + c"};

#define ANY(maker, choices) (&(choices)[random_below(&(maker)->random, COUNT_OF(choices))])

static bool one_in(TypedMaker *maker, int count) {
    return !random_below(&maker->random, count);
}

static char *filled_in(TypedMaker *maker, const char *form) {
    TextBuffer text = {0};
    for (; *form; form++) {
        RandomText expression;
        if (*form == '#') random_text_make(&expression, &maker->random, 1 + random_below(&maker->random, 3));
        text_append(&text, "%s", *form == '#' ? "(" : (char[]){*form, '\0'});
        if (*form == '#') random_text_write(&expression, &text), text_append(&text, ")");
    }
    return text_finish(&text);
}

static void take_family(TypedMaker *maker, const Family *family, bool julia) {
    char *step = filled_in(maker, family->step), parameter[64], constant[64];
    Random *random = &maker->random;
    snprintf(parameter, sizeof parameter, "a = %.2f + %.2fi", random_between(random, 0.3, 0.9),
             random_between(random, 0, 0.6));
    snprintf(constant, sizeof constant, "%.2f,%.2f", random_between(random, -1, 0.5), random_between(random, -1, 1));
    location_clear(maker->view);
    view_at(maker->view, "0", "0", "1", SIDE, SIDE, FIRST_LIMIT);
    view_take_settings(maker->view,
                       SETTINGS("formula", step, "start", family->start, "until", family->until, "param", parameter,
                                "zoom", "1.1", "re", "-0.1", "im", "0.05", julia ? "julia" : NULL, constant));
    free(step);
}

// The slowest of a few pixels that end, and differ from their neighbours; -1 if all are alike.
static int pixel_on_edge(TypedMaker *maker, const Field *field, int tries) {
    int best = -1;
    for (int i = 0, found = 0; i < 4 * SIDE * SIDE && found < tries; i++) {
        int at = random_below(&maker->random, SIDE - 1) + SIDE * random_below(&maker->random, SIDE - 1);
        const int64_t *count = &field->counts[at];
        if (count[0] == count[1] && count[0] == count[SIDE] && count[0] == count[SIDE + 1]) continue;
        found++;
        if (best < 0 || *count > field->counts[best]) best = at;
    }
    return best;
}

// With one try it ends on the edge of a band or on a cut, and with more among slow orbits. False if it loses its way.
static bool dive(TypedMaker *maker, double bits, int tries) {
    enum { HIGHEST_LIMIT = 600 };
    Location *view = maker->view;
    while (wide_log2(view->zoom) < bits) {
        Field field = field_from(maker->renderer, view, FIELD_COUNTS);
        int pixel = pixel_on_edge(maker, &field, view->iterations < HIGHEST_LIMIT ? tries : 1), row = pixel / SIDE;
        if (pixel >= 0) {
            view_point(view, (Position){pixel % SIDE + 1, row + 1}, &view->centre);
            view->iterations = MAX(MIN(field.counts[pixel] * 5 / 4 + 50, HIGHEST_LIMIT), view->iterations);
            view_set_zoom(view, wide_times(view->zoom, 8));
        }
        field_free(&field);
        if (pixel < 0) return false;
    }
    return true;
}

static double any_depth(TypedMaker *maker, int one_past_doubles_in) {
    return one_in(maker, one_past_doubles_in) ? random_between(&maker->random, 950, 1200)
                                              : LEAST_DEPTH * exp2(random_between(&maker->random, 0, 1.5));
}

static const char *dive_into_random_formula(TypedMaker *maker) {
    bool slow = !one_in(maker, 3);
    take_family(maker, ANY(maker, random_families), one_in(maker, 4));
    if (!dive(maker, any_depth(maker, slow ? 200 : 20), slow ? 4 << random_below(&maker->random, 4) : 1)) return NULL;
    return slow ? "among slow orbits" : "on an edge";
}

static void step_aside(TypedMaker *maker, double frames) {
    Position at = {SIDE * (0.5 + random_between(&maker->random, -frames, frames)),
                   SIDE * (0.5 + random_between(&maker->random, -frames, frames))};
    view_point(maker->view, at, &maker->view->centre);
}

// Its orbits pass by the critical point with c fixed, as those about the minibrot do.
static void turn_to_julia_set(Location *view) {
    point_copy(&view->julia_c, &view->centre);
    view->julia = true;
}

// A search that finds nothing takes long. It is worth it where the counts vary, and the least is not above the period.
static bool promises_minibrot(const TypedMaker *maker, int64_t longest_period) {
    enum { LEAST_SPREAD = 6 };
    Field field = field_from(maker->renderer, maker->view, FIELD_COUNTS);
    int64_t least = INT64_MAX, most = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        if (field.counts[i] > 0) least = MIN(least, field.counts[i]), most = MAX(most, field.counts[i]);
    bool promises = !field_inside(&field) && least < longest_period && most - least > LEAST_SPREAD;
    field_free(&field);
    return promises;
}

static const char *approach_minibrot(TypedMaker *maker) {
    enum { LONGEST_PERIOD = 80 };
    const Family *family = ANY(maker, critical_families);
    Location *view = maker->view;
    MinibrotQuery query = {.doublings = random_below(&maker->random, 4), .only_deeper = true};
    int64_t period = 0;
    take_family(maker, family, false);
    bool far = one_in(maker, 100);
    if (!dive(maker, far ? 600 : random_between(&maker->random, 8, 40), 3) ||
        !promises_minibrot(maker, LONGEST_PERIOD * (far ? 10 : 1)) ||
        !solver_for(view)->find(view, query, &period, NULL, &(Error){0}))
        return NULL;
    view->iterations = 100 + 12 * period;
    if (family == critical_families && !one_in(maker, 4))
        view_take_settings(view, SETTINGS("formula", *ANY(maker, disguises)));
    if (one_in(maker, 8)) turn_to_julia_set(view);
    if (!one_in(maker, 4)) step_aside(maker, 0.4);
    double depth = wide_log2(view->zoom) + (one_in(maker, 3) ? random_between(&maker->random, 0, 30) : 0);
    if (!dive(maker, MAX(depth, LEAST_DEPTH), 4)) return NULL;
    return query.doublings ? "on the way to a minibrot" : "by a minibrot";
}

// Where a pole, a cut, a fold or a critical point may lie exactly.
static const char *sit_on_special_point(TypedMaker *maker) {
    static const char *const parts[] = {"0", "0", "0", "1", "-1", "-2", "0.25", "0.5"};
    take_family(maker, one_in(maker, 3) ? ANY(maker, critical_families) : ANY(maker, random_families),
                one_in(maker, 3));
    view_take_settings(maker->view, SETTINGS("re", *ANY(maker, parts), "im", *ANY(maker, parts)));
    double bits = any_depth(maker, 6);
    view_set_zoom(maker->view, wide_exp2(bits));
    maker->view->iterations = FIRST_LIMIT + (int64_t)bits;
    return dive(maker, bits + 1, 1) ? "by a round number" : NULL;
}

Awkward typed_view(uint64_t seed, Location *view) {
    TypedMaker maker = {
        {random_bits(&(Random){seed})}, view, renderer_create(&(RenderOptions){.threads = 1}, &(Error){0})};
    const char *kind = NULL;
    int choice = random_below(&maker.random, 30);
    location_init(view);
    while (!kind || !view->typed)
        kind = choice < 22   ? dive_into_random_formula(&maker)
               : choice < 29 ? approach_minibrot(&maker)
                             : sit_on_special_point(&maker);
    renderer_destroy(maker.renderer);
    int stride = (2 << 2 * random_below(&maker.random, 5)) - 1;
    view->width = 20 * stride;
    view->height = 15 * stride;
    if (one_in(&maker, 4)) view->rotate = random_between(&maker.random, 0, 360);
    if (one_in(&maker, 10)) view->stretch = exp2(random_between(&maker.random, 0, 6));
    return (Awkward){kind, stride};
}
