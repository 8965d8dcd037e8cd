// By the XDG conventions.
#include "platform/desktop.h"

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/common.h"
#include "platform/files.h"

static bool in_home(Path *path, const char *name, Error *error) {
    const char *home = getenv("HOME");
    return home && *home ? path_join(path, home, name, error) : FAIL(error, STATUS_FAILED, "HOME is not set");
}

static bool in_base(Path *path, const char *variable, const char *usual, const char *name, Error *error) {
    const char *base = getenv(variable);
    if (base && *base == '/') return path_join(path, base, name, error);
    return in_home(path, usual, error) && path_join(path, path->text, name, error);
}

bool data_path(Path *path, const char *name, Error *error) {
    return in_base(path, "XDG_DATA_HOME", ".local/share", "mandelscope", error) &&
           path_join(path, path->text, name, error);
}

bool state_path(Path *path, const char *name, Error *error) {
    return in_base(path, "XDG_STATE_HOME", ".local/state", "mandelscope", error) &&
           path_join(path, path->text, name, error);
}

// user-dirs.dirs has lines such as XDG_PICTURES_DIR="$HOME/Bilder".
static bool configured_pictures(Path *path, Error *error) {
    static const char home[] = "$HOME/";
    if (!in_base(path, "XDG_CONFIG_HOME", ".config", "user-dirs.dirs", error)) return false;
    FILE *file = file_open_to_read(path->text);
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
    if (configured_pictures(&path, &ignored) && path_kind(path.text) == PATH_FOLDER) return path;
    if (in_home(&path, "Pictures", &ignored) && path_kind(path.text) == PATH_FOLDER) return path;
    return getcwd(path.text, sizeof path.text) ? path : (Path){"."};
}

// Where Debian, Fedora, Arch, FreeBSD and macOS put them, the best first. Asking fontconfig would load half a dozen
// more libraries into every run of the program, with a window or without.
static const struct {
    const char *folder, *names[2];
} fonts[] = {
    {"/usr/share/fonts/opentype/inter", {"Inter-Regular.otf", "Inter-SemiBold.otf"}},
    {"/usr/share/fonts/rsms-inter-fonts", {"Inter-Regular.ttf", "Inter-SemiBold.ttf"}},
    {"/usr/share/fonts/truetype/dejavu", {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"}},
    {"/usr/share/fonts/dejavu-sans-fonts", {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"}},
    {"/usr/share/fonts/TTF", {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"}},
    {"/usr/local/share/fonts/dejavu", {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"}},
    {"/usr/share/fonts/truetype/liberation", {"LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"}},
    {"/usr/share/fonts/liberation-sans-fonts", {"LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"}},
    {"/usr/share/fonts/liberation", {"LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"}},
    {"/System/Library/Fonts/Supplemental", {"Arial.ttf", "Arial Bold.ttf"}},
};

Path font_find(bool bold) {
    Path path;
    Error ignored;
    for (int i = 0; i < COUNT_OF(fonts); i++)
        if (path_join(&path, fonts[i].folder, fonts[i].names[bold], &ignored) && access(path.text, R_OK) == 0)
            return path;
    return (Path){""};
}

bool shortcuts_use_command_key(void) {
    struct utsname system;
    return uname(&system) >= 0 && strcmp(system.sysname, "Darwin") == 0;
}
