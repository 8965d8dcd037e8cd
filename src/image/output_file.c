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

NewFile *output_file_contents(const OutputFile *file) {
    return file->contents;
}

static bool take_numbered_name(OutputFile *file) {
    const Path first = file->path;
    const char *dot = strrchr(path_name(first.text), '.');
    int stem = (int)(dot ? (size_t)(dot - first.text) : strlen(first.text));
    for (int number = 2; !new_file_take_free_name(file->contents, file->path.text); number++)
        if (errno != EEXIST || number > MOST_NAMES ||
            snprintf(file->path.text, PATH_SIZE, "%.*s-%d%s", stem, first.text, number, first.text + stem) >= PATH_SIZE)
            return false;
    return true;
}

bool output_file_finish(OutputFile *file, Error *error) {
    if (!output_file_write(file, NULL, 0, error)) return false;
    if (new_file_is_direct(file->contents)) return true;
    bool named = file->mode == OUTPUT_REPLACE ? new_file_replace(file->contents) : take_numbered_name(file);
    return named || fail_with_errno(file->path.text, error);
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
