#include "app/store/bookmarks.h"

#include <errno.h>
#include <stdlib.h>

#include "base/embedded.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "platform/desktop.h"
#include "platform/files.h"

extern const EmbeddedFile embedded_places[];

static const char extension[] = ".mscope", last_view_name[] = "last-view.mscope";

void places_clear(PlaceList *list) {
    for (int i = 0; i < list->count; i++) free(list->places[i].path);
    free(list->places);
    *list = (PlaceList){0};
}

// Takes the place's path over, and leaves out a place that cannot be read.
static void add_place(PlaceList *list, Place place, const char *name, size_t name_length) {
    Location view;
    Error ignored;
    location_init(&view);
    bool readable = place.text ? location_read_text(&view, place.text, strlen(place.text), NULL, NULL, &ignored)
                               : place.path && location_read_file(&view, place.path, NULL, NULL, &ignored);
    Place *places = readable ? realloc(list->places, (list->count + 1) * sizeof *places) : NULL;
    if (places) {
        snprintf(place.name, sizeof place.name, "%.*s", (int)name_length, name);
        place.zoom = zoom_label(view.zoom);
        places[list->count++] = place;
        list->places = places;
    } else {
        free(place.path);
    }
    location_clear(&view);
}

// Each starts with its name as a comment.
void places_load_built_in(PlaceList *list) {
    for (const EmbeddedFile *file = embedded_places; file->name; file++) {
        const char *name = file->data + strspn(file->data, "# ");
        add_place(list, (Place){.text = file->data}, name, strcspn(name, "\r\n"));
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
        add_place(list, (Place){.path = strdup(path.text)}, name, (size_t)(dot - name));
}

static int last_name_first(const void *a, const void *b) {
    return strcmp(((const Place *)b)->path, ((const Place *)a)->path);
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

bool bookmark_add(const Location *view, const char *name, Error *error) {
    Path path;
    char file[256];
    name += strspn(name, ". ");
    snprintf(file, sizeof file, "%.200s%s", name, extension);
    for (char *letter = file; (letter = strpbrk(letter, path_forbidden));) *letter = '-';
    return bookmarks_folder(&path, error) &&
           (*name ? path_join(&path, path.text, file, error) : path_by_time(&path, path.text, "", extension, error)) &&
           view_save(view, &path, OUTPUT_KEEP_OLDER, error);
}

bool bookmark_remove(const Place *place, Error *error) {
    return file_remove(place->path) || errno == ENOENT ||
           FAIL(error, STATUS_FAILED, "%s: %s", place->path, strerror(errno));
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
