#include "platform/desktop.h"

#include "base/common.h"
#include "platform/files.h"
#include "platform/windows/win32.h"

#include <shlobj.h>

static bool in_known_folder(Path *path, const KNOWNFOLDERID *id, const char *name, Error *error) {
    wchar_t *folder = NULL;
    bool known = SUCCEEDED(SHGetKnownFolderPath(id, 0, NULL, &folder));
    if (known) *path = narrow_path(folder);
    CoTaskMemFree(folder);
    if (!known) return FAIL(error, STATUS_FAILED, "this user has no AppData folder");
    return !*name || path_join(path, path->text, name, error);
}

// What the user made follows them to other machines.
bool data_path(Path *path, const char *name, Error *error) {
    return in_known_folder(path, &FOLDERID_RoamingAppData, "Mandelscope", error) &&
           path_join(path, path->text, name, error);
}

bool state_path(Path *path, const char *name, Error *error) {
    return in_known_folder(path, &FOLDERID_LocalAppData, "Mandelscope", error) &&
           path_join(path, path->text, name, error);
}

Path pictures_folder(void) {
    Path path;
    return in_known_folder(&path, &FOLDERID_Pictures, "", &(Error){0}) ? path : narrow_path(wide_path(".").text);
}

// The zip brings Inter along.
Path font_find(bool bold) {
    static const char *const installed[][2] = {{"segoeui.ttf", "seguisb.ttf"}, {"arial.ttf", "arialbd.ttf"}};
    Path path = beside_program(bold ? "fonts\\Inter-SemiBold.otf" : "fonts\\Inter-Regular.otf");
    for (int i = 0; path_kind(path.text) != PATH_FILE; i++)
        if (i == COUNT_OF(installed) || !in_known_folder(&path, &FOLDERID_Fonts, installed[i][bold], &(Error){0}))
            return (Path){""};
    return path;
}

bool shortcuts_use_command_key(void) {
    return false;
}
