#include "formats/palettes/own_palettes.h"

#include <string.h>

#include "platform/desktop.h"
#include "platform/files.h"
#include "text/text.h"

typedef struct {
    Path folder;
    OwnPaletteVisitor *visit;
    void *context;
} PaletteListing;

bool own_palettes_folder(Path *path, Error *error) {
    return data_path(path, "palettes", error);
}

static void visit_file(void *context, const char *file) {
    const PaletteListing *listing = context;
    const char *dot = strrchr(file, '.');
    Path path;
    if (*file == '.' || !path_join(&path, listing->folder.text, file, &(Error){0}) || path_kind(path.text) != PATH_FILE)
        return;
    char name[256];
    snprintf(name, sizeof name, "%.*s", (int)(dot ? (size_t)(dot - file) : strlen(file)), file);
    listing->visit(listing->context, name, &path);
}

void own_palettes_visit(OwnPaletteVisitor *visit, void *context) {
    PaletteListing listing = {.visit = visit, .context = context};
    if (own_palettes_folder(&listing.folder, &(Error){0})) folder_visit(listing.folder.text, visit_file, &listing);
}

typedef struct {
    const char *name;
    Path *path;
    bool found, exact;
} PaletteSearch;

static void consider(void *context, const char *name, const Path *path) {
    PaletteSearch *search = context;
    if (search->exact || !names_match(search->name, name)) return;
    *search->path = *path;
    search->found = true;
    search->exact = strcmp(search->name, name) == 0;
}

bool own_palette_find(const char *name, Path *path) {
    PaletteSearch search = {.name = name, .path = path};
    own_palettes_visit(consider, &search);
    return search.found;
}
