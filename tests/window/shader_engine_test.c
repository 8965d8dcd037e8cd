// The shaders under a renderer: against proved counts, against the CPU, and with faults put in on purpose.
#include <stdlib.h>

#include "formats/settings/formula_text.h"
#include "gl/driver.h"
#include "gl/objects.h"
#include "gl/offscreen.h"
#include "gl/shader_engine.h"
#include "platform/egl_library.h"
#include "support/true_texture.h"
#include "text/text.h"
#include "verify/verify.h"

enum { WIDTH = 33, HEIGHT = 21, PROVED = 40 };

// The shader engine, seen through a card that can hold it back.
typedef struct {
    Card card;
    Card *shaders;
    bool shuns_floats;
    int runs_left; // after which it fails
    Renderer *renderer;
    int complaints;
    Error complaint;
} Rig;

static bool load(Card *card, const CardScene *scene, bool new_orbits, Error *error) {
    Card *shaders = ((Rig *)card)->shaders;
    return shaders->load(shaders, scene, new_orbits, error);
}

static bool run(Card *card, CardPrecision precision, Effort effort, CardSample *samples, int count, Error *error) {
    Rig *rig = (Rig *)card;
    if (rig->runs_left-- <= 0) return FAIL(error, STATUS_FAILED, "unplugged");
    return (rig->shuns_floats && precision == CARD_FLOATS) ||
           rig->shaders->run(rig->shaders, precision, effort, samples, count, error);
}

static void note_complaint(void *context, const Error *cause) {
    Rig *rig = context;
    rig->complaints++;
    rig->complaint = *cause;
}

static const GLubyte *GLAD_API_PTR no_extension(GLenum name, GLuint index) {
    (void)name, (void)index;
    return (const GLubyte *)"";
}

static void rig_up(Rig *rig, RenderOptions options, CardRole role, bool doubles) {
    Error error;
    PFNGLGETSTRINGIPROC real = glad_glGetStringi;
    if (!doubles) glad_glGetStringi = no_extension;
    *rig = (Rig){{.load = load, .run = run},
                 shader_engine_create(&error),
                 .runs_left = INT32_MAX,
                 .renderer = renderer_create(&options, &error)};
    glad_glGetStringi = real;
    assert_true(rig->shaders && rig->renderer && (doubles || !shader_engine_has_doubles(rig->shaders)));
    renderer_use_card(rig->renderer, (CardUse){&rig->card, role, note_complaint, rig});
}

static void rig_down(Rig *rig) {
    renderer_destroy(rig->renderer);
    shader_engine_destroy(rig->shaders);
}

static void assert_proved(Rig *rig, Location *view) {
    Error error;
    Verdict verdict;
    assert_true(verify_view(rig->renderer, view, PROVED, &verdict, NULL, &error));
    if (rig->complaints) fail_msg("%s", rig->complaint.message);
    assert_int_equal(verdict.wrong, 0);
    assert_in_range(verdict.right, PROVED / 2, PROVED);
    assert_true(renderer_card_share(rig->renderer) > 0.95);
    location_clear(view);
}

static void dive(Location *view, const char *formula, const char *julia_im, int decades) {
    Random random = {decades};
    view_at(view, "-0.3", "0", "1", WIDTH, HEIGHT, 3000);
    assert_true(formula_read(&view->formula, formula, &(Error){0}));
    if (julia_im) view_make_julia(view, "-0.2", julia_im);
    view_follow_filament(view, decades, &random);
}

static void every_kind_of_view_is_right(void **state) {
    (void)state;
    Rig rig;
    Location view;
    rig_up(&rig, (RenderOptions){0}, CARD_ALONE, true);
    view_at(&view, "0", "1", "1e400", WIDTH, HEIGHT, 2000);
    assert_proved(&rig, &view);
    view_at(&view, "-2", "0", "1e60", WIDTH, HEIGHT, 500);
    view.escape_radius = 2; // which the orbit grazes
    assert_proved(&rig, &view);
    view_at(&view, "-2", "0", "1e60", WIDTH, HEIGHT, 500);
    view.formula = formula_named(FORMULA_BURNING_SHIP, 2);
    assert_proved(&rig, &view);
    view_at(&view, "0", "0", "1e5", WIDTH, HEIGHT, 500);
    view_make_julia(&view, "-2", "0");
    view.escape_radius = 2; // and lingers by after it has escaped
    assert_proved(&rig, &view);
    dive(&view, "mandelbrot", NULL, 5);
    view.escape_radius = 1e100;
    assert_proved(&rig, &view);
    dive(&view, "mandelbrot^3", "1.1", 30);
    assert_proved(&rig, &view);
    dive(&view, "mandelbrot,buffalo^3,absy.swap.pow.negx", NULL, 45);
    view.stretch = 7;
    assert_proved(&rig, &view);
    rig_down(&rig);
}

