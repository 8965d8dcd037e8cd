#include "platform/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "platform/files.h"

const char *path_name(const char *path) {
    for (const char *separator; (separator = strpbrk(path, path_separators));) path = separator + 1;
    return path;
}

bool path_join(Path *path, const char *folder, const char *name, Error *error) {
    Path joined;
    int separators = *path_name(folder) ? 1 : 0;
    if (snprintf(joined.text, PATH_SIZE, "%s%.*s%s", folder, separators, path_separators, name) >= PATH_SIZE)
        return FAIL(error, STATUS_FAILED, "the path is too long");
    *path = joined;
    return true;
}

bool path_is_whole(const char *path) {
    bool has_drives = strchr(path_separators, '\\') != NULL;
    return *path && (strchr(path_separators, *path) || (has_drives && path[1] == ':'));
}

Path path_above(const Path *folder) {
    Path above = *folder;
    size_t length = strlen(above.text);
    if (length > 1 && !*path_name(above.text)) above.text[length - 1] = '\0';
    size_t start = (size_t)(path_name(above.text) - above.text);
    bool is_dots = above.text[start] == '.' && !above.text[start + strspn(above.text + start, ".")];
    if (is_dots || (start == 0 && !path_is_whole(above.text)))
        path_join(&above, above.text, "..", &(Error){0});
    else if (start > 0)
        above.text[start] = '\0';
    else
        above = *folder;
    return above;
}

bool path_by_time(Path *path, const char *folder, const char *prefix, const char *extension, Error *error) {
    char stamp[32], name[128];
    time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    strftime(stamp, sizeof stamp, "%Y-%m-%d-%H%M%S", &local);
    snprintf(name, sizeof name, "%s%s%s", prefix, stamp, extension);
    return path_join(path, folder, name, error);
}

// It works from the end, since the start of a path, such as a drive or a server, may be nothing that can be made.
bool path_make_way(const char *path, Error *error) {
    Path folder;
    if (!path_join(&folder, "", path, error)) return false;
    size_t length = (size_t)(path_name(path) - path);
    folder.text[length] = '\0';
    if (length == 0 || path_kind(folder.text) == PATH_FOLDER) return true;
    folder.text[length - 1] = '\0';
    return path_make_way(folder.text, error) &&
           (folder_make(folder.text) ||
            FAIL(error, STATUS_FAILED, "cannot make the folder %s: %s", folder.text, strerror(errno)));
}
