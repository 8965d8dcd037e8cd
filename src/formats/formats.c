// Tells the formats apart: first the syntax, by the first line that only one of them has, and then the keys.
// Text that is no program's own was written by hand.
#include "formats/formats.h"

#include <stdlib.h>

#include "formats/syntax/braced.h"
#include "formats/syntax/keyed.h"
#include "text/number.h"
#include "text/packed.h"
#include "text/text.h"

static const char *const rust_fractal_keys[] = {
    "palette_iteration_span", "palette_offset",     "distance_color", "lighting",
    "exponential_map",        "image_width",        "image_height",   "fractal_type",
    "fractal_power",          "approximation_order"};
// Those that nobody else writes before a number.
static const char *const kfr_keys[] = {"FractalType", "IterDiv",          "RotateAngle",  "ImagPointsUp", "ColorMethod",
                                       "Ratio",       "UseHybridFormula", "SmoothMethod", "StretchAmount"};
// Those that are Kalles Fraktaler's if they stand beside "Re:".
static const char *const further_kfr_keys[] = {
    "ImageWidth",     "ImageHeight",         "Smooth",           "Flat",  "Slopes",
    "ColorOffset",    "MultiColor",          "InteriorColor",    "SeedR", "SeedI",
    "ExponentialMap", "BailoutRadiusPreset", "BailoutNormPreset"};
static const char *const f3_keys[] = {"location.real",      "location.imag",    "location.zoom",
                                      "bailout.iterations", "transform.rotate", "transform.reflect"};

static bool is_f3_key(const char *key) {
    return name_index(key, f3_keys, COUNT_OF(f3_keys)) >= 0;
}

// A title above another format could have any other key.
static bool is_telling_key(const Key *key) {
    static const char *const telling[] = {"format", "re", "im", "real", "imag", "zoom"};
    if (name_index(key->name, telling, COUNT_OF(telling)) >= 0) return !is_letter(*key->value) && key->separator != ' ';
    return is_f3_key(key->name) || (names_match(key->name, "Colors") && key->value[strcspn(key->value, ",\n")] == ',');
}

static bool starts_command(const char *line) {
    static const char *const commands[] = {"initstate", "view ", "formula ", "maxiter ", "palette ", "defaultpalette"};
    for (int index = 0; *line == '(' && index < COUNT_OF(commands); index++)
        if (text_starts_with(line + 1 + strspn(line + 1, " "), commands[index])) return true;
    return false;
}

static bool is_known_key(const char *name) {
    return setting_find(name) || names_match(name, "Colors") || name_index(name, kfr_keys, COUNT_OF(kfr_keys)) >= 0;
}

// The syntax that only this line's format has. `hint` becomes the one that is likely.
static Syntax syntax_of_line(const char *line, int *level_lines, Syntax *hint) {
    Key key;
    if (is_one_of(*line, ";#")) return SYNTAX_UNKNOWN;
    if (text_starts_with(line, "gnofract4d parameter file")) return SYNTAX_SECTIONS;
    if (map_count_numbers(line) == 3 && *line != '-') return ++*level_lines > 1 ? SYNTAX_LEVELS : SYNTAX_UNKNOWN;
    if (starts_command(line)) return SYNTAX_COMMANDS;
    if (text_starts_with(line, "[[formula]]") || text_starts_with(line, "[location]")) return SYNTAX_KEYED;
    if (braced_opens_entry(line) && (*line != '{' || *hint != SYNTAX_KEYED)) return SYNTAX_BRACED;
    if (!keyed_scan_key(line, &key)) return SYNTAX_UNKNOWN;
    if (is_known_key(key.name) || key.separator == '=') *hint = SYNTAX_KEYED;
    return is_telling_key(&key) ? SYNTAX_KEYED : SYNTAX_UNKNOWN;
}

Syntax formats_detect(const char *text) {
    Syntax hint = SYNTAX_UNKNOWN;
    int level_lines = 0;
    for (text += strspn(text, BLANKS ">"); *text; text += strspn(text, BLANKS ">")) {
        Syntax syntax = syntax_of_line(text, &level_lines, &hint);
        if (syntax != SYNTAX_UNKNOWN) return syntax;
        text += strcspn(text, "\n");
    }
    return hint;
}

