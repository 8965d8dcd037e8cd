#include "formats/palettes/par_colors.h"

#include <stdlib.h>

#include "formats/palettes/map.h"
#include "formats/settings/values.h"
#include "formats/syntax/beside.h"
#include "text/text.h"

// From six bits to eight.
static uint8_t widen(int level) {
    return (uint8_t)((level * 255 + 31) / 63);
}

static bool read_color(const char *text, uint8_t rgb[3], Error *error) {
    static const char digits[] = DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
    for (int part = 0; part < 3; part++) {
        if (!is_one_of(text[part], digits)) return FAIL(error, STATUS_BAD_INPUT, "\"%.3s\" is not a colour", text);
        rgb[part] = widen((int)(strchr(digits, text[part]) - digits));
    }
    return true;
}

static bool read_colors(PaletteChoice *palette, const char *text, Error *error) {
    for (; *text; text += 3) {
        int blends = 0;
        size_t digits = strspn(text + 1, DIGITS);
        if (*text == '<' && palette->stop_count && digits <= 3 && text[1 + digits] == '>') {
            blends = (int)strtol(text + 1, NULL, 10);
            text += digits + 2;
        }
        uint8_t rgb[3];
        if (!read_color(text, rgb, error)) return false;
        const uint8_t *from = palette->stops[MAX(palette->stop_count - 1, 0)];
        for (int step = 1; step <= blends + 1; step++) {
            uint8_t blend[3];
            levels_blend(blend, from, rgb, step, blends + 1);
            if (!palette_add_stop(palette, blend, error)) return false;
        }
    }
    return true;
}

// For when the paint is taken away. After its first round Fractint cycles through all colours but the first. Its
// logarithmic maps are left to our fit.
static void take_rate(const KeyValues *kv, Look *look) {
    enum { CYCLE = 255 };
    const Row *logmap = kv_find(kv, "logmap");
    bool on = false;
    look_refit(look);
    look->density = 1;
    look->offset = 0;
    if (!logmap || (value_read_switch(&on, logmap->value, &(Error){0}) && !on)) look->rate = CYCLE;
}

static bool read_map(Reading *reading, const Row *row, bool *found) {
    char *text = beside_load(reading, row->value + 1, ".map");
    *found = text;
    bool read = !text || map_read(&(KeyValues){reading, .text = text});
    if (!text)
        reading_warn(reading, "its colours are in the file %.60s, which is not beside it", beside_name(row->value + 1));
    free(text);
    return read;
}

static void fill_up(PaletteChoice *palette) {
    enum { COLORS = 256, UNSET_LEVEL = 40 };
    for (int stop = palette->stop_count; stop < COLORS; stop++)
        memset(palette->stops[stop], widen(UNSET_LEVEL), sizeof *palette->stops);
    palette->stop_count = COLORS;
}

bool par_read_colors(const KeyValues *kv, bool *found) {
    Reading *reading = kv->reading;
    const Row *row = braced_row(kv, "colors");
    *found = row;
    if (!row) return true;
    if (!(*row->value == '@' ? read_map(reading, row, found)
                             : read_colors(reading_start_palette(reading), row->value, reading->error)))
        return kv_blame(kv, row);
    if (reading->report.found != FOUND_LOCATION) return true;
    take_rate(kv, &reading->builder->location.look);
    if (*found) fill_up(&reading->builder->location.look.palette);
    return true;
}