static void seahorses(Location *view) {
    view_at(view, "-0.743643887037151", "0.131825904205330", "1e11", WIDTH, HEIGHT, 8000);
}

// Floats alone put most of these smooth counts further off than that.
static void doubles_and_pairs_keep_their_digits(void **state) {
    (void)state;
    Location view;
    seahorses(&view);
    Field expected =
        field_of(&view, (RenderOptions){.engine.precision = PRECISION_PERTURB, .strict = true}, FIELD_SMOOTH);
    for (int doubles = 0; doubles < 2; doubles++) {
        Rig rig;
        rig_up(&rig, (RenderOptions){.strict = true}, CARD_ALONE, doubles);
        rig.shuns_floats = true;
        Field field = field_from(rig.renderer, &view, FIELD_SMOOTH);
        int close = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            close += field.counts[i] == expected.counts[i] &&
                     fabsf(field.planes[CHANNEL_FRACTION][i] - expected.planes[CHANNEL_FRACTION][i]) < 1e-6;
        assert_in_range(close, WIDTH * HEIGHT * 3 / 4, WIDTH * HEIGHT);
        assert_true(renderer_card_share(rig.renderer) > 0.95);
        field_free(&field);
        rig_down(&rig);
    }
    field_free(&expected);
    location_clear(&view);
}

static void assert_textured(Rig *rig, Location *view, TextureKind kind) {
    view->look.texture.kind = kind;
    Field field = field_from(rig->renderer, view, FIELD_TEXTURE);
    TextureVerdict verdict = judge_texture(view, &field, PROVED, 1.0 / 64);
    assert_int_equal(verdict.wrong, 0);
    assert_in_range(verdict.judged, 5, PROVED);
    assert_true(renderer_card_share(rig->renderer) > 0.95);
    field_free(&field);
    location_clear(view);
}

static void textures_are_right_and_the_card_does_the_work(void **state) {
    (void)state;
    Rig rig;
    Location view;
    rig_up(&rig, (RenderOptions){0}, CARD_ALONE, true);
    view_at(&view, "0.2505", "0", "2", WIDTH, HEIGHT, 300);
    assert_textured(&rig, &view, TEXTURE_TRAP);
    view_at(&view, "0", "1", "1e400", WIDTH, HEIGHT, 2000);
    assert_textured(&rig, &view, TEXTURE_STRIPES);
    dive(&view, "mandelbrot,buffalo^3", "1.1", 20);
    assert_textured(&rig, &view, TEXTURE_TRIANGLE);
    // The gate of the cusp takes a thousand steps.
    view_at(&view, "0.25001", "0", "1e7", WIDTH, HEIGHT, 2000);
    view.look.texture.kind = TEXTURE_CELLS;
    uint64_t before = renderer_work(rig.renderer);
    assert_true(renderer_prepare(rig.renderer, &view, FIELD_TEXTURE, NULL, &(Error){0}));
    uint64_t checked = renderer_work(rig.renderer);
    assert_textured(&rig, &view, TEXTURE_CELLS);
    assert_in_range((renderer_work(rig.renderer) - checked - (checked - before)) / (WIDTH * HEIGHT), 1, 250);
    rig_down(&rig);
}

static void a_minibrot_ends_early_at_any_limit(void **state) {
    (void)state;
    Rig rig;
    Location view;
    rig_up(&rig, (RenderOptions){0}, CARD_ALONE, true);
    view_at(&view, "-1.754877666", "0", "1e4", WIDTH, HEIGHT, MOST_ITERATIONS); // by the nucleus of period 3
    Field field = field_from(rig.renderer, &view, FIELD_COUNTS);
    assert_int_equal(field_inside(&field), WIDTH * HEIGHT);
    assert_true(renderer_card_share(rig.renderer) > 0.95);
    field_free(&field);
    location_clear(&view);
    rig_down(&rig);
}

// Returns the card's share.
static double assert_field_is_the_cpus(Rig *rig, Location *view) {
    Field field = field_from(rig->renderer, view, FIELD_SMOOTH),
          expected = field_of(view, (RenderOptions){0}, FIELD_SMOOTH);
    assert_in_range(field_differences(&field, &expected), 0, view->width * view->height / 1000);
    double share = renderer_card_share(rig->renderer);
    field_free(&field);
    field_free(&expected);
    location_clear(view);
    rig_down(rig);
    return share;
}