// People too head their keys with "[location]".
static bool is_f3(const KeyValues *kv) {
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++)
        if (text_starts_with(row->key, "location.") && !is_f3_key(row->key) && handwritten_knows(row->key))
            return false;
    const Row *formula = kv_find(kv, "formula"), *program = kv_find(kv, "program");
    return kv_has_any(kv, f3_keys, COUNT_OF(f3_keys)) || (formula && formula->separator == '[') ||
           (program && names_match(program->value, "fraktaler-3"));
}

static bool has_numbers(const KeyValues *kv, const char *const *keys, int count) {
    for (int index = 0; index < count; index++) {
        const Row *row = kv_find(kv, keys[index]);
        if (row && !row->value[strspn(row->value, DIGITS " .,eE+-")]) return true;
    }
    return false;
}

static bool has_key(const KeyValues *kv, const char *key, char separator) {
    const Row *row = kv_find(kv, key);
    return row && row->separator == separator;
}

static bool is_kfr(const KeyValues *kv) {
    const Row *colors = kv_find(kv, "Colors");
    return (colors && is_digit(*colors->value) && strpbrk(colors->value, ", ")) ||
           has_numbers(kv, kfr_keys, COUNT_OF(kfr_keys)) ||
           (has_key(kv, "Re", ':') && has_numbers(kv, further_kfr_keys, COUNT_OF(further_kfr_keys)));
}

static bool is_rust_fractal(const KeyValues *kv) {
    const Row *palette = kv_find(kv, "palette");
    if (kv_find(kv, "re") || is_kfr(kv)) return false;
    return (has_key(kv, "real", '=') && kv_has_any(kv, rust_fractal_keys, COUNT_OF(rust_fractal_keys))) ||
           (palette && is_digit(*palette->value) && strchr(palette->value, ','));
}

static bool is_fdn(const KeyValues *kv) {
    const Row *app = kv_find(kv, "app");
    return (app && names_match(app->value, "Fractadyne")) || kv_find(kv, "upp_log2");
}

// A title may start like a key that follows, as the subject of a mail does: "Re: deep spirals".
static void mark_title(KeyValues *kv) {
    Row *first = kv->rows;
    if (kv->count == 0 || first->separator != ':' || !is_letter(*first->value)) return;
    for (const Row *row = first + 1; row < first + kv->count; row++)
        if (names_match(row->key, first->key) || (names_match(row->key, "real") && row->separator == '='))
            *first->key = '\0';
}

// Whoever posts a file may add a line of their own, such as "Magnification: 1e7".
static void warn_of_additions(const KeyValues *kv, bool is_ours) {
    static const char *const passed[] = {"Period",   "FractalType", "Power",       "formula",
                                         "ZoomSize", "WindowWidth", "WindowHeight"};
    char list[256] = "", quote[2 * KEY_SIZE];
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (!*row->key || !*row->value || kv_find(kv, row->key)->taken) continue;
        if (!handwritten_knows(row->key) && !(is_ours && number_starts(row->value))) continue;
        if (name_index(row->key, passed, COUNT_OF(passed)) >= 0 && !is_letter(*row->value)) continue;
        snprintf(quote, sizeof quote, "\"%s%s %.40s\"", row->key, row->separator == '=' ? " =" : ":", row->value);
        list_append(list, sizeof list, quote);
    }
    if (*list) reading_warn(kv->reading, "not part of this format: %s", list);
}

static bool read_by_hand(Reading *reading, const char *text) {
    reading->line = 0;
    reading->report.has_entries = false;
    return handwritten_read(reading, text);
}

// Our keys alone are our format, whose refusal stands unless all of the text makes sense as a person's.
static bool read_own_keys(const KeyValues *kv, const char *text) {
    Reading *reading = kv->reading;
    if (mscope_read(kv)) return true;
    Error refusal = *reading->error;
    int line = reading->line;
    if (read_by_hand(reading, text) && !*reading->report.warning) return true;
    *reading->error = refusal;
    reading->line = line;
    return false;
}

