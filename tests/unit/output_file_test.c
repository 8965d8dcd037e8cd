// Each test runs twice: with unnamed files, and as on a system that has none.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "image/output_file.h"
#include "support/testing.h"

static const char without_proc[] = "OUTPUT_FILE_TEST_WITHOUT_PROC";

// It stands in for the C library's, to hide /proc, without which an unnamed file cannot get a name.
int access(const char *name, int type) {
    return getenv(without_proc) && strncmp(name, "/proc/", 6) == 0 ? -1 : faccessat(AT_FDCWD, name, type, 0);
}

static int enter_new_folder(void **state) {
    *state = strdup(P_tmpdir "/mandelscope-test-XXXXXX");
    return mkdtemp(*state) ? chdir(*state) : -1;
}

// It fails if the test left a file that it did not take.
static int remove_folder(void **state) {
    int result = chdir("/") || rmdir(*state);
    free(*state);
    return result;
}

static void take_file(const char *name, const char *expected) {
    char text[16] = "";
    int file = open(name, O_RDONLY);
    assert_true(read(file, text, sizeof text - 1) >= 0);
    assert_string_equal(text, expected);
    close(file);
    unlink(name);
}

static OutputFile *begin(const char *name, OutputMode mode, const char *text) {
    OutputFile *file = output_file_open(name, mode, &(Error){0});
    assert_non_null(file);
    assert_true(output_file_write(file, text, strlen(text), &(Error){0}));
    return file;
}

static void finish(OutputFile *file, const char *expected_name) {
    assert_true(output_file_finish(file, &(Error){0}));
    assert_string_equal(output_file_path(file), expected_name);
    output_file_close(file);
}

static void only_a_finished_file_replaces_the_older(void **state) {
    (void)state;
    finish(begin("a", OUTPUT_REPLACE, "older"), "a");
    finish(begin("b", OUTPUT_REPLACE, "older"), "b");
    OutputFile *abandoned = begin("a", OUTPUT_REPLACE, "newer");
    finish(begin("b", OUTPUT_REPLACE, "newer"), "b");
    output_file_close(abandoned);
    take_file("a", "older");
    take_file("b", "newer");
}

static void writers_at_the_same_time_get_names_of_their_own(void **state) {
    (void)state;
    assert_int_equal(symlink("nowhere", "shot-2.png"), 0);
    OutputFile *first = begin("./shot.png", OUTPUT_KEEP_OLDER, "first");
    finish(begin("./shot.png", OUTPUT_KEEP_OLDER, "second"), "./shot.png");
    finish(first, "./shot-3.png");
    take_file("shot.png", "second");
    take_file("shot-3.png", "first");
    unlink("shot-2.png");
}

static void a_failed_write_cannot_be_finished(void **state) {
    (void)state;
    Error error = {0};
    OutputFile *file = begin("a", OUTPUT_REPLACE, "start");
    int full = open("/dev/full", O_WRONLY), own = output_file_descriptor(file), kept = dup(own);
    dup2(full, own);
    assert_false(output_file_write(file, "lost", 4, &error));
    dup2(kept, own);
    assert_false(output_file_finish(file, &error));
    assert_int_equal(error.status, STATUS_FAILED);
    assert_non_null(strstr(error.message, "No space"));
    output_file_close(file);
    close(full);
    close(kept);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(only_a_finished_file_replaces_the_older, enter_new_folder, remove_folder),
        cmocka_unit_test_setup_teardown(writers_at_the_same_time_get_names_of_their_own, enter_new_folder,
                                        remove_folder),
        cmocka_unit_test_setup_teardown(a_failed_write_cannot_be_finished, enter_new_folder, remove_folder),
    };
    int failures = cmocka_run_group_tests_name("unnamed", tests, NULL, NULL);
    setenv(without_proc, "1", 1);
    return failures + cmocka_run_group_tests_name("temporary names", tests, NULL, NULL);
}
