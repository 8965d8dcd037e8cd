// Typed formulas past doubles, against closed forms, full precision and the engine of the built-in formulas.
#include <stdlib.h>

#include "solve/solvers.h"
#include "solve/typed/deep/walk.h"
#include "support/typed.h"
#include "verify/verify.h"
#include "view/typed_formula.h"

enum { WIDTH = 24, HEIGHT = 16, PIXELS = WIDTH * HEIGHT };

// It is z^2 + c, but not to the parser.
#define DISGUISED "z^2 + c + 0*z"

static void deep_view(Location *view, int64_t limit, const char *const *settings) {
    view_at(view, "0", "0", "1", WIDTH, HEIGHT, limit);
    view_take_settings(view, settings);
}

static Field field_alone(const Location *view, Channels channels) {
    Field field = field_of(view, (RenderOptions){.threads = 1}, channels);
    assert_int_equal(field.plan.precision, PRECISION_PERTURB);
    return field;
}

static void frame_minibrot(Location *view, int doublings) {
    int64_t period = 0;
    Error error;
    if (!solver_for(view)->find(view, (MinibrotQuery){.doublings = doublings}, &period, NULL, &error))
        fail_msg("%s", error.message);
    view->iterations = 30 * period;
}

static void expect_verified(const Location *view, int pixels) {
    Verdict verdict;
    Error error;
    Renderer *renderer = renderer_create(&(RenderOptions){.threads = 1}, &error);
    assert_true(verify_view(renderer, view, pixels, &verdict, NULL, &error));
    if (verdict.wrong || verdict.doubtful || verdict.right < pixels * 3 / 4)
        fail_msg("%s: %d right, %d wrong", source_text(view->source, SOURCE_STEP), verdict.right, verdict.wrong);
    renderer_destroy(renderer);
}

// Each step is 2 (z - a) + a in other words, so an orbit that starts w from a ends once 2^n |w| passes 1/8.
static void every_function_is_perturbed_at_any_depth(void **state) {
    (void)state;
    const char *const disguises[] = {"exp(log(z))",
                                     "sqrt(z)^2",
                                     "(z^2.5)^0.4",
                                     "(z^(1 + 0.3i))^(1/(1 + 0.3i))",
                                     "1/(1/z)",
                                     "sin(asin(z))",
                                     "acos(cos(z))",
                                     "atan(tan(z))",
                                     "tanh(atanh(z))",
                                     "asinh(sinh(z))",
                                     "cosh(acosh(z))",
                                     "|z|*exp(i*arg(z))",
                                     "conj(re(z) - i*im(z))",
                                     "z + floor(z)",
                                     "max(z, -z)",
                                     "if(n > 5 and not re(z) < 0, z, z*z/z)"};
    for (int i = 0; i < COUNT_OF(disguises); i++) {
        char step[128];
        snprintf(step, sizeof step, "2((%s) - a) + a", disguises[i]);
        bool far = i % 4 == 0;
        Location view;
        deep_view(&view, 2000,
                  SETTINGS("formula", step, "start", "z = pixel", "until", "|z - a| > 0.125", "param", "a = 0.6 + 0.3i",
                           "re", "0.6", "im", "0.3", "zoom", far ? "1e330" : "1e30"));
        Field field = field_alone(&view, FIELD_COUNTS);
        for (int at = 0; at < PIXELS; at++) {
            int row = at / WIDTH;
            double doublings =
                -3 - wide_log2(wide_complex_abs(view_offset(&view, (Position){at % WIDTH + 0.5, row + 0.5})));
            if (fabs((double)field.counts[at] - 0.5 - doublings) > 0.501)
                fail_msg("%s ends at %d, not after %g", step, (int)field.counts[at], doublings);
        }
        field_free(&field);
        location_clear(&view);
    }
}

