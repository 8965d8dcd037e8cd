// A file that appears whole or not at all. Until it is finished it has no name, where the file system allows that, so
// not even a killed process leaves anything behind. One thread at a time may use an OutputFile.
//
// A symbolic link is followed, and a replaced file keeps its permissions. A device, a pipe or "-" (standard output) is
// written to directly.
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "platform/new_file.h"

typedef struct OutputFile OutputFile;

typedef enum {
    OUTPUT_REPLACE,
    OUTPUT_KEEP_OLDER, // if "a.png" is taken when the file is finished, it becomes "a-2.png", "a-3.png" and so on
} OutputMode;

// It fails at once for a folder that is missing or read-only, so open the file before long work.
OutputFile *output_file_open(const char *path, OutputMode mode, Error *error);
// Unbuffered. After a failure, finishing fails too.
bool output_file_write(OutputFile *file, const void *data, size_t size, Error *error);
// The same at a place in the file, which a device or a pipe refuses.
bool output_file_write_at(OutputFile *file, int64_t offset, const void *data, size_t size, Error *error);
// For a child process to write to. It stays the file's own.
NewFile *output_file_contents(const OutputFile *file);
// Gives the file its name. Finished work is not thrown away: if it cannot have that name it takes another, and this
// fails with a message that says which.
bool output_file_finish(OutputFile *file, Error *error);
// After finishing, the name that it got. Valid until it is closed.
const char *output_file_path(const OutputFile *file);
// Every opened file ends here; one that was not finished vanishes. NULL is allowed.
void output_file_close(OutputFile *file);

// Opens, writes, finishes and closes, with OUTPUT_REPLACE.
bool output_file_save(const char *path, const void *data, size_t size, Error *error);
