// What every form of src/platform must do alike. Given arguments, this program plays the child.
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "platform/child.h"
#include "platform/files.h"
#include "platform/memory.h"
#include "platform/path.h"
#include "platform/process.h"
#include "platform/threads.h"
#include "support/testing.h"
#include "text/text.h"

// Prints its words and the sum of its input's bytes. The first word is its exit status.
static int play_child(char **words) {
    int status = **words - '0', sum = 0;
    for (int byte; status == 0 && (byte = getchar()) != EOF;) sum += byte;
    char line[256];
    for (; *words; words++) {
        snprintf(line, sizeof line, "[%s]", *words);
        terminal_write(line);
    }
    snprintf(line, sizeof line, "%d", sum);
    terminal_write(line);
    return status;
}

static void a_child_gets_its_words_and_bytes_unchanged(void **state) {
    Child *child = child_start(
        (const char *[]){*state, "0", "", "a b", "\"q\" \\\"", "C:\\x y\\", "%PATH% $x *", "曼🌀", NULL}, NULL);
    assert_non_null(child);
    assert_true(child_send(child, "\r\n\x1a\0\xff", 5));
    assert_true(child_finish(child));
    char printed[256];
    child_messages(child, printed, sizeof printed);
    assert_string_equal(printed, "[0][][a b][\"q\" \\\"][C:\\x y\\][%PATH% $x *][曼🌀]304");
    child_close(child);
}

static void a_child_that_fails_or_is_missing_is_known_to(void **state) {
    Child *child = child_start((const char *[]){*state, "3", NULL}, NULL);
    assert_non_null(child);
    static const char block[4096] = "";
    while (child_send(child, block, sizeof block)) continue;
    assert_false(child_finish(child));
    child_close(child);
    assert_null(child_start((const char *[]){"no-such-program", NULL}, NULL));
    assert_int_equal(errno, ENOENT);
}

static void folders_are_made_past_windows_limit_on_a_path(void **state) {
    (void)state;
    Path path = {"platform test"};
    for (int depth = 0; depth < 12; depth++)
        assert_true(path_join(&path, path.text, "Ωμέγα and a long name after it", &(Error){0}));
    assert_string_equal(path_name(path.text), "Ωμέγα and a long name after it");
    assert_true(path_make_way(path.text, &(Error){0}));
    NewFile *file = new_file_open(path.text, true);
    assert_true(file && new_file_complete(file) && new_file_replace(file));
    new_file_close(file);
    assert_int_equal(path_kind(path.text), PATH_FILE);
    assert_int_not_equal(path_changed_at(path.text), 0);
    assert_true(file_remove(path.text));
    assert_int_equal(path_kind(path.text), PATH_MISSING);
    assert_int_equal(path_kind("platform test"), PATH_FOLDER);
}

static void large_memory_is_aligned_at_any_size(void **state) {
    (void)state;
    for (size_t size = 1; size < 1 << 23; size = 7 * size + 1) {
        char *memory = large_alloc(size);
        assert_true(memory && (uintptr_t)memory % LARGE_ALIGNMENT == 0);
        memory[size - 1] = 1;
        large_free(memory);
    }
}

static void a_wait_that_nobody_ends_ends_by_itself(void **state) {
    (void)state;
    pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    pthread_mutex_lock(&lock);
    double start = clock_seconds();
    condition_wait_for(&condition, &lock, 0.05);
    assert_true(clock_seconds() - start > 0.025);
    pthread_mutex_unlock(&lock);
    pthread_cond_destroy(&condition);
}

int main(int count, char **words) {
    if (count > 1) return play_child(process_start(count, words));
    char name[] = "platform_test";
    char *self = text_ends_with(words[0], ".exe") ? name : words[0];
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(a_child_gets_its_words_and_bytes_unchanged, self),
        cmocka_unit_test_prestate(a_child_that_fails_or_is_missing_is_known_to, self),
        cmocka_unit_test(folders_are_made_past_windows_limit_on_a_path),
        cmocka_unit_test(large_memory_is_aligned_at_any_size),
        cmocka_unit_test(a_wait_that_nobody_ends_ends_by_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
