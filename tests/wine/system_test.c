// What Windows does and Wine does not, played by stand-ins for the entries of the program's table of imports.
#include <stdatomic.h>
#include <string.h>
#include <wchar.h>

#include "base/pool.h"
#include "base/thread.h"
#include "image/output_file.h"
#include "platform/files.h"
#include "platform/threads.h"
#include "platform/windows/win32.h"
#include "support/testing.h"

enum { GROUPS = 2, FIRST_GROUP = 64, SECOND_GROUP = 8 };

static atomic_int *threads_in_group(void) {
    static atomic_int counts[GROUPS];
    return counts;
}

static WORD WINAPI count_groups(void) {
    return GROUPS;
}

static DWORD WINAPI count_processors(WORD group) {
    return group == ALL_PROCESSOR_GROUPS ? FIRST_GROUP + SECOND_GROUP : group ? SECOND_GROUP : FIRST_GROUP;
}

static BOOL WINAPI set_group(HANDLE thread, const GROUP_AFFINITY *affinity, GROUP_AFFINITY *before) {
    (void)before;
    assert_int_not_equal(GetThreadId(thread), 0);
    assert_int_equal(affinity->Mask, affinity->Group ? 0xff : UINT64_MAX);
    threads_in_group()[affinity->Group]++;
    return TRUE;
}

// A file that is marked for deletion denies access.
static HANDLE WINAPI create_file(LPCWSTR path, DWORD access, DWORD sharing, SECURITY_ATTRIBUTES *security, DWORD how,
                                 DWORD flags, HANDLE model) {
    __typeof__(&create_file) real =
        (__typeof__(real))(void (*)(void))GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "CreateFileW");
    HANDLE handle = real(path, access, sharing, security, how, flags, model);
    if (handle == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_EXISTS && wcsstr(path, L".mandelscope-"))
        SetLastError(ERROR_ACCESS_DENIED);
    return handle;
}

#define STAND_IN(name, function) __typeof__(&function) __imp_##name = function
STAND_IN(GetActiveProcessorGroupCount, count_groups);
STAND_IN(GetActiveProcessorCount, count_processors);
STAND_IN(SetThreadGroupAffinity, set_group);
STAND_IN(CreateFileW, create_file);

static void a_pool_reaches_every_group_of_processors(void **state) {
    (void)state;
    assert_int_equal(usable_processors(), FIRST_GROUP + SECOND_GROUP);
    threads_in_group()[0] = 1; // this one
    threads_in_group()[1] = 0;
    pool_destroy(pool_create(usable_processors(), &(Error){0}));
    assert_int_equal(threads_in_group()[0], FIRST_GROUP);
    assert_int_equal(threads_in_group()[1], SECOND_GROUP);
}

static void *note_priority(void *priority) {
    *(int *)priority = GetThreadPriority(GetCurrentThread());
    return NULL;
}

static int priority_of_a_new_thread(void) {
    pthread_t thread;
    int priority = THREAD_PRIORITY_ERROR_RETURN;
    assert_int_equal(thread_start(&thread, note_priority, &priority), 0);
    pthread_join(thread, NULL);
    return priority;
}

static void a_thread_inherits_its_starters_priority(void **state) {
    (void)state;
    assert_int_equal(priority_of_a_new_thread(), THREAD_PRIORITY_NORMAL);
    thread_give_way();
    assert_int_equal(priority_of_a_new_thread(), THREAD_PRIORITY_BELOW_NORMAL);
}

static void a_screenshot_is_saved_during_an_export(void **state) {
    (void)state;
    Error error;
    OutputFile *export = output_file_open("export.png", OUTPUT_REPLACE, &error);
    assert_non_null(export);
    assert_true(output_file_save("shot.png", "shot", 4, &error));
    assert_true(output_file_finish(export, &error));
    output_file_close(export);
    assert_true(file_remove("export.png") && file_remove("shot.png"));
}

static void assert_holds(const char *path, const char *expected) {
    char text[16] = "";
    FILE *file = file_open_to_read(path);
    assert_non_null(file);
    assert_non_null(fgets(text, sizeof text, file));
    assert_string_equal(text, expected);
    fclose(file);
    assert_true(file_remove(path));
}

static void a_player_of_the_older_file_does_not_cost_the_newer(void **state) {
    (void)state;
    Error error;
    assert_true(output_file_save("film.mp4", "older", 5, &error));
    HANDLE player =
        CreateFileW(L"film.mp4", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    assert_false(output_file_save("film.mp4", "newer", 5, &error));
    assert_true(CloseHandle(player));
    assert_non_null(strstr(error.message, "film-2.mp4"));
    assert_holds("film.mp4", "older");
    assert_holds("film-2.mp4", "newer");
}

static void a_file_is_read_while_its_writer_still_renames_it(void **state) {
    (void)state;
    assert_true(output_file_save("job.mscope", "record", 6, &(Error){0}));
    HANDLE renamer = CreateFileW(L"job.mscope", DELETE, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
    assert_holds("job.mscope", "record");
    assert_true(CloseHandle(renamer));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pool_reaches_every_group_of_processors),
        cmocka_unit_test(a_thread_inherits_its_starters_priority),
        cmocka_unit_test(a_screenshot_is_saved_during_an_export),
        cmocka_unit_test(a_player_of_the_older_file_does_not_cost_the_newer),
        cmocka_unit_test(a_file_is_read_while_its_writer_still_renames_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
