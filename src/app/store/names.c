#include "app/store/names.h"

#include <errno.h>
#include <string.h>

#include "platform/files.h"
#include "text/text.h"

bool path_of_named(Path *path, const char *name, Error *error) {
    char file[256];
    name += strspn(name, ". ");
    snprintf(file, sizeof file, "%.200s" STORED_EXTENSION, name);
    for (char *letter = file; (letter = strpbrk(letter, path_forbidden));) *letter = '-';
    return *name ? path_join(path, path->text, file, error)
                 : path_by_time(path, path->text, "", STORED_EXTENSION, error);
}

// Ours, or anything like another format's, which had better be refused than be written as a location.
static bool has_extension(const char *name) {
    enum { LONGEST = 4 };
    const char *dot = strrchr(name, '.');
    if (!dot || !is_letter(dot[1])) return false;
    int length = 1;
    while (is_letter(dot[1 + length]) || is_digit(dot[1 + length])) length++;
    return (!dot[1 + length] && length <= LONGEST) || text_ends_with(name, STORED_EXTENSION);
}

bool path_complete(Path *path, Error *error) {
    size_t length = strlen(path->text);
    if (has_extension(path_name(path->text))) return true;
    if (length + sizeof STORED_EXTENSION > PATH_SIZE) return FAIL(error, STATUS_FAILED, "the path is too long");
    memcpy(path->text + length, STORED_EXTENSION, sizeof STORED_EXTENSION);
    return true;
}

bool stored_remove(const char *path, Error *error) {
    return file_remove(path) || errno == ENOENT || FAIL(error, STATUS_FAILED, "%s: %s", path, strerror(errno));
}
