// The files of things that the user names.
#pragma once

#include "platform/path.h"

#define STORED_EXTENSION ".mscope"

// `path` holds the folder, and gets the file. What a file's name cannot hold is replaced, and an empty name stands for
// the time.
bool path_of_named(Path *path, const char *name, Error *error);
// Adds our extension to a name that has none. What follows the dot of "spiral 1.5e10" is none.
bool path_complete(Path *path, Error *error);
// It is no failure if there is none.
bool stored_remove(const char *path, Error *error);