static bool read_keyed(KeyValues *kv, const char *text) {
    bool parsed = keyed_read(kv, text);
    mark_title(kv);
    const Row *format = kv_find(kv, "format");
    bool is_ours =
        format && (format->separator == '=' || (*format->value && !format->value[strspn(format->value, DIGITS)]));
    if (is_ours && !mscope_check_format(kv)) return false;
    bool (*read)(const KeyValues *) = is_ours               ? mscope_read
                                      : is_f3(kv)           ? f3_read
                                      : is_fdn(kv)          ? fdn_read
                                      : imagina_is_text(kv) ? imagina_read
                                      : is_rust_fractal(kv) ? rust_fractal_read
                                      : is_kfr(kv)          ? kfr_read
                                                            : NULL;
    if (!read)
        return parsed && mscope_has_only_own_keys(kv) ? read_own_keys(kv, text) : read_by_hand(kv->reading, text);
    if (!parsed || !read(kv)) return false;
    if (kv->reading->report.found == FOUND_LOCATION) warn_of_additions(kv, is_ours);
    return true;
}

// Ultra Fractal's entries may be packed, with a checksum in front.
static bool read_packed(Reading *reading, const char *packed) {
    char *text = text_unpack(packed, (Packing){.low_bits_first = true, .skipped = 4}, MOST_TEXT_BYTES, reading->error);
    if (!text)
        return FAIL(reading->error, reading->error->status, "Ultra Fractal's entry: %s", reading->error->message);
    KeyValues kv;
    bool read = kv_open(&kv, reading, text) && braced_read(&kv, (Cursor){text, 1}) && ultra_fractal_read(&kv);
    reading->line = 0;
    kv_close(&kv);
    free(text);
    return read;
}

// Whether a word of the text is one of these, with any "=" that follows it.
static bool has_word(const char *text, const char *words) {
    for (const char *at = text; *at; at += strspn(at, BLANKS "{")) {
        char word[KEY_SIZE];
        size_t length = strcspn(at, BLANKS "{=");
        bool is_key = at[length + strspn(at + length, " ")] == '=';
        snprintf(word, sizeof word, "%.*s%s", (int)MIN(length, KEY_SIZE / 2), at, is_key ? "=" : "");
        if (word_is_listed(word, text_starts_with(word, "::") ? 2 : strlen(word), words)) return true;
        at += strcspn(at, BLANKS "{");
    }
    return false;
}

// JSON and code have braces too.
static bool read_braced(KeyValues *kv, const char *text) {
    if (!has_word(text, "center-mag= corners= type= colors= 3d= reset reset= index= layers= entry= gradient: ::"))
        return read_by_hand(kv->reading, text);
    Cursor body;
    if (!braced_find(kv->reading, text, &body)) return false;
    if (text_starts_with(body.at, "::")) return read_packed(kv->reading, body.at + 2);
    if (!braced_read(kv, body)) return false;
    return kv_find(kv, "gradient:") || kv_find(kv, "fractal:") ? ultra_fractal_read(kv) : par_read(kv);
}

// As they stand on Fractint's command line.
static bool read_unbraced(KeyValues *kv, const char *text) {
    return braced_read(kv, (Cursor){text, 1}) && par_read(kv);
}

// Some of their numbers could pass for a place.
static bool check_not_foreign(Reading *reading, const char *text) {
    static const char *const kinds[][2] = {
        {"<flame", "a flame of Apophysis or flam3"},
        {"# Mandelbulber settings", "a scene of Mandelbulber"},
        {"Mandelbulb3Dv", "a scene of Mandelbulb 3D"},
    };
    for (int kind = 0; kind < COUNT_OF(kinds); kind++)
        if (text_starts_with(text + strspn(text, BLANKS), kinds[kind][0]))
            return REFUSE(reading, 0, "cannot draw %s", kinds[kind][1]);
    return true;
}

bool formats_read(Reading *reading, const char *text) {
    static bool (*const readers[])(KeyValues *, const char *) = {[SYNTAX_KEYED] = read_keyed,
                                                                 [SYNTAX_BRACED] = read_braced,
                                                                 [SYNTAX_COMMANDS] = xpf_read,
                                                                 [SYNTAX_SECTIONS] = fct_read};
    if (!check_not_foreign(reading, text)) return false;
    Syntax syntax = formats_detect(text);
    if (syntax == SYNTAX_LEVELS) return map_read(reading, text);
    bool (*read_rows)(KeyValues *, const char *) = readers[syntax];
    if (syntax <= SYNTAX_KEYED && has_word(text, "center-mag= corners= params= reset=")) read_rows = read_unbraced;
    if (!read_rows) return handwritten_read(reading, text);
    KeyValues kv;
    bool read = kv_open(&kv, reading, text) && read_rows(&kv, text);
    kv_close(&kv);
    return read;
}
