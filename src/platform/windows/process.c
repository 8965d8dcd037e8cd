// The program is of the kind that has no console of its own, so that a double click opens only the explorer. Started
// from a terminal, it joins that one; launcher/launcher.c makes the shell wait for it.
#include "platform/process.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/common.h"
#include "platform/windows/win32.h"

#include <shellapi.h>

struct Interrupts {
    SRWLOCK lock;
    void (*handler)(void *context);
    void *context;
};

// A laptop's driver looks for these in the program, and then gives it the faster of its two graphics cards.
__declspec(dllexport) const DWORD NvOptimusEnablement = 1, AmdPowerXpressRequestHighPerformance = 1;

// Windows hands a console's handler no context.
static Interrupts the_interrupts = {.lock = SRWLOCK_INIT}; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Joining may put the console in place of streams that go to a file or a pipe.
static void join_parents_console(void) {
    static const DWORD streams[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    HANDLE before[COUNT_OF(streams)];
    for (int i = 0; i < COUNT_OF(streams); i++) {
        before[i] = GetStdHandle(streams[i]);
        if (GetFileType(before[i]) == FILE_TYPE_UNKNOWN) before[i] = NULL;
    }
    if (!AttachConsole(ATTACH_PARENT_PROCESS)) return;
    for (int i = 0; i < COUNT_OF(streams); i++)
        if (before[i] && !is_console(before[i])) SetStdHandle(streams[i], before[i]);
}

static char *narrow_word(const wchar_t *wide) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *word = malloc(size);
    if (!word) abort();
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, word, size, NULL, NULL);
    return word;
}

// main's own arguments have lost the letters that the code page lacks.
char **process_start(int count, char **words) {
    join_parents_console();
    if (is_console(GetStdHandle(STD_INPUT_HANDLE)))
        (void)!freopen("CONIN$", "r", stdin);
    else
        _setmode(_fileno(stdin), _O_BINARY);
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    words = wide ? calloc(count + 1, sizeof *words) : NULL;
    if (!words) abort();
    for (int i = 1; i < count; i++) words[i - 1] = narrow_word(wide[i]);
    LocalFree(wide);
    return words;
}

int terminal_columns(void) {
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) ? screen.dwSize.X : 0;
}

void terminal_write(const char *text) {
    write_all(GetStdHandle(STD_ERROR_HANDLE), text, strlen(text));
}

// With blanks, since older consoles know no ANSI sequences.
void terminal_replace_line(const char *text) {
    char line[512];
    int width = MIN(terminal_columns(), (int)sizeof line - 2) - 1;
    if (width < 0) return;
    snprintf(line, sizeof line, "\r%-*.*s\r", width, width, text);
    terminal_write(line);
}

// A double click leaves no streams at all; whoever has redirected one is a script, which a box would hold up.
void terminal_write_last_words(const char *text) {
    terminal_write(text);
    if (GetFileType(GetStdHandle(STD_ERROR_HANDLE)) != FILE_TYPE_UNKNOWN ||
        GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) != FILE_TYPE_UNKNOWN)
        return;
    wchar_t *wide = wide_text(text, -1, &(int){0});
    if (wide) MessageBoxW(NULL, wide, L"Mandelscope", MB_ICONERROR);
    free(wide);
}

static BOOL WINAPI on_console_event(DWORD event) {
    AcquireSRWLockExclusive(&the_interrupts.lock);
    if (the_interrupts.handler) the_interrupts.handler(the_interrupts.context);
    the_interrupts.handler = NULL;
    ReleaseSRWLockExclusive(&the_interrupts.lock);
    // After any other event, such as the console being closed, a return would end the process at once.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

Interrupts *interrupts_catch(void (*handler)(void *context), void *context) {
    the_interrupts.handler = handler;
    the_interrupts.context = context;
    return SetConsoleCtrlHandler(on_console_event, TRUE) || fail_with_last_error() ? &the_interrupts : NULL;
}

void interrupts_ignore(Interrupts *interrupts) {
    AcquireSRWLockExclusive(&interrupts->lock);
    interrupts->handler = NULL;
    ReleaseSRWLockExclusive(&interrupts->lock);
}
