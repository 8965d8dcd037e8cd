#include "platform/child.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "platform/files.h"
#include "platform/windows/win32.h"

enum { MOST_LETTERS = 32767, PIPE_SIZE = 1 << 20 }; // the first bounds a command line and a variable

struct Child {
    HANDLE process;  // NULL once it has ended
    HANDLE input;    // NULL once it is closed
    HANDLE messages; // a file, so that it never waits for us to read
};

static void release(HANDLE *handle) {
    if (*handle && *handle != INVALID_HANDLE_VALUE) CloseHandle(*handle);
    *handle = NULL;
}

static bool is_program(Path path, WidePath *program) {
    *program = wide_path(path.text);
    return path_kind(path.text) == PATH_FILE;
}

// Beside this program, then on PATH. Windows itself would also look in the current folder, which may be anybody's.
static bool find_program(const char *name, WidePath *program) {
    char file[256];
    snprintf(file, sizeof file, "%s.exe", name);
    if (is_program(beside_program(file), program)) return true;
    wchar_t folders[MOST_LETTERS] = L"", *rest = NULL;
    GetEnvironmentVariableW(L"PATH", folders, MOST_LETTERS);
    for (wchar_t *folder = folders; (folder = wcstok_s(folder, L";\"", &rest)); folder = NULL) {
        Path path = narrow_path(folder);
        if (*path.text && path_join(&path, path.text, file, &(Error){0}) && is_program(path, program)) return true;
    }
    errno = ENOENT;
    return false;
}

// Between quotes, backslashes are doubled only where a quote follows them.
static char *append_quoted(char *end, const char *word) {
    *end++ = '"';
    for (size_t backslashes = 0;; word++) {
        size_t added = *word == '"' ? backslashes + 1 : *word ? 0 : backslashes;
        end = (char *)memset(end, '\\', added) + added;
        if (!*word) return stpcpy(end, "\" ");
        backslashes = *word == '\\' ? backslashes + 1 : 0;
        *end++ = *word;
    }
}

// Free it.
static wchar_t *command_line(const char *const *words) {
    size_t size = 1;
    for (const char *const *word = words; *word; word++) size += 2 * strlen(*word) + 3;
    char *line = calloc(size, 1);
    if (!line) return NULL;
    for (char *end = line; *words; words++) end = append_quoted(end, *words);
    wchar_t *wide = wide_text(line, -1, &(int){0});
    free(line);
    return wide;
}

static HANDLE create_scratch_file(SECURITY_ATTRIBUTES *attributes) {
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    if (!GetTempPathW(MAX_PATH + 1, folder) || !GetTempFileNameW(folder, L"msc", 0, path)) return INVALID_HANDLE_VALUE;
    return CreateFileW(path, GENERIC_READ | GENERIC_WRITE, 0, attributes, CREATE_ALWAYS,
                       FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
}

static bool start(Child *child, const wchar_t *program, wchar_t *line) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION process = {0};
    startup.hStdOutput = startup.hStdError = child->messages = create_scratch_file(&inherited);
    bool started =
        (child->messages != INVALID_HANDLE_VALUE && CreatePipe(&startup.hStdInput, &child->input, NULL, PIPE_SIZE) &&
         SetHandleInformation(startup.hStdInput, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
         CreateProcessW(program, line, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &startup, &process)) ||
        fail_with_last_error();
    release(&startup.hStdInput);
    release(&process.hThread);
    child->process = process.hProcess;
    return started;
}

// Here a child finds its output by name alone.
Child *child_start(const char *const *words, const NewFile *output) {
    (void)output;
    WidePath program;
    if (!find_program(words[0], &program)) return NULL;
    Child *child = calloc(1, sizeof *child);
    wchar_t *line = command_line(words);
    bool started = child && line && start(child, program.text, line);
    free(line);
    if (started) return child;
    child_close(child);
    return NULL;
}

bool child_send(Child *child, const void *data, size_t size) {
    return write_all(child->input, data, size);
}

bool child_finish(Child *child) {
    DWORD status = 1;
    release(&child->input);
    if (child->process && WaitForSingleObject(child->process, INFINITE) == WAIT_OBJECT_0)
        GetExitCodeProcess(child->process, &status);
    release(&child->process);
    return status == 0;
}

void child_messages(const Child *child, char *text, size_t size) {
    text[read_at(child->messages, 0, text, size - 1)] = '\0';
}

void child_close(Child *child) {
    if (!child) return;
    if (child->process) TerminateProcess(child->process, 1);
    child_finish(child);
    release(&child->messages);
    free(child);
}
