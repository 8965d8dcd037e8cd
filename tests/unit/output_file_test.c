// Files that appear whole or not at all, on whichever form of src/platform is built.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "image/output_file.h"
#include "platform/files.h"
#include "platform/path.h"
#include "support/testing.h"

// With letters from outside every 8-bit code page.
#define FOLDER "output file test/Grüße 曼德博 🌀/"

static void count_file(void *count, const char *name) {
    *(int *)count += strcmp(name, ".") != 0 && strcmp(name, "..") != 0;
}

static void remove_file(void *context, const char *name) {
    (void)context;
    Path path;
    if (path_join(&path, FOLDER, name, &(Error){0})) file_remove(path.text);
}

static int empty_folder(void **state) {
    folder_visit(FOLDER, remove_file, state);
    return path_make_way(FOLDER, &(Error){0}) ? 0 : -1;
}

// It fails if the test left a file that it did not take.
static int nothing_is_left(void **state) {
    (void)state;
    int count = 0;
    folder_visit(FOLDER, count_file, &count);
    return -count;
}

static void take_file(const char *path, const char *expected) {
    char text[16] = "";
    FILE *file = file_open_to_read(path);
    assert_non_null(file);
    assert_int_equal(fread(text, 1, sizeof text - 1, file), strlen(expected));
    assert_string_equal(text, expected);
    fclose(file);
    assert_true(file_remove(path));
}

static OutputFile *begin(const char *path, OutputMode mode, const char *text) {
    OutputFile *file = output_file_open(path, mode, &(Error){0});
    assert_non_null(file);
    assert_true(output_file_write(file, text, strlen(text), &(Error){0}));
    return file;
}

static void finish(OutputFile *file, const char *expected_path) {
    assert_true(output_file_finish(file, &(Error){0}));
    assert_string_equal(output_file_path(file), expected_path);
    output_file_close(file);
}

static void only_a_finished_file_replaces_the_older(void **state) {
    (void)state;
    finish(begin(FOLDER "a", OUTPUT_REPLACE, "older\n\x1a\r\n"), FOLDER "a");
    finish(begin(FOLDER "b", OUTPUT_REPLACE, "older"), FOLDER "b");
    OutputFile *abandoned = begin(FOLDER "a", OUTPUT_REPLACE, "newer");
    finish(begin(FOLDER "b", OUTPUT_REPLACE, "newer"), FOLDER "b");
    output_file_close(abandoned);
    take_file(FOLDER "a", "older\n\x1a\r\n");
    take_file(FOLDER "b", "newer");
}

static void writers_at_the_same_time_get_names_of_their_own(void **state) {
    (void)state;
    finish(begin(FOLDER "shot-2.png", OUTPUT_REPLACE, "older"), FOLDER "shot-2.png");
    OutputFile *first = begin(FOLDER "shot.png", OUTPUT_KEEP_OLDER, "first");
    assert_int_equal(path_kind(FOLDER "shot.png"), PATH_MISSING);
    finish(begin(FOLDER "shot.png", OUTPUT_KEEP_OLDER, "second"), FOLDER "shot.png");
    finish(first, FOLDER "shot-3.png");
    take_file(FOLDER "shot.png", "second");
    take_file(FOLDER "shot-2.png", "older");
    take_file(FOLDER "shot-3.png", "first");
}

// Nothing looks at the name of a file that replaces none until it is finished.
static void finished_work_whose_name_the_disk_refuses_takes_another(void **state) {
    (void)state;
    Error error = {0};
    char path[1024];
    snprintf(path, sizeof path, FOLDER "%0300d.png", 0);
    OutputFile *file = begin(path, OUTPUT_KEEP_OLDER, "finished");
    assert_false(output_file_finish(file, &error));
    output_file_close(file);
    assert_non_null(strstr(error.message, "mandelscope.png"));
    take_file(FOLDER "mandelscope.png", "finished");
}

static void a_failed_write_cannot_be_finished(void **state) {
    (void)state;
    if (path_kind("/dev/full") != PATH_OTHER) skip();
    Error error = {0};
    OutputFile *file = begin("/dev/full", OUTPUT_REPLACE, "");
    assert_false(output_file_write(file, "lost", 4, &(Error){0}));
    assert_false(output_file_finish(file, &error));
    assert_int_equal(error.status, STATUS_FAILED);
    assert_non_null(strstr(error.message, "No space"));
    output_file_close(file);
}

static void a_folder_or_a_missing_one_is_refused(void **state) {
    (void)state;
    Error error = {0};
    assert_null(output_file_open(FOLDER "missing/a", OUTPUT_REPLACE, &error));
    assert_non_null(strstr(error.message, "No such"));
    assert_null(output_file_open("output file test", OUTPUT_REPLACE, &error));
    assert_non_null(strstr(error.message, "directory"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(only_a_finished_file_replaces_the_older, empty_folder, nothing_is_left),
        cmocka_unit_test_setup_teardown(writers_at_the_same_time_get_names_of_their_own, empty_folder, nothing_is_left),
        cmocka_unit_test_setup_teardown(finished_work_whose_name_the_disk_refuses_takes_another, empty_folder,
                                        nothing_is_left),
        cmocka_unit_test_setup_teardown(a_failed_write_cannot_be_finished, empty_folder, nothing_is_left),
        cmocka_unit_test_setup_teardown(a_folder_or_a_missing_one_is_refused, empty_folder, nothing_is_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
