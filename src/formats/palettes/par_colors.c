#include "formats/palettes/par_colors.h"

#include <stdlib.h>

#include "formats/settings/values.h"
#include "text/text.h"

static bool read_color(const char *text, uint8_t rgb[3], Error *error) {
    static const char digits[] = DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
    for (int part = 0; part < 3; part++) {
        if (!is_one_of(text[part], digits)) return FAIL(error, STATUS_BAD_INPUT, "\"%.3s\" is not a colour", text);
        rgb[part] = (uint8_t)(((strchr(digits, text[part]) - digits) * 255 + 31) / 63);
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

// After its first round Fractint cycles through all colours but the first. Its logarithmic maps are left to our fit.
static void take_rate(const KeyValues *kv, Look *look) {
    enum { CYCLE = 255 };
    const Row *logmap = kv_find(kv, "logmap");
    bool on = false;
    look_refit(look);
    if (logmap && (!value_read_switch(&on, logmap->value, &(Error){0}) || on)) return;
    look->rate = CYCLE;
    look->density = 1;
    look->offset = 0;
}

bool par_read_colors(const KeyValues *kv) {
    Reading *reading = kv->reading;
    Row *row = NULL;
    if (!kv_take(kv, "colors", &row)) return false;
    if (!row) return true;
    if (reading->report.found == FOUND_LOCATION) take_rate(kv, &reading->builder->location.look);
    if (*row->value != '@')
        return read_colors(reading_start_palette(reading), row->value, reading->error) || kv_blame(kv, row);
    reading_warn(reading, "its colours are in the file %.60s, which can be given as the palette", row->value + 1);
    return true;
}
