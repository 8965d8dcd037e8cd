#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_format(Error *error, Status status, const char *format, ...) {
    Error formatted = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
    va_end(arguments);
    for (char *at = formatted.message; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7f) *at = ' ';
    *error = formatted;
}
