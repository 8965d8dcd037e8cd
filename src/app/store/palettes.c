#include "app/store/palettes.h"

#include <stdlib.h>

#include "app/store/names.h"
#include "formats/location_read.h"
#include "formats/palettes/own_palettes.h"
#include "formats/settings/values.h"
#include "image/output_file.h"
#include "platform/files.h"
#include "text/text.h"

Swatch swatch_of(const PaletteChoice *choice) {
    Palette palette;
    SrgbTables srgb;
    Swatch swatch;
    palette_build(&palette, choice);
    srgb_tables_init(&srgb);
    int span = palette.mirrored ? PALETTE_SIZE / 2 : PALETTE_SIZE;
    for (int i = 0; i < SWATCH_COLORS; i++)
        srgb_store(&srgb, palette.colors[i * span / (SWATCH_COLORS - 1) % PALETTE_SIZE], swatch.colors[i]);
    return swatch;
}

void palettes_clear(PaletteList *list) {
    for (int i = 0; i < list->count; i++) free(list->palettes[i].path);
    free(list->palettes);
    *list = (PaletteList){0};
}

static void add_palette(PaletteList *list, const char *name, const PaletteChoice *choice, const Path *path) {
    ListedPalette *palettes = realloc(list->palettes, (list->count + 1) * sizeof *palettes);
    if (!palettes) return;
    list->palettes = palettes;
    ListedPalette *added = &palettes[list->count++];
    *added = (ListedPalette){.path = path ? strdup(path->text) : NULL, .choice = *choice, .swatch = swatch_of(choice)};
    snprintf(added->name, sizeof added->name, "%s", name);
}

static void add_own(void *list, const char *name, const Path *path) {
    Location view;
    location_init(&view);
    if (location_read_file(&view, path->text, &(ReadOptions){.palette_only = true}, NULL, &(Error){0}))
        add_palette(list, name, &view.look.palette, path);
    location_clear(&view);
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const ListedPalette *)a)->name, ((const ListedPalette *)b)->name);
}

void palettes_load(PaletteList *list) {
    Path folder;
    int64_t changed_at = own_palettes_folder(&folder, &(Error){0}) ? path_changed_at(folder.text) : 0;
    if (list->count > 0 && changed_at == list->read_at) return;
    palettes_clear(list);
    list->read_at = changed_at;
    for (int index = 0; index < palette_count(); index++) {
        PaletteChoice choice;
        palette_choose(&choice, index);
        add_palette(list, choice.name, &choice, NULL);
    }
    int built_in = list->count;
    own_palettes_visit(add_own, list);
    if (list->count > built_in)
        qsort(list->palettes + built_in, list->count - built_in, sizeof *list->palettes, by_name);
}

int palettes_find(const PaletteList *list, const PaletteChoice *choice) {
    if (choice->stop_count == 0) return palette_find(choice->name);
    for (int index = list->count - 1; index >= 0; index--)
        if (palette_equal(&list->palettes[index].choice, choice)) return index;
    return -1;
}

static bool write_palette(const PaletteChoice *choice, const char *path, Error *error) {
    PaletteChoice stops = *choice;
    palette_spell_out(&stops);
    char *colors = value_write_palette(&stops), *text = colors ? text_format("palette = \"%s\"\n", colors) : NULL;
    bool saved =
        text ? path_make_way(path, error) && output_file_save(path, text, strlen(text), error) : FAIL_MEMORY(error);
    free(text);
    free(colors);
    return saved;
}

bool palettes_save(PaletteList *list, const PaletteChoice *choice, const char *name, bool replace, Error *error) {
    Path path, taken;
    if (*name != '#' && value_read_palette(&(PaletteChoice){0}, name, error))
        return FAIL(error, STATUS_BAD_INPUT, "%s is the name of a built-in palette", name);
    if (!own_palettes_folder(&path, error) || !path_of_named(&path, name, error)) return false;
    bool replaces = path_kind(path.text) != PATH_MISSING;
    if (replaces ? !replace : own_palette_find(name, &taken))
        return FAIL(error, STATUS_BAD_INPUT, "you have a palette called %s already", name);
    list->read_at = -1;
    return write_palette(choice, path.text, error);
}

bool palettes_remove(PaletteList *list, int index, Error *error) {
    list->read_at = -1;
    return stored_remove(list->palettes[index].path, error);
}
