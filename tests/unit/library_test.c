// The public header.
#include "support/testing.h"

#include <string.h>

#include "mandelscope.h"

// Three pixels, at c = -1, 1 and 3.
static const ms_setting three_pixels[] = {{"size", "3x1"}, {"re", "1"}, {"zoom", "2"}, {"escape-radius", "2"}, {0}};

static void it_renders_counts_and_colours_into_arrays(void **state) {
    (void)state;
    ms_desc desc = {.settings = three_pixels, .threads = 1};
    int64_t counts[3];
    uint8_t rgb[9];
    assert_int_equal(ms_render_counts(&desc, counts, 3, NULL), MS_OK);
    assert_memory_equal(counts, ((int64_t[]){-1, 3, 1}), sizeof counts);
    assert_int_equal(ms_render_rgb(&desc, rgb, 9, NULL), MS_OK);
    assert_int_equal(rgb[0] + rgb[1] + rgb[2], 0);
    assert_true(rgb[3] + rgb[4] + rgb[5] > 0);
}

static void settings_override_the_text_which_overrides_the_defaults(void **state) {
    (void)state;
    int width = 0, height = 0;
    assert_int_equal(ms_get_size(NULL, &width, &height, NULL), MS_OK);
    assert_true(width == 1280 && height == 720);
    ms_desc desc = {.text = "format = 1\nre = \"0\"\nim = \"1\"\nzoom = \"5\"\nsize = \"30x20\"\n"};
    assert_int_equal(ms_get_size(&desc, &width, &height, NULL), MS_OK);
    assert_true(width == 30 && height == 20);
    desc.settings = three_pixels;
    assert_int_equal(ms_get_size(&desc, &width, &height, NULL), MS_OK);
    assert_true(width == 3 && height == 1);
}

static void failures_name_their_cause(void **state) {
    (void)state;
    ms_error error;
    uint8_t rgb[8];
    assert_int_equal(ms_render_rgb(&(ms_desc){.settings = three_pixels}, rgb, 8, &error), MS_BAD_INPUT);
    assert_non_null(strstr(error.message, "length 9"));
    assert_int_equal(ms_get_size(&(ms_desc){.settings = (ms_setting[]){{"zoom", "nan"}, {0}}}, NULL, NULL, &error),
                     MS_BAD_INPUT);
    assert_non_null(strstr(error.message, "zoom"));
    assert_int_equal(ms_render_file(NULL, "/dev/null/a.png", &error), MS_FAILED);
    assert_non_null(strstr(error.message, "a.png"));
}

static void a_task_tells_progress_and_cancels(void **state) {
    (void)state;
    ms_desc desc = {.settings = three_pixels, .task = ms_task_create()};
    int64_t counts[3];
    const char *stage = NULL;
    assert_int_equal(ms_render_counts(&desc, counts, 3, NULL), MS_OK);
    assert_true(ms_task_progress(desc.task, &stage) > 0);
    assert_string_equal(stage, "pixels");
    ms_task_cancel(desc.task);
    assert_int_equal(ms_render_counts(&desc, counts, 3, NULL), MS_CANCELLED);
    ms_task_destroy(desc.task);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_renders_counts_and_colours_into_arrays),
        cmocka_unit_test(settings_override_the_text_which_overrides_the_defaults),
        cmocka_unit_test(failures_name_their_cause),
        cmocka_unit_test(a_task_tells_progress_and_cancels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
