// One gradient of Ultra Fractal: colours at some of the places round a cycle, blended between them.
#include "formats/formats.h"
#include "formats/values.h"
#include "text/number.h"
#include "text/text.h"

enum { PLACES = 400, MOST_INDEX = 1000000, MOST_COLOR = 0xffffff };

// The gradient's rows end at the next section, such as "opacity:".
static bool read_nodes(const KeyValues *kv, uint8_t (*stops)[3], bool *given) {
    int place = -1;
    for (const Row *row = kv_find(kv, "gradient:") + 1; row < kv->rows + kv->count; row++) {
        bool is_index = names_match(row->key, "index");
        if (strchr(row->key, ':')) break;
        if (!is_index && !names_match(row->key, "color")) continue;
        int number = 0;
        if (!number_read_int(&number, row->value, is_index ? -MOST_INDEX : 0, is_index ? MOST_INDEX : MOST_COLOR,
                             kv->reading->error))
            return kv_blame(kv, row);
        if (!is_index && place < 0) return REFUSE(kv->reading, row->line, "this color has no index");
        if (!is_index) {
            memcpy(stops[place], (uint8_t[]){number & 255, number >> 8 & 255, number >> 16}, 3);
            given[place] = true;
        }
        place = is_index ? (number % PLACES + PLACES) % PLACES : -1;
    }
    return true;
}

bool ugr_read(const KeyValues *kv) {
    uint8_t stops[PLACES][3];
    bool given[PLACES] = {0};
    if (!read_nodes(kv, stops, given)) return false;
    if (!memchr(given, true, PLACES))
        return REFUSE(kv->reading, kv_find(kv, "gradient:")->line, "the gradient has no colours");
    PaletteChoice *palette = reading_start_palette(kv->reading);
    for (int place = 0; place < PLACES; place++) {
        int back = 0, ahead = 1;
        while (!given[(place - back + PLACES) % PLACES]) back++;
        while (!given[(place + ahead) % PLACES]) ahead++;
        uint8_t rgb[3];
        levels_blend(rgb, stops[(place - back + PLACES) % PLACES], stops[(place + ahead) % PLACES], back, back + ahead);
        if (!palette_add_stop(palette, rgb, kv->reading->error)) return false;
    }
    return true;
}
