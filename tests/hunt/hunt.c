// Holds awkward views against `--exact` and ball arithmetic. It prints each wrong view as a location, and exits with 1
// if there is one. --slow names the seeds that take longer than that, and --print gives the view of any seed.
// With --typed first, the views are deep ones of random typed formulas, and are held against full precision.
#include <inttypes.h>
#include <stdlib.h>
#include <time.h>

#include "base/clock.h"
#include "formats/location_write.h"
#include "hunt/typed_views.h"
#include "support/true_cycle.h"
#include "support/true_texture.h"
#include "verify/verify.h"

// verify spends up to half of these on the pixels where its second engine disagrees, out of 64 times as many.
enum { PROVED_PIXELS = 6, PROVED_SLOW_PIXELS = 2, SLOW_LIMIT = 10000 };

enum { MOST_SPECKS = 2, PIXELS_FOR_A_SPECK = 10000 };

typedef struct {
    int64_t views, flat, wrong;
    int64_t pixels, changed, specks; // the last two by shortcuts
    int64_t right, undecided;
    int64_t textures, cycles, unknown_cycles; // that were judged
} Tally;

typedef struct {
    uint64_t seed;
    Random random;
    Location view;
    Awkward awkward;
    Renderer *usual, *exact;
    int pixels, differences; // the latter between the two
    Tally *tally;
    char fault[200];
} Trial;

static Field counts_from(const Trial *trial, Renderer *renderer) {
    return field_sparsely(renderer, &trial->view, trial->awkward.stride, FIELD_COUNTS);
}

static bool is_flat(const Field *field) {
    for (int i = 0; i < field->width * field->height; i++)
        if (field->counts[i] != field->counts[0]) return false;
    return true;
}

// Filling may lose a lone speck whose channel passes between the pixels around it. The tally holds how often.
static bool is_filled_speck(const Trial *trial, Renderer *renderer, const Verdict *verdict) {
    Position at = {verdict->wrong_x + 0.5, verdict->wrong_y + 0.5};
    int64_t count = 0;
    Error error;
    return trial->differences <= MOST_SPECKS + trial->pixels / PIXELS_FOR_A_SPECK &&
           renderer_count(renderer, &at, &count, 1, NULL, &error) && count != verdict->wrong_count;
}

static bool is_proved(Trial *trial, Renderer *renderer, const char *how) {
    Verdict verdict;
    Error error;
    int pixels = trial->view.iterations < SLOW_LIMIT ? PROVED_PIXELS : PROVED_SLOW_PIXELS;
    if (trial->view.typed) pixels *= 2;
    if (!verify_sparsely(renderer, &trial->view, trial->awkward.stride, pixels, &verdict, NULL, &error))
        fail_msg("%s", error.message);
    trial->tally->right += verdict.right;
    trial->tally->undecided += verdict.undecided;
    if (verdict.wrong && !trial->view.typed && is_filled_speck(trial, renderer, &verdict)) {
        trial->tally->specks += verdict.wrong;
        return true;
    }
    if (verdict.doubtful)
        (void)snprintf(trial->fault, sizeof trial->fault, "%d pixels doubtful (%s)", verdict.doubtful, how);
    if (verdict.wrong)
        (void)snprintf(trial->fault, sizeof trial->fault, "pixel (%d, %d) is not %" PRId64 " (%s, %s)", verdict.wrong_x,
                       verdict.wrong_y, verdict.wrong_count, precision_name(renderer_plan(renderer).precision), how);
    return !verdict.wrong && !verdict.doubtful;
}

// The window comes to a view with the reference orbit of the one before.
static void come_from_nearby(Trial *trial) {
    Location before;
    Error error;
    location_init(&before);
    location_copy(&before, &trial->view);
    double away = exp2(random_between(&trial->random, 0, 17));
    Position at = {random_between(&trial->random, -away, away), random_between(&trial->random, -away, away)};
    view_point(&trial->view, at, &before.centre);
    view_set_zoom(&before, wide_times(before.zoom, exp2(random_between(&trial->random, -16, 16))));
    if (!renderer_prepare(trial->usual, &before, FIELD_COUNTS, NULL, &error)) fail_msg("%s", error.message);
    location_clear(&before);
}

