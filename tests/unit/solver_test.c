// The renderer takes only the shortcuts that a solver's plan allows.
#include <stdlib.h>

#include "support/fields.h"

enum { WIDTH = 400, HEIGHT = 300, SPECK_COUNT = 7 };

// All is inside but for lone specks, all of them below the real axis: a mirror or a fill would lose some.
static bool is_speck(int x, int y) {
    return y > HEIGHT / 2 && x % 17 == 5 && y % 13 == 6;
}

static Precision precision_of_specks(const Location *view, Channels channels) {
    (void)view, (void)channels;
    return PRECISION_DOUBLE;
}

static void destroy_specks(Scene *scene) {
    free(scene);
}

static void sample_specks(const Scene *scene, Effort effort, Samples *samples, int worker) {
    (void)scene, (void)effort, (void)worker;
    for (int i = 0; i < samples->size; i++)
        samples->counts[i] = is_speck((int)samples->x[i], (int)samples->y[i]) ? SPECK_COUNT : COUNT_TRAPPED;
}

// The view's limit says what the plan allows.
enum { ALLOW_NOTHING = 100, ALLOW_MIRROR, ALLOW_FILLS };

static bool prepare_specks(Scene *scene, const SceneRequest *request, Task *task, Error *error) {
    (void)task, (void)error;
    scene->plan =
        (Plan){.mirror = request->limit == ALLOW_MIRROR, .fills = request->limit == ALLOW_FILLS ? FILL_INSIDE : 0};
    return true;
}

static Scene *create_specks(const Kernels *kernels, int threads);

static const Solver specks = {.precision_for = precision_of_specks,
                              .create = create_specks,
                              .destroy = destroy_specks,
                              .prepare = prepare_specks,
                              .sample = sample_specks};

static Scene *create_specks(const Kernels *kernels, int threads) {
    (void)kernels, (void)threads;
    Scene *scene = malloc(sizeof *scene);
    if (scene) *scene = (Scene){.solver = &specks};
    return scene;
}

static int wrong_pixels(int allowed) {
    Location view;
    view_at(&view, "-0.5", "0", "1", WIDTH, HEIGHT, allowed);
    Field field = field_of(&view, (RenderOptions){.solver = &specks}, FIELD_COUNTS);
    int wrong = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        wrong += field.counts[i] != (is_speck(i % WIDTH, i / WIDTH) ? SPECK_COUNT : COUNT_INSIDE);
    field_free(&field);
    location_clear(&view);
    return wrong;
}

static void a_zeroed_plan_takes_no_shortcut(void **state) {
    (void)state;
    assert_int_equal(wrong_pixels(ALLOW_NOTHING), 0);
}

static void the_shortcuts_that_a_plan_allows_are_taken(void **state) {
    (void)state;
    assert_true(wrong_pixels(ALLOW_MIRROR) > 0);
    assert_true(wrong_pixels(ALLOW_FILLS) > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_zeroed_plan_takes_no_shortcut),
        cmocka_unit_test(the_shortcuts_that_a_plan_allows_are_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
