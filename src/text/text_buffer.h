// Text that is being written. It remembers a lack of memory, so that only the end need check.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// A zeroed one is empty.
typedef struct {
    char *text;
    size_t length, capacity;
    bool failed;
} TextBuffer;

// Returns how many bytes it added.
int text_append(TextBuffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Adds a value between two texts, and frees it. It is NULL without memory.
void text_append_value(TextBuffer *buffer, const char *before, char *value, const char *after);
// Every buffer ends here. Free the result, which is NULL if it has failed.
char *text_finish(TextBuffer *buffer);