// Mirroring and another reference orbit round differently, which in dust changes a count but leaves it right. What the
// other shortcuts can do is call a pixel inside.
static bool shortcuts_hold(Trial *trial, const Field *usual, const Field *exact) {
    int blackened = field_inside(usual) - field_inside(exact);
    trial->tally->pixels += trial->pixels = usual->width * usual->height;
    trial->tally->changed += trial->differences = field_differences(usual, exact);
    if (blackened <= 3 * sqrt(trial->differences)) return true;
    (void)snprintf(trial->fault, sizeof trial->fault, "shortcuts call %d more pixels inside", blackened);
    return false;
}

static bool counts_are_right(Trial *trial) {
    Field usual = counts_from(trial, trial->usual);
    Field exact = counts_from(trial, trial->exact);
    trial->tally->flat += is_flat(&exact);
    bool right = shortcuts_hold(trial, &usual, &exact) && is_proved(trial, trial->usual, "with shortcuts") &&
                 (!trial->differences || is_proved(trial, trial->exact, "exact"));
    // Where everything escapes and the reference orbits end, the highest limit must change nothing.
    bool all_ends = !trial->view.typed && !field_inside(&exact) && exact.plan.reference_steps < exact.plan.limit;
    if (right && all_ends && !random_below(&trial->random, 8)) {
        trial->view.iterations = MOST_ITERATIONS;
        Field endless = counts_from(trial, trial->usual);
        right = !field_differences(&usual, &endless) || is_proved(trial, trial->usual, "at the highest limit");
        field_free(&endless);
    }
    field_free(&usual);
    field_free(&exact);
    return right;
}

static bool look_is_right(Trial *trial) {
    enum { JUDGED_PIXELS = 4 };
    Location *view = &trial->view;
    if (view->iterations >= SLOW_LIMIT) return true;
    view->look.texture = random_texture(&trial->random);
    view->look.inside_coloring = INSIDE_PERIOD;
    Channels channels = FIELD_TEXTURE | FIELD_CYCLES | (random_below(&trial->random, 4) ? 0 : FIELD_SLOPES);
    Field field = field_sparsely(trial->usual, view, trial->awkward.stride, channels);
    TextureVerdict texture = judge_texture(view, &field, JUDGED_PIXELS, 1.0 / 16);
    CycleVerdict cycles = judge_cycles(view, &field, JUDGED_PIXELS);
    field_free(&field);
    trial->tally->textures += texture.judged;
    trial->tally->cycles += cycles.judged;
    trial->tally->unknown_cycles += cycles.unknown;
    (void)snprintf(trial->fault, sizeof trial->fault, "%d pixels have another texture, and %d another cycle",
                   texture.wrong, cycles.wrong);
    return !texture.wrong && !cycles.wrong;
}

static bool automatic_limit_is_enough(Trial *trial) {
    trial->view.iterations = 1000000;
    Field patient = counts_from(trial, trial->usual);
    trial->view.iterations = ITERATIONS_AUTO;
    Field automatic = counts_from(trial, trial->usual);
    int escaping = patient.width * patient.height - field_inside(&patient);
    int missed = field_inside(&automatic) - field_inside(&patient);
    field_free(&patient);
    field_free(&automatic);
    (void)snprintf(trial->fault, sizeof trial->fault, "the automatic limit leaves %d of %d pixels black", missed,
                   escaping);
    return missed <= 1 + 0.03 * escaping;
}

static void report(const Trial *trial) {
    char *text = location_to_text(&trial->view);
    printf("# WRONG: seed %" PRIu64 ", %s: %s\n%s\n", trial->seed, trial->awkward.kind, trial->fault, text);
    (void)fflush(stdout);
    free(text);
}