// Every product of two complex numbers is a hundredth too large in one term.
static void GLAD_API_PTR spoil(GLuint shader, GLsizei count, const GLchar *const *parts, const GLint *lengths) {
    (void)lengths;
    const char *right = "vec2(-1, 1)", *at = strstr(parts[1], right),
               *spoilt[] = {parts[0], parts[1], parts[2], parts[3]};
    char *text = at ? text_format("%.*svec2(-1.01, 1)%s", (int)(at - parts[1]), parts[1], at + strlen(right)) : NULL;
    if (text) spoilt[1] = text;
    PFNGLSHADERSOURCEPROC real = (PFNGLSHADERSOURCEPROC)egl_library_open()("glShaderSource");
    real(shader, count, spoilt, NULL);
    free(text);
}

static void a_wrong_shader_loses_the_view_to_the_cpu(void **state) {
    (void)state;
    PFNGLSHADERSOURCEPROC real = glad_glShaderSource;
    glad_glShaderSource = spoil;
    for (int deep = 0; deep < 2; deep++) {
        Rig rig;
        Location view;
        view_at(&view, "0", "1", deep ? "1e50" : "30", WIDTH, HEIGHT, 1000);
        rig_up(&rig, (RenderOptions){0}, CARD_ALONE, true);
        assert_true(assert_field_is_the_cpus(&rig, &view) == 0);
        assert_int_equal(rig.complaints, 1);
        assert_non_null(strstr(rig.complaint.message, "differ from the CPU's"));
    }
    glad_glShaderSource = real;
}

static void the_cpu_finishes_what_a_failing_card_began(void **state) {
    (void)state;
    Rig rig;
    Location view;
    view_at(&view, "0", "1", "1e50", WIDTH, HEIGHT, 1000);
    rig_up(&rig, (RenderOptions){0}, CARD_ALONE, true);
    rig.runs_left = CARD_PRECISIONS; // for the survey
    assert_true(assert_field_is_the_cpus(&rig, &view) == 0);
    assert_string_equal(rig.complaint.message, "unplugged");
}

// With one thread the card has the queue to itself. With more, who takes what is a race, but the field is whole.
static void a_card_shares_the_tiles_unless_it_is_software(void **state) {
    (void)state;
    for (int trial = 0; trial < 3; trial++) {
        Rig rig;
        Location view;
        view_at(&view, "0", "1", trial == 1 ? "1e7" : "1e50", 160, 96, 1000);
        rig_up(&rig, (RenderOptions){.threads = trial == 1 ? 3 : 1}, CARD_SHARING, true);
        rig.card.software = trial == 2;
        double share = assert_field_is_the_cpus(&rig, &view);
        if (trial != 1) assert_true(trial == 0 ? share > 0.95 : share == 0);
        assert_int_equal(rig.complaints, 0);
    }
}

static const char **pretended_name(void) {
    static const char *name;
    return &name;
}

static const GLubyte *pretend(GLenum question) {
    (void)question;
    return (const GLubyte *)*pretended_name();
}

static bool doubles_are_used_on(const char *name) {
    PFNGLGETSTRINGPROC real = glad_glGetString;
    *pretended_name() = name;
    glad_glGetString = pretend;
    Card *card = shader_engine_create(&(Error){0});
    glad_glGetString = real;
    bool used = shader_engine_has_doubles(card);
    shader_engine_destroy(card);
    return used;
}

static void doubles_that_may_be_emulated_are_not_used(void **state) {
    (void)state;
    assert_false(doubles_are_used_on("Mesa Intel(R) Xe Graphics (TGL GT2)"));
    assert_false(doubles_are_used_on("Intel(R) Iris(R) Xe Graphics"));
    assert_false(doubles_are_used_on("Apple M1"));
    if (!driver_has_doubles()) skip();
    assert_true(doubles_are_used_on("NVIDIA GeForce RTX 3060/PCIe/SSE2"));
    assert_true(doubles_are_used_on("AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49, 6.1.0)"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_view_is_right),
        cmocka_unit_test(doubles_and_pairs_keep_their_digits),
        cmocka_unit_test(doubles_that_may_be_emulated_are_not_used),
        cmocka_unit_test(textures_are_right_and_the_card_does_the_work),
        cmocka_unit_test(a_minibrot_ends_early_at_any_limit),
        cmocka_unit_test(a_wrong_shader_loses_the_view_to_the_cpu),
        cmocka_unit_test(the_cpu_finishes_what_a_failing_card_began),
        cmocka_unit_test(a_card_shares_the_tiles_unless_it_is_software),
    };
    Offscreen offscreen;
    Error error;
    if (!offscreen_open(&offscreen, &error)) return fprintf(stderr, "%s\n", error.message), EXIT_FAILURE;
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    offscreen_close(&offscreen);
    return failed;
}
