#include "app/store/bookmarks.h"

#include <errno.h>
#include <stdlib.h>

#include "app/store/names.h"
#include "base/embedded.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "platform/desktop.h"
#include "platform/files.h"

extern const EmbeddedFile embedded_places[];

static const char extension[] = STORED_EXTENSION, last_view_name[] = "last-view.mscope";

static void place_clear(ListedPlace *place) {
    location_clear(&place->view);
    free(place->path);
}

void places_clear(PlaceList *list) {
    for (int i = 0; i < list->count; i++) place_clear(&list->places[i]);
    free(list->places);
    *list = (PlaceList){0};
}

// Takes the place's path over, and leaves out a place that cannot be read.
static void add_place(PlaceList *list, ListedPlace place, const char *name, size_t name_length) {
    Error ignored;
    location_init(&place.view);
    bool readable = place.text ? location_read_text(&place.view, place.text, strlen(place.text), NULL, NULL, &ignored)
                               : place.path && location_read_file(&place.view, place.path, NULL, NULL, &ignored);
    ListedPlace *places = readable ? realloc(list->places, (list->count + 1) * sizeof *places) : NULL;
    if (!places) {
        place_clear(&place);
        return;
    }
    snprintf(place.name, sizeof place.name, "%.*s", (int)name_length, name);
    places[list->count++] = place;
    list->places = places;
}

// Each starts with its name as a comment.
void places_load_built_in(PlaceList *list) {
    for (const EmbeddedFile *file = embedded_places; file->name; file++) {
        const char *name = file->data + strspn(file->data, "# ");
        add_place(list, (ListedPlace){.text = file->data}, name, strcspn(name, "\r\n"));
    }
}

static bool bookmarks_folder(Path *path, Error *error) {
    return data_path(path, "bookmarks", error);
}

static void add_bookmark(void *list, const char *name) {
    Path path;
    Error ignored;
    const char *dot = strrchr(name, '.');
    if (*name != '.' && dot && strcmp(dot, extension) == 0 && bookmarks_folder(&path, &ignored) &&
        path_join(&path, path.text, name, &ignored) && path_kind(path.text) == PATH_FILE)
        add_place(list, (ListedPlace){.path = strdup(path.text)}, name, (size_t)(dot - name));
}

static int last_name_first(const void *a, const void *b) {
    return strcmp(((const ListedPlace *)b)->path, ((const ListedPlace *)a)->path);
}

bool places_load_bookmarks(PlaceList *list) {
    Path folder = {""};
    Error ignored;
    int64_t changed_at = bookmarks_folder(&folder, &ignored) ? path_changed_at(folder.text) : 0;
    if (changed_at == list->read_at) return false;
    places_clear(list);
    list->read_at = changed_at;
    folder_visit(folder.text, add_bookmark, list);
    if (list->count) qsort(list->places, (size_t)list->count, sizeof *list->places, last_name_first);
    return true;
}

bool view_save(const Location *view, Path *path, OutputMode mode, Error *error) {
    char *text = location_to_text(view);
    if (!text) return FAIL_MEMORY(error);
    OutputFile *file = path_make_way(path->text, error) ? output_file_open(path->text, mode, error) : NULL;
    bool saved = file && output_file_write(file, text, strlen(text), error) && output_file_finish(file, error) &&
                 path_join(path, "", output_file_path(file), error);
    output_file_close(file);
    free(text);
    return saved;
}

// Leaves in `path` the name that the file got.
static bool copy_to_new_file(FILE *source, Path *path, Error *error) {
    OutputFile *file = path_make_way(path->text, error) ? output_file_open(path->text, OUTPUT_KEEP_OLDER, error) : NULL;
    bool good = file != NULL;
    char bytes[4096];
    for (size_t size; good && (size = fread(bytes, 1, sizeof bytes, source)) > 0;)
        good = output_file_write(file, bytes, size, error);
    good = good && (!ferror(source) || FAIL(error, STATUS_FAILED, "it cannot be read")) &&
           output_file_finish(file, error) && path_join(path, "", output_file_path(file), error);
    output_file_close(file);
    return good;
}

// By way of a copy, which replaces no other bookmark on any system. `path` holds the folder, and gets the file.
static bool move_bookmark(const ListedPlace *place, Path *path, const char *name, Error *error) {
    if (!path_of_named(path, name, error)) return false;
    FILE *source = file_open_to_read(place->path);
    if (!source) return FAIL(error, STATUS_FAILED, "%s: %s", place->path, strerror(errno));
    bool copied = copy_to_new_file(source, path, error);
    fclose(source);
    return copied && stored_remove(place->path, error);
}

bool bookmark_rename(const ListedPlace *place, const char *name, Error *error) {
    Path path;
    return bookmarks_folder(&path, error) && move_bookmark(place, &path, name, error);
}

bool bookmark_add(const Location *view, const char *name, Error *error) {
    Path path;
    return bookmarks_folder(&path, error) && path_of_named(&path, name, error) &&
           view_save(view, &path, OUTPUT_KEEP_OLDER, error);
}

bool bookmark_remove(const ListedPlace *place, PlaceList *removed, Error *error) {
    Path path;
    if (!data_path(&path, "removed-bookmarks", error) || !move_bookmark(place, &path, place->name, error)) return false;
    add_place(removed, (ListedPlace){.path = strdup(path.text)}, place->name, strlen(place->name));
    return true;
}

bool bookmark_restore(PlaceList *removed, Error *error) {
    ListedPlace *place = &removed->places[--removed->count];
    bool restored = bookmark_rename(place, place->name, error);
    place_clear(place);
    return restored;
}

bool last_view_load(Location *view) {
    Path path;
    Error ignored;
    return state_path(&path, last_view_name, &ignored) && location_read_file(view, path.text, NULL, NULL, &ignored);
}

bool last_view_save(const Location *view, Error *error) {
    Path path;
    return state_path(&path, last_view_name, error) && view_save(view, &path, OUTPUT_REPLACE, error);
}
