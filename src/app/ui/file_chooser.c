#include "app/ui/file_chooser.h"

#include <stdlib.h>
#include <string.h>

#include "app/store/names.h"
#include "app/ui/ui.h"
#include "base/common.h"
#include "platform/files.h"
#include "text/text.h"

enum { LIST_HEIGHT = 220, FOCUS_FRAMES = 5 };

static void forget_entries(FileChooser *chooser) {
    while (chooser->count > 0) free(chooser->entries[--chooser->count].name);
    free(chooser->entries);
    chooser->entries = NULL;
}

static void add_entry(void *context, const char *name) {
    FileChooser *chooser = context;
    Path path;
    if (*name == '.' || !path_join(&path, chooser->folder.text, name, &(Error){0})) return;
    FolderEntry *entries = realloc(chooser->entries, (chooser->count + 1) * sizeof *entries);
    if (!entries) return;
    chooser->entries = entries;
    entries[chooser->count] = (FolderEntry){strdup(name), path_kind(path.text) == PATH_FOLDER};
    chooser->count += entries[chooser->count].name != NULL;
}

static int folders_first(const void *first, const void *second) {
    const FolderEntry *a = first, *b = second;
    size_t same = 0;
    while (a->name[same] && to_lower(a->name[same]) == to_lower(b->name[same])) same++;
    return a->is_folder != b->is_folder
               ? b->is_folder - a->is_folder
               : (unsigned char)to_lower(a->name[same]) - (unsigned char)to_lower(b->name[same]);
}

static void enter(FileChooser *chooser, Path folder) {
    forget_entries(chooser);
    chooser->folder = folder;
    chooser->asked = false;
    folder_visit(folder.text, add_entry, chooser);
    if (chooser->count) qsort(chooser->entries, (size_t)chooser->count, sizeof *chooser->entries, folders_first);
}

static void set_name(FileChooser *chooser, const char *name) {
    snprintf(chooser->name.text, sizeof chooser->name.text, "%s", name);
    chooser->asked = false;
}

void file_chooser_start(FileChooser *chooser, ChooserPurpose purpose, const Path *folder, const char *name) {
    chooser->purpose = purpose;
    chooser->focus_frames = FOCUS_FRAMES;
    set_name(chooser, name);
    enter(chooser, *chooser->folder.text ? chooser->folder : *folder);
}

void file_chooser_close(FileChooser *chooser) {
    forget_entries(chooser);
    chooser->purpose = CHOOSER_CLOSED;
    chooser->focus_frames = 0;
}

// True if a file was clicked.
static bool draw_entries(FileChooser *chooser) {
    Path path;
    int clicked = -1;
    ui_push_key((int)strlen(chooser->folder.text)); // so that another folder starts at its top
    ui_begin_list("entries", LIST_HEIGHT);
    bool up = ui_row("..", "up", ui_share(1));
    for (int i = 0; i < chooser->count; i++) {
        ui_push_key(i);
        if (ui_row(chooser->entries[i].name, chooser->entries[i].is_folder ? "folder" : "", ui_share(1))) clicked = i;
        ui_pop_key();
    }
    ui_end_list();
    ui_pop_key();
    if (up) enter(chooser, path_above(&chooser->folder));
    if (up || clicked < 0) return false;
    FolderEntry entry = chooser->entries[clicked];
    if (!entry.is_folder)
        set_name(chooser, entry.name);
    else if (path_join(&path, chooser->folder.text, entry.name, &(Error){0}))
        enter(chooser, path);
    return !entry.is_folder;
}

// A folder's name leads into it.
static bool accept(FileChooser *chooser, Path *chosen) {
    const char *name = chooser->name.text;
    if (!*name || !path_join(chosen, path_is_whole(name) ? "" : chooser->folder.text, name, &(Error){0})) return false;
    PathKind kind = path_kind(chosen->text);
    if (kind == PATH_FOLDER) {
        enter(chooser, *chosen);
        set_name(chooser, "");
        chooser->focus_frames = FOCUS_FRAMES;
        return false;
    }
    bool saving = chooser->purpose == CHOOSER_SAVE;
    if ((saving || kind == PATH_MISSING) && !path_complete(chosen, &(Error){0})) return false;
    chooser->asked = saving && path_kind(chosen->text) != PATH_MISSING && !chooser->asked;
    return !chooser->asked;
}

bool file_chooser(FileChooser *chooser, Path *chosen) {
    bool saving = chooser->purpose == CHOOSER_SAVE;
    if (chooser->focus_frames == FOCUS_FRAMES) ui_focus_field();
    const char *name = ui_field(saving ? "Save as" : "Open", chooser->name.text);
    if (name) set_name(chooser, name);
    chooser->focus_frames = ui_typing() ? 0 : MAX(chooser->focus_frames - 1, 0);
    bool accepted = ui_field_entered(), cancelled = ui_field_escaped();
    accepted |= ui_button(chooser->asked ? "Replace" : saving ? "Save" : "Open", ui_share(2), true);
    ui_beside(0);
    cancelled |= ui_button("Cancel", ui_share(2), true);
    if (chooser->asked) ui_text(UI_WARNING, "There is a file of that name.");
    ui_paragraph(UI_DIM, chooser->folder.text, ui_share(1));
    accepted |= draw_entries(chooser) && !saving;
    if (cancelled) file_chooser_close(chooser);
    return accepted && !cancelled && accept(chooser, chosen);
}
