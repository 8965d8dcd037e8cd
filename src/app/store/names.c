#include "app/store/names.h"

#include <errno.h>
#include <string.h>

#include "platform/files.h"

bool path_of_named(Path *path, const char *name, Error *error) {
    char file[256];
    name += strspn(name, ". ");
    snprintf(file, sizeof file, "%.200s" STORED_EXTENSION, name);
    for (char *letter = file; (letter = strpbrk(letter, path_forbidden));) *letter = '-';
    return *name ? path_join(path, path->text, file, error)
                 : path_by_time(path, path->text, "", STORED_EXTENSION, error);
}

bool stored_remove(const char *path, Error *error) {
    return file_remove(path) || errno == ENOENT || FAIL(error, STATUS_FAILED, "%s: %s", path, strerror(errno));
}
