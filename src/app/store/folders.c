#include "app/store/folders.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

bool path_join(Path *path, const char *folder, const char *name, Error *error) {
    Path joined;
    size_t length = strlen(folder);
    const char *slash = length == 0 || folder[length - 1] == '/' ? "" : "/";
    if (snprintf(joined.text, sizeof joined.text, "%s%s%s", folder, slash, name) >= (int)sizeof joined.text)
        return FAIL(error, STATUS_FAILED, "the path is too long");
    *path = joined;
    return true;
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

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_make_way(const char *path, Error *error) {
    Path way;
    if (!path_join(&way, "", path, error)) return false;
    for (char *slash = strchr(way.text, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (*way.text && !is_folder(way.text) && mkdir(way.text, 0777) != 0 && errno != EEXIST)
            return FAIL(error, STATUS_FAILED, "cannot make the folder %s: %s", way.text, strerror(errno));
        *slash = '/';
    }
    return true;
}

static bool in_home(Path *path, const char *name, Error *error) {
    const char *home = getenv("HOME");
    return home && *home ? path_join(path, home, name, error) : FAIL(error, STATUS_FAILED, "HOME is not set");
}

static bool in_base(Path *path, const char *variable, const char *usual, const char *name, Error *error) {
    const char *base = getenv(variable);
    if (base && *base == '/') return path_join(path, base, name, error);
    return in_home(path, usual, error) && path_join(path, path->text, name, error);
}

bool bookmarks_folder(Path *path, Error *error) {
    return in_base(path, "XDG_DATA_HOME", ".local/share", "mandelscope/bookmarks", error);
}

bool state_file(Path *path, const char *name, Error *error) {
    return in_base(path, "XDG_STATE_HOME", ".local/state", "mandelscope", error) &&
           path_join(path, path->text, name, error);
}

// user-dirs.dirs has lines such as XDG_PICTURES_DIR="$HOME/Bilder".
static bool configured_pictures(Path *path, Error *error) {
    static const char home[] = "$HOME/";
    FILE *file = in_base(path, "XDG_CONFIG_HOME", ".config", "user-dirs.dirs", error) ? fopen(path->text, "re") : NULL;
    if (!file) return false;
    Path line, value = {""};
    while (fgets(line.text, sizeof line.text, file)) sscanf(line.text, " XDG_PICTURES_DIR=\"%4095[^\"]", value.text);
    fclose(file);
    if (strncmp(value.text, home, strlen(home)) == 0) return in_home(path, value.text + strlen(home), error);
    *path = value;
    return *value.text == '/';
}

Path pictures_folder(void) {
    Path path;
    Error ignored;
    if (configured_pictures(&path, &ignored) && is_folder(path.text)) return path;
    if (in_home(&path, "Pictures", &ignored) && is_folder(path.text)) return path;
    return getcwd(path.text, sizeof path.text) ? path : (Path){"."};
}