// The real axis is a cut, a fold or the edge of a test, and each side has its own count.
static void each_side_of_a_cut_goes_its_own_way(void **state) {
    (void)state;
    const struct {
        const char *formula, *until;
        int64_t above, below;
    } cases[] = {
        {"z + im(log(pixel))", "z > 10 or z < -20", 4, 7},    {"z + im(sqrt(pixel))", "z > 10 or z < -20", 8, 15},
        {"z + 2 + floor(im(pixel))", "z > 10.5", 6, 11},      {"z + if(im(pixel) > 0, 3, 1)", "z > 10.5", 4, 11},
        {"z + 2 + |im(pixel)|/im(pixel)", "z > 10.5", 4, 11}, {"z + 2 + im(asin(pixel))", "z > 10", 4, 15},
    };
    for (int i = 0; i < 2 * COUNT_OF(cases); i++) {
        Location view;
        deep_view(&view, 100,
                  SETTINGS("formula", cases[i / 2].formula, "until", cases[i / 2].until, "re", "-2", "zoom",
                           i % 2 ? "1e400" : "1e25"));
        Field field = field_alone(&view, FIELD_SMOOTH);
        for (int at = 0; at < PIXELS; at++)
            if (field.counts[at] != (at < PIXELS / 2 ? cases[i / 2].above : cases[i / 2].below))
                fail_msg("%s gives pixel %d the count %d", cases[i / 2].formula, at, (int)field.counts[at]);
        field_free(&field);
        location_clear(&view);
    }
}

static void expect_alike(const Field *a, const Field *b, Channel channel, double tolerance) {
    int apart = 0;
    for (int at = 0; at < PIXELS; at++)
        apart +=
            a->counts[at] == b->counts[at] && !(fabsf(a->planes[channel][at] - b->planes[channel][at]) <= tolerance);
    if (apart > PIXELS / 20) fail_msg("%d pixels differ in %s", apart, channel_traits[channel].name);
}

// A minibrot, the way to it, and the edge of a band where every orbit ends beside the reference.
static void a_disguise_has_the_field_of_the_built_in_formula(void **state) {
    (void)state;
    const char *const places[][3] = {{"0", "1", "1e12"}, {"0", "1", "1e200"}, {"-256", "0", "1e40"}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        deep_view(&view, 100,
                  SETTINGS("re", places[i][0], "im", places[i][1], "zoom", places[i][2], "texture", "stripes",
                           "texture-steps", "60", "inside-coloring", "period"));
        if (i < 2) frame_minibrot(&view, i);
        view_point(&view, (Position){0.6 * WIDTH, 0.43 * HEIGHT}, &view.centre);
        Field known = field_alone(&view, FIELD_TEXTURE | FIELD_CYCLES);
        view_take_settings(&view, SETTINGS("formula", DISGUISED));
        Field typed = field_alone(&view, FIELD_TEXTURE | FIELD_CYCLES);
        assert_true(view.typed && field_differences(&known, &typed) <= PIXELS / 50);
        assert_true(i > 0 || field_inside(&typed) > PIXELS / 20);
        expect_alike(&known, &typed, CHANNEL_PERIOD, 0);
        expect_alike(&known, &typed, CHANNEL_MULTIPLIER_RE, 0.01);
        expect_alike(&known, &typed, CHANNEL_FRACTION, 0.02);
        expect_alike(&known, &typed, CHANNEL_TEXTURE, 0.1);
        field_free(&known);
        field_free(&typed);
        location_clear(&view);
    }
}

// Their terms cancel at the critical point, which every orbit passes by.
static void views_by_critical_points_agree_with_full_precision(void **state) {
    (void)state;
    const char *const formulas[] = {"z^3 - 3z + c", "z^3 - 3conj(conj(z)) + c"};
    for (int doublings = 0; doublings < 3; doublings++) {
        Location view;
        // From 1 the orbit of c = 0 falls on the repelling point -2.
        deep_view(&view, 100, SETTINGS("formula", formulas[0], "start", "z = 1", "zoom", "1e20"));
        frame_minibrot(&view, doublings);
        view_point(&view, (Position){0.8 * WIDTH, 0.3 * HEIGHT}, &view.centre);
        for (int i = 0; i < COUNT_OF(formulas); i++) {
            view_take_settings(&view, SETTINGS("formula", formulas[i]));
            expect_verified(&view, 12);
        }
        location_clear(&view);
    }
}

