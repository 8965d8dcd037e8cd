// Textures in every engine and stage, against a plain iteration in full precision.
#include "formats/settings/formula_text.h"
#include "render/memo.h"
#include "support/dives.h"
#include "support/landmarks.h"
#include "support/true_texture.h"

enum { WIDTH = 32, HEIGHT = 18, PIXELS = WIDTH * HEIGHT, JUDGED = 12 };

// Returns how many pixels could be judged.
static int assert_true_texture(const Location *view, RenderOptions options) {
    Field field = field_of(view, options, FIELD_TEXTURE), plain = field_of(view, options, FIELD_SMOOTH);
    TextureVerdict verdict = judge_texture(view, &field, JUDGED, 0x1p-9);
    assert_int_equal(verdict.wrong, 0);
    assert_in_range(field_differences(&field, &plain), 0, PIXELS / 20); // in dust, by other roundings
    field_free(&field);
    field_free(&plain);
    return verdict.judged;
}

static void every_kind_and_shape_is_true_in_every_engine(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-0.6", "0", "1.6", WIDTH, HEIGHT, 300);
    Texture *texture = &view.look.texture;
    for (texture->kind = TEXTURE_STRIPES; texture->kind < TEXTURE_KINDS; texture->kind++) {
        for (int shape = 0; shape < TRAP_SHAPES; shape++) {
            texture->trap_shape = shape;
            texture->cell_shape = shape % CELL_SHAPES;
            for (Precision precision = PRECISION_FLOAT; precision <= PRECISION_PERTURB; precision++)
                assert_true(assert_true_texture(&view, (RenderOptions){.engine.precision = precision}) > 0);
        }
    }
    location_clear(&view);
}

static void every_formula_and_julia_set_is_true_at_any_depth(void **state) {
    (void)state;
    const char *const formulas[] = {"mandelbrot", "burning-ship",  "tricorn^3",
                                    "heart",      "perpendicular", "celtic",
                                    "buffalo^4",  "mandelbrot^10", "mandelbrot,burning-ship^3,mandelbrot^7"};
    const int depths[] = {1, 8, 24};
    const double radii[] = {256, 2, 1e100};
    Random random = {22};
    int views = 2 * COUNT_OF(formulas) * COUNT_OF(depths), judged = 0;
    for (int i = 0; i < views; i++) {
        Location view;
        view_at(&view, "-0.3", "0", "1", WIDTH, HEIGHT, 2000);
        assert_true(formula_read(&view.formula, formulas[i / 2 % COUNT_OF(formulas)], &(Error){0}));
        if (i % 2) view_make_julia(&view, "-0.3", "0.95");
        view_follow_filament(&view, depths[i / 2 / COUNT_OF(formulas)], &random);
        view.escape_radius = radii[random_below(&random, COUNT_OF(radii))];
        view.look.texture = random_texture(&random);
        judged += assert_true_texture(&view, (RenderOptions){0});
        location_clear(&view);
    }
    assert_true(judged > views * JUDGED / 2);
}

typedef struct {
    double mean, deviation;
} Moments;

static Moments moments_of(const Field *field) {
    double count = PIXELS - field_inside(field), sum = 0, squares = 0;
    for (int i = 0; i < PIXELS; i++) {
        sum += field->planes[CHANNEL_TEXTURE][i];
        squares += pow(field->planes[CHANNEL_TEXTURE][i], 2);
    }
    return (Moments){sum / count, sqrt(squares / count - pow(sum / count, 2))};
}

// The set is alike about i at every scale, with the factor 4 + 4i. Eight of those make 2^20.
static void contrast_is_the_same_at_1e1000(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "1", "1", WIDTH, HEIGHT, 4000);
    for (TextureKind kind = TEXTURE_STRIPES; kind < TEXTURE_KINDS; kind++) {
        view.look.texture.kind = kind;
        view_set_zoom(&view, wide_exp2(20));
        Field shallow = field_of(&view, (RenderOptions){0}, FIELD_TEXTURE);
        view_set_zoom(&view, wide_exp2(20 * 167));
        Field deep = field_of(&view, (RenderOptions){0}, FIELD_TEXTURE);
        int alike = 0;
        for (int i = 0; i < PIXELS; i++)
            alike += fabsf(deep.planes[CHANNEL_TEXTURE][i] - shallow.planes[CHANNEL_TEXTURE][i]) < 0.02;
        assert_in_range(alike, PIXELS * 95 / 100, PIXELS);
        assert_true(moments_of(&deep).deviation > 0.2);
        assert_true(assert_true_texture(&view, (RenderOptions){0}) > 0);
        field_free(&shallow);
        field_free(&deep);
    }
    location_clear(&view);
}

