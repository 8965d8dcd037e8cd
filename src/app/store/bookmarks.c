#include "app/store/bookmarks.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/embedded.h"
#include "formats/location_read.h"
#include "formats/location_write.h"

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

static int is_bookmark(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return *entry->d_name != '.' && dot && strcmp(dot, extension) == 0;
}

static void add_bookmark(PlaceList *list, const char *folder, const char *name) {
    Path path;
    Error ignored;
    struct stat status;
    if (path_join(&path, folder, name, &ignored) && stat(path.text, &status) == 0 && S_ISREG(status.st_mode))
        add_place(list, (Place){.path = strdup(path.text)}, name, strlen(name) - strlen(extension));
}

bool places_load_bookmarks(PlaceList *list) {
    Path folder = {""};
    Error ignored;
    struct stat status;
    if (!bookmarks_folder(&folder, &ignored) || stat(folder.text, &status) != 0) status.st_mtim = (struct timespec){0};
    if (status.st_mtim.tv_sec == list->read_at.tv_sec && status.st_mtim.tv_nsec == list->read_at.tv_nsec) return false;
    places_clear(list);
    list->read_at = status.st_mtim;
    struct dirent **entries = NULL;
    for (int i = scandir(folder.text, &entries, is_bookmark, alphasort) - 1; i >= 0; i--) {
        add_bookmark(list, folder.text, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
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
    for (char *slash = file; (slash = strchr(slash, '/'));) *slash = '-';
    return bookmarks_folder(&path, error) &&
           (*name ? path_join(&path, path.text, file, error) : path_by_time(&path, path.text, "", extension, error)) &&
           view_save(view, &path, OUTPUT_KEEP_OLDER, error);
}

static bool remove_file(const char *path, Error *error) {
    return unlink(path) == 0 || errno == ENOENT || FAIL(error, STATUS_FAILED, "%s: %s", path, strerror(errno));
}

bool bookmark_remove(const Place *place, Error *error) {
    return remove_file(place->path, error);
}

bool last_view_load(Location *view) {
    Path path;
    Error ignored;
    return state_file(&path, last_view_name, &ignored) && location_read_file(view, path.text, NULL, NULL, &ignored);
}

bool last_view_save(const Location *view, Error *error) {
    Path path;
    return state_file(&path, last_view_name, error) && view_save(view, &path, OUTPUT_REPLACE, error);
}

// A switch is on while a file of its name exists.
bool preference_get(const char *name) {
    Path path;
    Error ignored;
    return state_file(&path, name, &ignored) && access(path.text, F_OK) == 0;
}

bool preference_set(const char *name, bool value, Error *error) {
    Path path;
    if (!state_file(&path, name, error)) return false;
    return value ? path_make_way(path.text, error) && output_file_save(path.text, "", 0, error)
                 : remove_file(path.text, error);
}
