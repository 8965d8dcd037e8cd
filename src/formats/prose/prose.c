#include "formats/prose/prose.h"

#include <stdlib.h>

#include "formats/prose/links.h"
#include "formats/prose/typed_words.h"
#include "formats/settings/values.h"
#include "text/markup.h"
#include "text/text.h"

// "264653-2a9d8f-e9c46a": colours without a sign, which nothing else may stand beside.
static bool read_unsigned_colors(Reading *reading, const char *text) {
    const char *link = strstr(text, "coolors.co/");
    if (link) text = strrchr(link, '/') + 1;
    PaletteChoice palette = {0};
    Error ignored;
    for (text += strspn(text, BLANKS "[\"'"); *text; text += 6 + strspn(text + 6, BLANKS ",;-]\"'")) {
        uint8_t rgb[3];
        if (strspn(text, HEX_DIGITS) != 6 || !text_scan_color(text, rgb) || !palette_add_stop(&palette, rgb, &ignored))
            return false;
    }
    if (palette.stop_count >= 2) *reading_start_palette(reading) = palette;
    return palette.stop_count >= 2;
}

bool prose_read(const KeyValues *kv) {
    Reading *reading = kv->reading;
    if (read_unsigned_colors(reading, kv->text)) return true;
    char *spelt_out = links_spell_out(kv->text), *plain = spelt_out ? markup_strip(spelt_out) : NULL;
    free(spelt_out);
    if (!plain) return FAIL_MEMORY(reading->error);
    Statements statements = {.text = plain};
    PaletteChoice colors = {0};
    TypedWords typed;
    typed_words_lift(&typed, plain);
    bool read = statements_find(&statements, &colors, reading);
    if (read) typed_words_state(&typed, &statements, reading);
    read = read && statements_apply(&statements, &colors, reading);
    source_release(typed.source);
    free(plain);
    return read;
}

bool prose_has_typed_formula(const char *text) {
    char *plain = markup_strip(text);
    TypedWords typed = {0};
    if (plain) typed_words_lift(&typed, plain);
    bool has_step = source_has(typed.source, SOURCE_STEP);
    source_release(typed.source);
    free(plain);
    return has_step;
}

bool prose_knows_key(const char *key) {
    ProseLabel labels[MOST_LABEL_WORDS];
    return labels_at(labels, key, 0) && !*labels->end;
}

bool prose_has_centre_key(const KeyValues *kv) {
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        ProseLabel labels[MOST_LABEL_WORDS];
        if (names_match(row->key, "re") || names_match(row->key, "real") || !strpbrk(row->value, DIGITS)) continue;
        if (labels_at(labels, row->key, 0) && !*labels->end &&
            (labels->quantity == CENTRE_RE || labels->quantity == C_RE))
            return true;
    }
    return false;
}
