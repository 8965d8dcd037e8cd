// Tells the formats apart: first the syntax, by the first line that only one of them has, and then the keys.
#include "formats/formats.h"

#include "formats/braced.h"
#include "formats/keyed.h"
#include "text/text.h"

static const char *const centre_keys[] = {"re", "im"};
static const char *const rust_fractal_keys[] = {"real", "imag", "palette_iteration_span"};
static const char *const kfr_keys[] = {"Colors",       "FractalType",  "IterDiv", "RotateAngle",
                                       "ImagPointsUp", "ColorMethod",  "Ratio",   "UseHybridFormula",
                                       "SmoothMethod", "StretchAmount"};
static const char *const mscope_keys[] = {"formula", "julia",    "flip",   "size",
                                          "palette", "coloring", "bounds", "samples"};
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
    return setting_find(name) || name_index(name, kfr_keys, COUNT_OF(kfr_keys)) >= 0;
}

// The syntax that only this line's format has. `hint` becomes the one that is likely.
static Syntax syntax_of_line(const char *line, int *level_lines, Syntax *hint) {
    Key key;
    if (is_one_of(*line, ";#")) return SYNTAX_UNKNOWN;
    if (map_count_numbers(line) == 3) return ++*level_lines > 1 ? SYNTAX_LEVELS : SYNTAX_UNKNOWN;
    if (starts_command(line)) return SYNTAX_COMMANDS;
    if (text_starts_with(line, "[[formula]]") || text_starts_with(line, "[location]")) return SYNTAX_KEYED;
    if (braced_opens_entry(line) && (*line != '{' || *hint != SYNTAX_KEYED)) return SYNTAX_BRACED;
    if (!keyed_scan_key(line, &key)) return SYNTAX_UNKNOWN;
    if (is_known_key(key.name) || (key.separator == '=' && !bare_point_has_label(line))) *hint = SYNTAX_KEYED;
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

static bool is_f3(const KeyValues *kv) {
    const Row *formula = kv_find(kv, "formula"), *program = kv_find(kv, "program");
    return kv_has_any(kv, f3_keys, COUNT_OF(f3_keys)) || (formula && formula->separator == '[') ||
           (program && names_match(program->value, "fraktaler-3"));
}

// A short .kfr has only keys that we have too. Its colons tell.
static bool is_kfr(const KeyValues *kv) {
    if (kv_has_any(kv, kfr_keys, COUNT_OF(kfr_keys))) return true;
    const Row *centre = kv_find(kv, kv_find(kv, "Re") ? "Re" : "Im");
    return centre && centre->separator == ':' && !kv_has_any(kv, mscope_keys, COUNT_OF(mscope_keys));
}

static bool is_rust_fractal(const KeyValues *kv) {
    const Row *palette = kv_find(kv, "palette");
    if (kv_has_any(kv, centre_keys, COUNT_OF(centre_keys)) || kv_has_any(kv, kfr_keys, COUNT_OF(kfr_keys)))
        return false;
    return kv_has_any(kv, rust_fractal_keys, COUNT_OF(rust_fractal_keys)) || (palette && is_digit(*palette->value));
}

// A title may start like a key that follows, as the subject of a mail does: "Re: deep spirals".
static void mark_title(KeyValues *kv) {
    Row *first = kv->rows;
    if (kv->count == 0 || first->separator != ':' || !is_letter(*first->value)) return;
    for (const Row *row = first + 1; row < first + kv->count; row++)
        if (names_match(row->key, first->key) || (names_match(row->key, "real") && row->separator == '='))
            *first->key = '\0';
}

static bool read_keyed(KeyValues *kv, const char *text) {
    bool parsed = keyed_read(kv, text);
    mark_title(kv);
    const Row *format = kv_find(kv, "format");
    bool is_ours = format && (format->separator == '=' || is_digit(*format->value));
    if ((is_ours && !mscope_check_format(kv)) || !parsed) return false;
    if (is_ours) return mscope_read(kv);
    if (is_f3(kv)) return f3_read(kv);
    if (is_rust_fractal(kv)) return rust_fractal_read(kv);
    return is_kfr(kv) ? kfr_read(kv) : mscope_read(kv);
}

static bool read_braced(KeyValues *kv, const char *text) {
    if (!braced_read(kv, text)) return false;
    const Row *fractal = kv_find(kv, "fractal:");
    if (fractal && !kv->reading->options.palette_only)
        return REFUSE(kv->reading, fractal->line,
                      "cannot draw Ultra Fractal's parameter files, only use their gradients");
    return kv_find(kv, "gradient:") ? ugr_read(kv) : par_read(kv);
}

bool formats_read(Reading *reading, const char *text) {
    static bool (*const readers[])(KeyValues *, const char *) = {
        [SYNTAX_KEYED] = read_keyed, [SYNTAX_BRACED] = read_braced, [SYNTAX_COMMANDS] = xpf_read};
    Syntax syntax = formats_detect(text);
    if (syntax == SYNTAX_UNKNOWN) return bare_point_read(reading, text);
    if (syntax == SYNTAX_LEVELS) return map_read(reading, text);
    KeyValues kv;
    bool read = kv_open(&kv, reading, text) && readers[syntax](&kv, text);
    kv_close(&kv);
    return read;
}
