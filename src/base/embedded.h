// Files compiled into the program by scripts/cmake/Embed.cmake.
#pragma once

#include <stddef.h>

// A table of these ends with a row whose name is NULL.
typedef struct {
    const char *name; // without folder or extension
    const char *data; // followed by a NUL, so text is a C string
    size_t size;
} EmbeddedFile;

// NULL if the table has no file of that name.
const EmbeddedFile *embedded_find(const EmbeddedFile *table, const char *name);
