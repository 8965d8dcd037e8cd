// How every fallible function reports: it returns false or NULL and fills in the caller's Error.
#pragma once

#include <stdbool.h>

// The values are the program's exit statuses.
typedef enum { STATUS_OK = 0, STATUS_FAILED = 1, STATUS_BAD_INPUT = 2, STATUS_CANCELLED = 130 } Status;

typedef struct {
    Status status;
    char message[1024]; // one line that names the cause
} Error;

// Control characters become spaces, so quoted input cannot break the line. An argument may be error->message itself.
void error_format(Error *error, Status status, const char *format, ...) __attribute__((format(printf, 3, 4)));

// For `return FAIL(error, STATUS_BAD_INPUT, "...", ...)`. A macro, so that static analysis sees the false.
#define FAIL(...) (error_format(__VA_ARGS__), false)
#define FAIL_MEMORY(error) FAIL(error, STATUS_FAILED, "out of memory")
