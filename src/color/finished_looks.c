#include "color/finished_looks.h"

#include <string.h>

#include "color/palette.h"

static void be_plain(Look *look) {
    (void)look;
}

static void be_silk(Look *look) {
    look->texture.kind = TEXTURE_STRIPES;
    look->texture_strength = 1.2;
    look->texture_shift = 0.03;
}

static void be_satin(Look *look) {
    look->texture.kind = TEXTURE_TRIANGLE;
    look->texture_strength = 1.2;
    look->offset = 0.1;
}

static void be_enamel(Look *look) {
    look->relief = 2.5;
    look->highlight = 0.9;
    look->offset = 0.05;
}

static void be_engraving(Look *look) {
    static const uint8_t ink[3] = {0x1a, 0x16, 0x26};
    look->palette = (PaletteChoice){CUSTOM_PALETTE, 2, .stops = {{0xf6, 0xf0, 0xe2}, {0xe9, 0xdc, 0xc0}}};
    look->texture.kind = TEXTURE_CELLS;
    look->texture.cell_shape = CELL_LINES;
    look->texture.cells = 3;
    look->texture_strength = 2;
    look->outline = 1.5;
    memcpy(look->outline_color, ink, sizeof ink);
    memcpy(look->inside, ink, sizeof ink);
}

static void be_wicker(Look *look) {
    look->texture.kind = TEXTURE_TRAP;
    look->relief = 0.7;
    look->offset = 0.1;
}

static void be_mosaic(Look *look) {
    look->texture.kind = TEXTURE_CELLS;
    look->inside_coloring = INSIDE_PERIOD;
    look->inside_offset = 0.8; // the cardioid is darkest, and stands out from the tiles
    look->outline = 1;
}

static void be_pearls(Look *look) {
    look->texture.kind = TEXTURE_TRAP;
    look->texture.trap_shape = TRAP_DISC;
    look->texture.trap_re = 1.5;
    look->texture.trap_size = 1;
    look->inside_coloring = INSIDE_MULTIPLIER;
}

static const struct {
    const char *name, *palette;
    void (*finish)(Look *look);
} looks[FINISHED_LOOKS] = {
    {"Plain", "", be_plain},         {"Silk", "glacier", be_silk},    {"Satin", "gilt", be_satin},
    {"Enamel", "lagoon", be_enamel}, {"Engraving", "", be_engraving}, {"Wicker", "copper", be_wicker},
    {"Mosaic", "prism", be_mosaic},  {"Pearls", "orchid", be_pearls},
};

const char *finished_look_name(int index) {
    return looks[index].name;
}

void finished_look_apply(Look *look, int index) {
    Look finished = look_default();
    finished.mapping = look->mapping;
    finished.locked = look->locked;
    palette_choose(&finished.palette, palette_find(looks[index].palette));
    looks[index].finish(&finished);
    *look = finished;
}

int finished_look_find(const Look *look) {
    Look named = *look;
    if (!named.palette.stop_count) palette_choose(&named.palette, MAX(palette_find(look->palette.name), 0));
    for (int index = 0; index < FINISHED_LOOKS; index++) {
        Look finished = named;
        finished_look_apply(&finished, index);
        if (look_equal(&finished, &named)) return index;
    }
    return -1;
}