// The 1e18 swallows all that doubles know of an offset in every step, so that only full precision is left.
static void what_cannot_be_vouched_for_is_not_guessed(void **state) {
    (void)state;
    Location view;
    deep_view(&view, 80, SETTINGS("im", "1", "zoom", "1e14", "size", "6x4"));
    Field known = field_alone(&view, FIELD_SMOOTH);
    view_take_settings(&view, SETTINGS("formula", "(z^2 + c + 1e18*z) - 1e18*z*(1 + 0*c)"));
    Field typed = field_alone(&view, FIELD_COUNTS);
    assert_int_equal(field_differences(&known, &typed), 0);
    field_free(&known);
    field_free(&typed);
    location_clear(&view);
}

// The fixed point loses its hold as n grows. When the orbit swings away depends on how little of its start is left,
// which is far less than doubles round by.
static void an_orbit_that_forgets_its_start_and_swings_again_is_right(void **state) {
    (void)state;
    Location view;
    deep_view(&view, 400,
              SETTINGS("formula", "1 + (1 - z)*n/120", "start", "z = pixel*1e30", "until", "|z - 1| > 50 and n > 9",
                       "zoom", "1e30", "size", "4x2"));
    Field field = field_alone(&view, FIELD_COUNTS);
    for (int at = 0; at < 8; at++) {
        int row = at / 4, count = 0;
        for (double away = hypot(2 * (at % 4) - 4, 1 - 2 * row); count < 10 || away <= 50;) away *= ++count / 120.0;
        assert_int_equal(field.counts[at], count);
    }
    field_free(&field);
    location_clear(&view);
}

// The offsets drift with c, while a swing of z that they hardly have grows from the rounding of the skips.
static void a_skip_whose_terms_cancel_is_not_trusted(void **state) {
    (void)state;
    Location view;
    deep_view(&view, 400,
              SETTINGS("formula", "z = z^2 + c; c = c + 0.02(y - 0.5); y = z", "start", "z = 0.2", "re",
                       "0.27759136858", "im", "-0.00000596800295", "zoom", "1e20", "size", "4x2"));
    expect_verified(&view, 8);
    location_clear(&view);
}

static void the_orbit_serves_from_notch_to_notch(void **state) {
    (void)state;
    Location view;
    deep_view(&view, 500, SETTINGS("formula", DISGUISED, "im", "1", "zoom", "1e40"));
    Renderer *renderer = renderer_create(&(RenderOptions){.threads = 1}, &(Error){0});
    int computed = 0;
    for (int notch = 0; notch < 40; notch++) {
        view_set_zoom(&view, wide_times(view.zoom, M_SQRT2));
        assert_true(renderer_prepare(renderer, &view, FIELD_COUNTS, NULL, &(Error){0}));
        computed += !renderer_plan(renderer).reference_reused;
    }
    assert_in_range(computed, 1, 3);
    renderer_destroy(renderer);
    location_clear(&view);
}

// Returns how many steps there have been, of z^2 + c on the real axis.
static int64_t iterate_plainly(double c, int64_t limit, double *z) {
    int64_t count = 0;
    for (*z = 0; count < limit && *z <= 256; count++) *z = *z * *z + c;
    return count;
}