// Outside the set a texture is continuous, so its largest step between pixels shrinks with them.
static void bands_leave_no_seam(void **state) {
    (void)state;
    enum { LENGTH = 20000 };
    Random random = {3};
    for (int turn = 0; turn < 24; turn++) {
        Location view;
        view_at(&view, "3", "2", "1", LENGTH, 1, 100);
        view_fit(&view, wide_from(12), wide_from(1e-9));
        view.formula = random_formula(&random);
        view.escape_radius = turn % 2 ? 2 : 256;
        view.look.texture = random_texture(&random);
        view.look.texture.cell_shape = turn % 4 < 2 ? CELL_TILES : CELL_LINES;
        Field field = field_of(&view, (RenderOptions){0}, FIELD_TEXTURE);
        const float *values = field.planes[CHANNEL_TEXTURE];
        for (int i = 2; i < LENGTH - 1; i++) {
            float beside = MAX(fabsf(values[i - 1] - values[i - 2]), fabsf(values[i + 1] - values[i]));
            assert_true(fabsf(values[i] - values[i - 1]) <= 3 * beside + 2e-3);
        }
        field_free(&field);
        location_clear(&view);
    }
}

// In dust no two engines give a pixel the same value, but they give the picture the same values.
static void a_return_map_is_looked_back_into(void **state) {
    (void)state;
    Location view;
    Copy copy;
    find_tip_copy(&view, 14, &copy); // so short that a texture looks back into its map
    view.width = WIDTH, view.height = HEIGHT;
    look_into_copy(&view, &copy, 0, 8);
    view.look.texture.kind = TEXTURE_TRIANGLE;
    view.look.texture.steps = 100;
    assert_true(assert_true_texture(&view, (RenderOptions){0}) > 0);
    look_into_copy(&view, &copy, 0.2503, 8e-6);
    point_clear(&copy.nucleus);
    Field mapped = field_of(&view, (RenderOptions){0}, FIELD_TEXTURE);
    Field swept = field_of(&view, (RenderOptions){.strict = true}, FIELD_TEXTURE);
    Moments one = moments_of(&mapped), other = moments_of(&swept);
    assert_in_range(field_inside(&swept), 0, PIXELS / 2);
    assert_true(fabs(one.mean - other.mean) < other.deviation / 5 && fabs(one.deviation / other.deviation - 1) < 0.15);
    field_free(&mapped);
    field_free(&swept);
    location_clear(&view);
}

static void note_tile(void *values, const FieldTile *tile, int worker) {
    (void)worker;
    for (int row = 0; row < tile->height; row++)
        memcpy((float *)values + (tile->y + row) * WIDTH + tile->x, tile->planes[CHANNEL_TEXTURE] + row * tile->width,
               sizeof(float) * tile->width);
}

// Each limit cuts some orbits within the steps that their textures need.
static void a_rising_limit_changes_no_value(void **state) {
    (void)state;
    for (Precision precision = PRECISION_DOUBLE; precision <= PRECISION_PERTURB; precision++) {
        Location view;
        Error error;
        float values[PIXELS];
        view_at(&view, "-0.743643887037151", "0.131825904205330", "1e6", WIDTH, HEIGHT, 1);
        view.look.texture.kind = TEXTURE_STRIPES;
        view.look.texture.steps = 60;
        Renderer *renderer = renderer_create(&(RenderOptions){.engine.precision = precision}, &error);
        Pass pass = {.width = WIDTH, .height = HEIGHT, .step = 1, .sink = note_tile, .context = values};
        pass.memo = memo_create(&pass, FIELD_TEXTURE);
        view.iterations = 2000;
        Field whole = field_from(renderer, &view, FIELD_TEXTURE);
        for (view.iterations = 100; view.iterations <= 2000; view.iterations += 100)
            assert_true(renderer_prepare(renderer, &view, FIELD_TEXTURE, NULL, &error) &&
                        renderer_run(renderer, &pass, NULL, &error));
        assert_in_range(field_inside(&whole), 0, PIXELS / 2);
        for (int i = 0; i < PIXELS; i++) assert_true(fabsf(values[i] - whole.planes[CHANNEL_TEXTURE][i]) < 1e-3);
        memo_destroy(pass.memo);
        renderer_destroy(renderer);
        field_free(&whole);
        location_clear(&view);
    }
}

static double work_for(const Location *view, Channels channels) {
    Renderer *renderer = renderer_create(&(RenderOptions){0}, &(Error){0});
    Field field = field_from(renderer, view, channels);
    double work = (double)renderer_work(renderer);
    field_free(&field);
    renderer_destroy(renderer);
    return work;
}

// A term is counted as a few steps.
static void a_texture_takes_its_terms_and_under_twice_the_work(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        Location view;
        dive_view(seed, &view);
        view.width = WIDTH, view.height = HEIGHT;
        view.look.texture.kind = TEXTURE_STRIPES;
        Field field = field_of(&view, (RenderOptions){0}, FIELD_COUNTS);
        view.iterations = field.plan.limit;
        double plain = work_for(&view, FIELD_SMOOTH);
        assert_true(work_for(&view, FIELD_TEXTURE) < 2 * plain + 4 * view.look.texture.steps * PIXELS);
        field_free(&field);
        location_clear(&view);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_and_shape_is_true_in_every_engine),
        cmocka_unit_test(every_formula_and_julia_set_is_true_at_any_depth),
        cmocka_unit_test(contrast_is_the_same_at_1e1000),
        cmocka_unit_test(bands_leave_no_seam),
        cmocka_unit_test(a_return_map_is_looked_back_into),
        cmocka_unit_test(a_rising_limit_changes_no_value),
        cmocka_unit_test(a_texture_takes_its_terms_and_under_twice_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
