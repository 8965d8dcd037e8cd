// Holds random typed formulas, on every instruction set and in full precision, against MPC.
#include <stdlib.h>

#include "platform/memory.h"
#include "support/random_text.h"
#include "support/typed.h"

enum { FORMULAS = 300, POINTS = 4, LIMIT = 6, BITS = 96, NOISY_RUNS = 3, SIDE = 1000 };

#define START "z = 0.7c + 0.1i; y = 0.4 - 0.6i"
#define UNTIL "|z| > 50 or |z - last| < 0.001"

// Where an orbit has come: its count, and its z before the last step.
typedef struct {
    int64_t count;
    double x, y;
} Outcome;

enum { UNUSABLE = 0 };

static double real_of(mpc_srcptr value) {
    return mpfr_get_d(mpc_realref(value), MPFR_RNDN);
}

static double imaginary_of(mpc_srcptr value) {
    return mpfr_get_d(mpc_imagref(value), MPFR_RNDN);
}

// The step is t = TEXT; y = z; z = t.
static Outcome follow(const RandomText *text, const Point *c, Random *noise) {
    enum { Z, C, Y, N, NEXT };
    mpc_t names[RANDOM_NAMES + 1];
    for (int i = 0; i <= NEXT; i++) mpc_init2(names[i], BITS);
    mpc_set_fr_fr(names[C], c->re, c->im, MPC_RNDNN);
    mpc_set_str(names[Y], "0.7", 10, MPC_RNDNN);
    mpc_set_str(names[Z], "(0 0.1)", 10, MPC_RNDNN);
    mpc_fma(names[Z], names[Y], names[C], names[Z], MPC_RNDNN);
    mpc_set_str(names[Y], "(0.4 -0.6)", 10, MPC_RNDNN);
    Outcome outcome = {.count = COUNT_AT_LIMIT};
    for (int n = 1; n <= LIMIT && outcome.count == COUNT_AT_LIMIT; n++) {
        outcome.x = real_of(names[Z]);
        outcome.y = imaginary_of(names[Z]);
        mpc_set_ui(names[N], (unsigned)n, MPC_RNDNN);
        bool usable = random_text_value(text, names[NEXT], names, noise);
        mpc_swap(names[Y], names[Z]);
        mpc_swap(names[Z], names[NEXT]);
        double x = real_of(names[Z]), y = imaginary_of(names[Z]);
        if (!usable || hypot(x, y) > 50 || hypot(x - outcome.x, y - outcome.y) < 0.001)
            outcome.count = usable ? n : UNUSABLE;
    }
    for (int i = 0; i <= NEXT; i++) mpc_clear(names[i]);
    return outcome;
}

// The true outcome, and how far noise moves its z. Its count is UNUSABLE if noise changes that.
static Outcome truth_at(const RandomText *text, const Location *view, Position at, double *spread) {
    Point c;
    point_init(&c);
    view_point(view, at, &c);
    Outcome truth = follow(text, &c, NULL);
    *spread = 0;
    for (uint64_t run = 1; run <= NOISY_RUNS && truth.count != UNUSABLE; run++) {
        Outcome noisy = follow(text, &c, &(Random){run});
        *spread = fmax(*spread, hypot(noisy.x - truth.x, noisy.y - truth.y));
        if (noisy.count != truth.count || *spread > 1e-7) truth.count = UNUSABLE;
    }
    point_clear(&c);
    return truth;
}

static void sample_with(Isa isa, const Location *view, Samples *samples) {
    Scene *scene = solver_for(view)->create(kernels_for(isa), 1);
    assert_true(scene_prepare(scene, &(SceneRequest){view, PRECISION_DOUBLE, .limit = LIMIT}, NULL, &(Error){0}));
    scene_sample(scene, (Effort){LIMIT, .channels = FIELD_PAINTED}, samples, 0);
    scene->solver->destroy(scene);
}

typedef struct {
    int counts, values;
} Tally;

// The paint tells of z, in a double.
static void check_point(const RandomText *text, Location *view, Samples *samples, int point, Tally *tally) {
    const char *formula = source_text(view->source, SOURCE_STEP);
    Position at = {samples->x[point], samples->y[point]};
    double spread = 0;
    Outcome truth = truth_at(text, view, at, &spread);
    if (truth.count == UNUSABLE) return;
    int64_t proved = solver_for(view)->prove(view, LIMIT, at, 0, NULL).least;
    if (proved != (truth.count > 0 ? truth.count : PROOF_INSIDE)) fail_msg("in full precision: %s", formula);
    for (Isa isa = ISA_SCALAR; isa < ISA_KINDS; isa++) {
        if (!isa_available(isa)) continue;
        sample_with(isa, view, samples);
        double found = samples->values[CHANNEL_PAINT][point], wanted = truth.x + 0.5 * truth.y;
        if (samples->counts[point] != truth.count ||
            !(fabs(found - wanted) <= 2 * spread + 1e-14 * (1 + hypot(truth.x, truth.y))))
            fail_msg("%s at (%g, %g): %s gave %d and %.17g, not %d and %.17g", isa_name(isa), at.x, at.y, formula,
                     (int)samples->counts[point], found, (int)truth.count, wanted);
    }
    tally->counts++;
    tally->values += truth.count == COUNT_AT_LIMIT;
}

static void random_formulas_agree_with_mpc(void **state) {
    (void)state;
    Random random = {2300};
    Samples *samples = large_alloc(sizeof *samples);
    Tally tally = {0};
    for (int trial = 0; trial < FORMULAS; trial++) {
        RandomText text;
        TextBuffer step = {0};
        random_text_make(&text, &random, 1 + trial % 4);
        text_append(&step, "t = ");
        random_text_write(&text, &step);
        text_append(&step, "; y = z; z = t");
        char *formula = text_finish(&step);
        Location view;
        view_at(&view, "0", "0", "1", SIDE, SIDE, LIMIT);
        const char *paint = "re(last) + im(last)/2";
        view_take_settings(
            &view, SETTINGS("formula", formula, "start", START, "until", UNTIL, "paint", paint, "paint-inside", paint));
        samples->size = POINTS;
        for (int i = 0; i < POINTS; i++) {
            samples->x[i] = random_between(&random, 0, SIDE);
            samples->y[i] = random_between(&random, 0, SIDE);
        }
        for (int i = 0; i < POINTS; i++) check_point(&text, &view, samples, i, &tally);
        location_clear(&view);
        free(formula);
    }
    large_free(samples);
    print_message("%d orbits were judged, %d of them through all their steps\n", tally.counts, tally.values);
    assert_true(tally.counts > FORMULAS * POINTS * 2 / 3 && tally.values > FORMULAS * POINTS / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_formulas_agree_with_mpc)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
