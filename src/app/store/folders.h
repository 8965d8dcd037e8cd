// Where the explorer keeps things, by the XDG conventions.
#pragma once

#include "base/error.h"

typedef struct {
    char text[4096];
} Path;

// The folder of bookmarks, and a file of what is remembered between runs. They fail if there is no home folder.
bool bookmarks_folder(Path *path, Error *error);
bool state_file(Path *path, const char *name, Error *error);
// The pictures folder if there is one, else the current one.
Path pictures_folder(void);

bool path_join(Path *path, const char *folder, const char *name, Error *error);
// A name such as 2030-01-31-235959 between a prefix and an extension.
bool path_by_time(Path *path, const char *folder, const char *prefix, const char *extension, Error *error);
// Makes the folders that lead to a file.
bool path_make_way(const char *path, Error *error);
