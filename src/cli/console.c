#include "cli/console.h"

#include <stdio.h>
#include <unistd.h>

void console_clear_line(void) {
    if (isatty(STDERR_FILENO)) fputs("\r\033[K", stderr);
}

static void print_line(const char *prefix, const char *message) {
    console_clear_line();
    fprintf(stderr, "%s%s\n", prefix, message);
}

void console_line(const char *line) {
    print_line("", line);
}

void console_warn(const char *message) {
    print_line("mandelscope: warning: ", message);
}

void console_fail(const char *message) {
    print_line("mandelscope: ", message);
}
