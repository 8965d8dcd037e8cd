#include "text/text_buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

int text_append(TextBuffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length < 0 ? NULL : array_reserve(buffer->text, &buffer->capacity, buffer->length + length + 1, 1);
    buffer->failed |= !text;
    if (!text) return 0;
    va_start(arguments, format);
    vsnprintf(text + buffer->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->text = text;
    buffer->length += length;
    return length;
}

void text_append_value(TextBuffer *buffer, const char *before, char *value, const char *after) {
    if (value) text_append(buffer, "%s%s%s", before, value, after);
    buffer->failed |= !value;
    free(value);
}

char *text_finish(TextBuffer *buffer) {
    if (!buffer->failed) return buffer->text ? buffer->text : calloc(1, 1);
    free(buffer->text);
    return NULL;
}
