#include "cli/console.h"

#include <stdio.h>

#include "base/error.h"
#include "platform/process.h"

void console_clear_line(void) {
    terminal_replace_line("");
}

static void print_line(void (*print)(const char *), const char *prefix, const char *message) {
    char line[2 * sizeof(Error)];
    snprintf(line, sizeof line, "%s%.*s\n", prefix, (int)sizeof line - 32, message);
    console_clear_line();
    print(line);
}

void console_line(const char *line) {
    print_line(terminal_write, "", line);
}

void console_warn(const char *message) {
    print_line(terminal_write, "mandelscope: warning: ", message);
}

void console_fail(const char *message) {
    print_line(terminal_write_last_words, "mandelscope: ", message);
}