// By the cusp an orbit crawls for ten thousand steps, through a gate that any sample passes by long skips.
static void a_long_reference_keeps_to_its_budget(void **state) {
    (void)state;
    enum { LIMIT = 20000, IN_THE_GATE = 6000, BUDGET = 1 << 22 };
    Location view;
    deep_view(&view, LIMIT, SETTINGS("formula", DISGUISED, "re", "0.2500001", "zoom", "1e30"));
    PlaneMap map = plane_map(&view);
    DeepForm form = {0};
    SampleMemory memory;
    assert_true(view_recurrence(&view, &form.recurrence, &(Error){0}) && deep_form_init(&form));
    assert_true(sample_memory_init(&memory, &form));
    TypedReference *reference =
        typed_reference_create(&(TypedReferenceRequest){&form, &view, &map, map.middle, 200, BUDGET});
    assert_true(reference && typed_reference_extend(reference, LIMIT, NULL, &(Error){0}));
    assert_in_range(reference->tree.chunk_bytes, 1, BUDGET);
    assert_null(skip_tree_row(&reference->tree, IN_THE_GATE));

    double z;
    sample_memory_place(&memory, &form, &map, wide_complex_scaled(1, 1, map.unit_exponent));
    CourseResult whole = walk_beside(reference, &memory, &(SampleCourse){LIMIT, .handover = HANDOVER_NEVER});
    assert_true(whole.end == COURSE_ENDED && whole.count == iterate_plainly(0.2500001, LIMIT, &z));
    CourseResult part = walk_beside(reference, &memory, &(SampleCourse){IN_THE_GATE, .handover = HANDOVER_NEVER});
    assert_true(part.end == COURSE_HANDED_OVER && !part.missed_step);
    assert_in_range(part.count, IN_THE_GATE - 1024, IN_THE_GATE - 1);
    iterate_plainly(0.2500001, part.count, &z);
    assert_true(fabs(complex_narrowed(memory.values[0]).re - z) < 1e-9);
    sample_memory_place(&memory, &form, &map, wide_complex_scaled(0, 1, -30)); // too far for any skip of a whole chunk
    assert_true(walk_beside(reference, &memory, &(SampleCourse){LIMIT, .handover = HANDOVER_NEVER}).missed_step);

    typed_reference_destroy(reference);
    sample_memory_clear(&memory);
    deep_form_clear(&form);
    location_clear(&view);
}

static void find_frames_what_the_built_in_search_frames(void **state) {
    (void)state;
    const char *const cases[][5] = {{"z^2 + c", DISGUISED, "0", "1", "1e30"},
                                    {"z^2 + c", DISGUISED, "-0.1", "0.95", "10"},
                                    {"z^3 + c", "z^3 + c + 0*z", "0.55", "0.7", "20"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Location known, typed;
        deep_view(&known, 100,
                  SETTINGS("formula", cases[i][0], "re", cases[i][2], "im", cases[i][3], "zoom", cases[i][4]));
        location_init(&typed);
        location_copy(&typed, &known);
        view_take_settings(&typed, SETTINGS("formula", cases[i][1]));
        frame_minibrot(&known, 0);
        frame_minibrot(&typed, 0);
        Position centre = view_position(&known, &typed.centre);
        assert_true(typed.typed && known.iterations == typed.iterations);
        assert_true(hypot(centre.x - WIDTH / 2.0, centre.y - HEIGHT / 2.0) < 1e-9);
        assert_true(fabs(wide_log2(known.zoom) - wide_log2(typed.zoom)) < 1e-3);
        location_clear(&known);
        location_clear(&typed);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_function_is_perturbed_at_any_depth),
        cmocka_unit_test(each_side_of_a_cut_goes_its_own_way),
        cmocka_unit_test(a_disguise_has_the_field_of_the_built_in_formula),
        cmocka_unit_test(views_by_critical_points_agree_with_full_precision),
        cmocka_unit_test(what_cannot_be_vouched_for_is_not_guessed),
        cmocka_unit_test(an_orbit_that_forgets_its_start_and_swings_again_is_right),
        cmocka_unit_test(a_skip_whose_terms_cancel_is_not_trusted),
        cmocka_unit_test(the_orbit_serves_from_notch_to_notch),
        cmocka_unit_test(a_long_reference_keeps_to_its_budget),
        cmocka_unit_test(find_frames_what_the_built_in_search_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
