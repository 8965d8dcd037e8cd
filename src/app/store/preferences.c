#include "app/store/preferences.h"

#include <string.h>

#include "image/output_file.h"
#include "platform/desktop.h"
#include "platform/files.h"

Preference preference_read(const char *name) {
    Path path;
    Error ignored;
    bool is_file = state_path(&path, name, &ignored) && path_kind(path.text) == PATH_FILE;
    FILE *file = is_file ? file_open_to_read(path.text) : NULL;
    Preference preference = {.set = is_file};
    if (!file) return preference;
    preference.text[fread(preference.text, 1, sizeof preference.text - 1, file)] = '\0';
    fclose(file);
    return preference;
}

void preference_write(const char *name, const char *text) {
    Path path;
    Error ignored;
    if (!state_path(&path, name, &ignored)) return;
    if (!text)
        file_remove(path.text);
    else if (path_make_way(path.text, &ignored))
        output_file_save(path.text, text, strlen(text), &ignored);
}
