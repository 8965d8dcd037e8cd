// A file that gets its name only once it is complete. Until then it has none, or vanishes with the process, where the
// system allows that. A failure leaves its cause in errno. image/output_file.h adds the messages.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "platform/path.h"

typedef struct NewFile NewFile;

// With `replaces`, a link is followed, an older file's permissions are kept, and a device or a pipe is written to
// directly. So is "-", standard output.
NewFile *new_file_open(const char *path, bool replaces);
bool new_file_is_direct(const NewFile *file);
bool new_file_write(NewFile *file, const void *data, size_t size);
// To where the next write goes, in a file that is not direct.
bool new_file_seek(NewFile *file, int64_t offset);
// How many of the bytes there were, at that place of a file that is not direct.
size_t new_file_read(const NewFile *file, int64_t offset, void *data, size_t size);

// Readies it for a child process that has it as its output, and returns the path at which the child can seek in it.
const char *new_file_share(NewFile *file);

// The path that it was opened with, after any links.
const char *new_file_target(const NewFile *file);

// The calls below are for a file that is not direct. This one comes first: after its failure the contents are in doubt.
bool new_file_complete(NewFile *file);
// For a file that replaces: gives it its target's name.
bool new_file_replace(NewFile *file);
// Gives it a name on the same disk, or fails, with EEXIST if that is taken.
bool new_file_take_free_name(NewFile *file, const char *path);
// If it has a temporary name, lets it keep that for good and copies it out.
bool new_file_keep_temporary_name(NewFile *file, Path *name);
// One that got no name vanishes. NULL is allowed.
void new_file_close(NewFile *file);
