// XaoS's positions (.xpf).
#include "formats/programs/programs.h"
#include "formats/programs/xaos_formula.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { USUAL_ITERATIONS = 170 };

static const Unsupported unsupported[] = {
    {"load", 0, "a position that loads another file"},
    {"outcoloring", 0, NULL},
    {"incoloring", 0, NULL},
};

static bool check_commands(const KeyValues *kv) {
    static const char *const motions[] = {"usleep",   "wait", "animateview", "morphview",
                                          "moveview", "zoom", "zoomcenter"};
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (name_index(row->key, motions, COUNT_OF(motions)) >= 0)
            return REFUSE(kv->reading, row->line, "cannot draw an animation (%s), only a position", row->key);
        if (names_match(row->key, "filter") && strstr(row->value, "#t")) reading_leave_out(kv->reading, "filter");
    }
    return kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported));
}

static bool read_view(LocationBuilder *builder, char *text, Error *error) {
    char *parts[4];
    Wide width, height;
    if (value_split(text, " ", parts, COUNT_OF(parts)) != COUNT_OF(parts))
        return FAIL(error, STATUS_BAD_INPUT, "it takes four numbers");
    return builder_set(builder, "re", parts[0], error) && builder_set(builder, "im", parts[1], error) &&
           number_read_wide(&width, parts[2], NUMBER_SMALL, error) &&
           number_read_wide(&height, parts[3], NUMBER_SMALL, error) && builder_fit(builder, width, height, error);
}

static bool read_place(const KeyValues *kv) {
    Location *location = &kv->reading->builder->location;
    reading_start_place(kv->reading);
    location->iterations = USUAL_ITERATIONS;
    Row *view = NULL;
    if (!xaos_read_formula(kv) || !check_commands(kv) || !kv_setting(kv, "maxiter", "iterations") ||
        !kv_number(kv, "angle", &location->rotate) || !kv_take(kv, "view", &view))
        return false;
    location->flip = true;
    location->rotate = -location->rotate;
    if (!view) reading_warn(kv->reading, "it has no view, so this is the home view");
    return !view || read_view(kv->reading->builder, view->value, kv->reading->error) || kv_blame(kv, view);
}

// (palettecolors "102040" "f0c040" ...), which overrides the seed of a random (palette).
static bool read_colors(const KeyValues *kv) {
    Row *row = NULL;
    if (!kv_take(kv, "palettecolors", &row)) return false;
    if (!row) return kv_check_unsupported(kv, &(Unsupported){"palette", 0, NULL}, 1);
    PaletteChoice *palette = reading_start_palette(kv->reading);
    for (const char *at = row->value; *(at += strspn(at, "\" #"));) {
        uint8_t rgb[3];
        at = text_scan_color(at, rgb);
        if (!at)
            return REFUSE(kv->reading, row->line, "%s: colour %d is not like \"f0c040\"", row->key,
                          palette->stop_count + 1);
        if (!palette_add_stop(palette, rgb, kv->reading->error)) return kv_blame(kv, row);
    }
    return true;
}

bool xpf_read(const KeyValues *kv) {
    bool has_place = kv->count > 1 || !kv_find(kv, "palettecolors");
    return (!has_place || kv->reading->options.palette_only || read_place(kv)) && read_colors(kv);
}
