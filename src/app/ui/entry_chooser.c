#include "app/ui/entry_chooser.h"

#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"
#include "formats/location_read.h"
#include "text/text.h"

enum { TILES_A_ROW = 2 };

// It is read over the present view, as a click would read it: a palette shows on that.
static void start_thumbnail(const Navigator *navigator, Thumbnails *thumbnails, int index) {
    const OpenedEntries *entries = &navigator->entries;
    EntryTile *tile = &entries->tiles[index];
    Error error;
    Location view;
    navigator_init_view(navigator, &view);
    view.width = THUMBNAIL_WIDTH;
    view.height = THUMBNAIL_HEIGHT;
    if (location_read_file(&view, entries->path.text, &(ReadOptions){.entry_number = index + 1, .keep_frame = true},
                           NULL, &error)) {
        tile->key = thumbnail_key(&view);
        thumbnails_get(thumbnails, &view, tile->key, false);
    } else {
        const char *name = entries->path.text;
        const char *cause = text_starts_with(error.message, name) ? strstr(error.message + strlen(name), ": ") : NULL;
        tile->refusal = strdup(cause ? cause + strlen(": ") : error.message);
    }
    location_clear(&view);
}

// Only those in sight are read, and each only when its turn to be drawn has come.
static unsigned thumbnail_of(const Navigator *navigator, Thumbnails *thumbnails, int index) {
    const EntryTile *tile = &navigator->entries.tiles[index];
    unsigned texture = 0;
    if (!tile->refusal && !(tile->key && thumbnails_find(thumbnails, tile->key, &texture)) && !thumbnails->job)
        start_thumbnail(navigator, thumbnails, index);
    return texture;
}

void entry_chooser(Navigator *navigator, Thumbnails *thumbnails) {
    const OpenedEntries *entries = &navigator->entries;
    double width = ui_share(TILES_A_ROW), height = width * THUMBNAIL_HEIGHT / THUMBNAIL_WIDTH;
    for (int i = 0; i < entries->list.count; i++) {
        if (i % TILES_A_ROW) ui_beside(0);
        unsigned texture = ui_has_room_for(height) ? thumbnail_of(navigator, thumbnails, i) : 0;
        const char *name = entries->list.names[i], *refusal = entries->tiles[i].refusal;
        char caption[2 * BLOCK_NAME_SIZE];
        snprintf(caption, sizeof caption, "%s%s", refusal ? "Cannot draw " : "", name);
        ui_push_key(i);
        if (ui_tile(caption, texture, width, height)) navigator_open_entry(navigator, i + 1);
        ui_pop_key();
        if (i + 1 == entries->chosen) ui_mark_chosen();
        ui_tip(refusal ? refusal : name);
    }
}
