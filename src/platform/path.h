// Paths, as text. They are UTF-8 on every system, and "/" separates folders on every system.
#pragma once

#include "base/error.h"

enum { PATH_SIZE = 4096 };

typedef struct {
    char text[PATH_SIZE];
} Path;

// What ends a folder's name on this system, and what a file's name cannot hold.
extern const char path_separators[], path_forbidden[];

// What follows the last separator; empty for a path that ends with one.
const char *path_name(const char *path);
bool path_join(Path *path, const char *folder, const char *name, Error *error);
// Whether it starts at a root or a drive, and so means the same in any folder.
bool path_is_whole(const char *path);
// The folder that holds this one; a root's is itself.
Path path_above(const Path *folder);
// A name such as 2030-01-31-235959 between a prefix and an extension.
bool path_by_time(Path *path, const char *folder, const char *prefix, const char *extension, Error *error);
// Makes the folders that lead to a file.
bool path_make_way(const char *path, Error *error);
