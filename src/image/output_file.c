#include "image/output_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform/path.h"

enum { MOST_NAMES = 100000 };

struct OutputFile {
    NewFile *contents;
    OutputMode mode;
    int failure; // the errno of a failed write
    Path path;   // as the caller gave it, until it gets a number
};

static bool fail_with_errno(const char *path, Error *error) {
    const char *name = strcmp(path, "-") == 0 ? "standard output" : path;
    return FAIL(error, STATUS_FAILED, "cannot write %.800s: %s", name, strerror(errno));
}

OutputFile *output_file_open(const char *path, OutputMode mode, Error *error) {
    OutputFile *file = malloc(sizeof *file);
    if (file) {
        *file = (OutputFile){.mode = mode};
        snprintf(file->path.text, PATH_SIZE, "%s", path);
        file->contents = new_file_open(path, mode == OUTPUT_REPLACE);
        if (file->contents) return file;
    }
    fail_with_errno(path, error);
    free(file);
    return NULL;
}

bool output_file_write(OutputFile *file, const void *data, size_t size, Error *error) {
    if (!file->failure && !new_file_write(file->contents, data, size)) file->failure = errno;
    errno = file->failure;
    return !file->failure || fail_with_errno(file->path.text, error);
}

bool output_file_write_at(OutputFile *file, int64_t offset, const void *data, size_t size, Error *error) {
    if (new_file_is_direct(file->contents))
        return FAIL(error, STATUS_BAD_INPUT, "%.800s: this format needs a file, not a pipe or a device",
                    file->path.text);
    if (!file->failure && !new_file_seek(file->contents, offset)) file->failure = errno;
    return output_file_write(file, data, size, error);
}

NewFile *output_file_contents(const OutputFile *file) {
    return file->contents;
}

// With its dot. Empty, at the end of the path, if there is none.
static const char *extension_of(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

// Gives the contents the first free one of "a.png", "a-2.png" and so on, and leaves that in `name`.
static bool take_numbered_name(NewFile *contents, const char *first, Path *name) {
    const char *extension = extension_of(first);
    for (int number = 1; number <= MOST_NAMES; number++) {
        char suffix[16] = "";
        if (number > 1) snprintf(suffix, sizeof suffix, "-%d", number);
        if (snprintf(name->text, PATH_SIZE, "%.*s%s%s", (int)(extension - first), first, suffix, extension) >=
            PATH_SIZE)
            return false;
        if (new_file_take_free_name(contents, name->text)) return true;
        if (errno != EEXIST) return false;
    }
    return false;
}

// The older file may be in use, the disk may not allow the name, or the folder may have gone or been locked. So it
// tries a number, and then a plain name in each folder of the path, the innermost first, and in the current one.
static bool take_any_name(NewFile *contents, Path *name) {
    const char *target = new_file_target(contents);
    if (take_numbered_name(contents, target, name)) return true;
    for (int length = (int)(path_name(target) - target); length >= 0; length--) {
        if (length > 0 && !strchr(path_separators, target[length - 1])) continue;
        Path plain;
        snprintf(plain.text, PATH_SIZE, "%.*smandelscope%.16s", length, target, extension_of(target));
        if (take_numbered_name(contents, plain.text, name)) return true;
    }
    return new_file_keep_temporary_name(contents, name);
}

static bool take_own_name(OutputFile *file) {
    if (file->mode == OUTPUT_REPLACE) return new_file_replace(file->contents);
    Path name;
    if (!take_numbered_name(file->contents, file->path.text, &name)) return false;
    file->path = name;
    return true;
}

bool output_file_finish(OutputFile *file, Error *error) {
    if (!output_file_write(file, NULL, 0, error)) return false;
    if (new_file_is_direct(file->contents)) return true;
    if (!new_file_complete(file->contents)) return fail_with_errno(file->path.text, error);
    if (take_own_name(file)) return true;
    int cause = errno;
    Path name;
    if (take_any_name(file->contents, &name))
        return FAIL(error, STATUS_FAILED, "cannot write %.400s (%s), so the finished file is kept as %.400s",
                    file->path.text, strerror(cause), name.text);
    errno = cause;
    return fail_with_errno(file->path.text, error);
}

const char *output_file_path(const OutputFile *file) {
    return file->path.text;
}

void output_file_close(OutputFile *file) {
    if (!file) return;
    new_file_close(file->contents);
    free(file);
}

bool output_file_save(const char *path, const void *data, size_t size, Error *error) {
    OutputFile *file = output_file_open(path, OUTPUT_REPLACE, error);
    bool saved = file && output_file_write(file, data, size, error) && output_file_finish(file, error);
    output_file_close(file);
    return saved;
}