typedef Awkward ViewMaker(uint64_t seed, Location *view);

static bool view_is_right(Trial *trial) {
    enum { AUTOMATIC_ONE_IN = 100 };
    if (trial->view.typed) return counts_are_right(trial);
    return random_below(&trial->random, AUTOMATIC_ONE_IN) ? counts_are_right(trial) && look_is_right(trial)
                                                          : automatic_limit_is_enough(trial);
}

static void try_view(ViewMaker *make, uint64_t seed, Tally *tally) {
    enum { REUSED_ONE_IN = 6 };
    Trial trial = {.seed = seed, .random = {~seed}, .tally = tally};
    Error error;
    trial.awkward = make(seed, &trial.view);
    trial.usual = renderer_create(&(RenderOptions){.threads = 1}, &error);
    trial.exact = renderer_create(&(RenderOptions){.threads = 1, .exact = true}, &error);
    if (!trial.usual || !trial.exact) fail_msg("%s", error.message);
    if (!random_below(&trial.random, REUSED_ONE_IN)) come_from_nearby(&trial);
    bool right = view_is_right(&trial);
    if (!right) report(&trial);
    tally->views++;
    tally->wrong += !right;
    renderer_destroy(trial.usual);
    renderer_destroy(trial.exact);
    location_clear(&trial.view);
}

static void print_view(ViewMaker *make, uint64_t seed) {
    Location view;
    const char *kind = make(seed, &view).kind;
    char *text = location_to_text(&view);
    printf("# seed %" PRIu64 ", %s\n%s", seed, kind, text);
    free(text);
    location_clear(&view);
}

static double option(char **words, const char *name, double otherwise) {
    for (; words[0] && words[1]; words++)
        if (!strcmp(words[0], name)) return strtod(words[1], NULL);
    return otherwise;
}

int main(int count, char **words) {
    bool typed = count > 1 && !strcmp(words[1], "--typed");
    ViewMaker *make = typed ? typed_view : awkward_view;
    count -= typed, words += typed;
    if (count == 3 && !strcmp(words[1], "--print")) return print_view(make, strtoull(words[2], NULL, 10)), 0;
    uint64_t first = (uint64_t)option(words, "--from", 0);
    double views = option(words, "--views", INFINITY), seconds = option(words, "--seconds", INFINITY);
    double slow = option(words, "--slow", INFINITY);
    if (count % 2 == 0 || isinf(MIN(views, seconds))) {
        (void)fputs(
            "usage: hunt [--typed] [--from SEED] [--slow S] --views N | --seconds S, or hunt [--typed] --print SEED\n",
            stderr);
        return 2;
    }
    Tally tally = {0};
    for (double start = clock_seconds(); (double)tally.views < views && clock_seconds() - start < seconds;) {
        uint64_t seed = first + (uint64_t)tally.views;
        clock_t before = clock();
        try_view(make, seed, &tally);
        double taken = (double)(clock() - before) / CLOCKS_PER_SEC;
        if (taken >= slow) (void)fprintf(stderr, "# seed %" PRIu64 " took %.3f s\n", seed, taken);
    }
    printf("# seeds %" PRIu64 " to %" PRIu64 ": %" PRId64 " views wrong, %" PRId64 " of one count; %" PRId64
           " pixels proved right, %" PRId64 " undecided; %" PRId64 " of %" PRId64 " differ from --exact, %" PRId64
           " as filled specks; %" PRId64 " textures and %" PRId64 " cycles judged, %" PRId64 " of those not found\n",
           first, first + (uint64_t)tally.views - 1, tally.wrong, tally.flat, tally.right, tally.undecided,
           tally.changed, tally.pixels, tally.specks, tally.textures, tally.cycles, tally.unknown_cycles);
    return tally.wrong > 0 || tally.specks > MOST_SPECKS + tally.pixels / PIXELS_FOR_A_SPECK;
}
