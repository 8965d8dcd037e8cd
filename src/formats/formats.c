#include "formats/formats.h"

#include "formats/palettes/map.h"
#include "formats/programs/f3_formula.h"
#include "formats/programs/kfr_formula.h"
#include "formats/prose/prose.h"
#include "text/number.h"
#include "text/text.h"

const struct FileFormat file_formats[] = {
    {"other kinds of fractal", SYNTAX_NONE, other_fractal_probe, .read = other_fractal_read},
    {"Fractint's formulas", SYNTAX_NONE, frm_probe, .read = frm_read},
    {"Mandelscope", SYNTAX_KEYED, mscope_probe, mscope_read, ".mscope", .write = mscope_write},
    {"Fraktaler 3", SYNTAX_KEYED, f3_probe, f3_read, ".f3.toml", f3_write, f3_holds_formula},
    {"Fractadyne", SYNTAX_KEYED, fdn_probe, .read = fdn_read},
    {"Imagina", SYNTAX_KEYED, imagina_probe, .read = imagina_read},
    {"Kalles Fraktaler", SYNTAX_KEYED, kfr_probe, kfr_read, ".kfr", kfr_write, kfr_holds_formula},
    {"rust-fractal", SYNTAX_KEYED, rust_fractal_probe, .read = rust_fractal_read},
    {"Ultra Fractal", SYNTAX_BRACED, ultra_fractal_probe, .read = ultra_fractal_read},
    {"Fractint", SYNTAX_BRACED, par_probe, .read = par_read},
    {"Fractint's command line", SYNTAX_ARGUMENTS, par_probe, .read = par_read},
    {"Fractint's colour map", SYNTAX_LEVELS, .read = map_read},
    {"XaoS", SYNTAX_COMMANDS, .read = xpf_read},
    {"Gnofract 4D", SYNTAX_SECTIONS, .read = fct_read},
    {"Mandelscope's keys alone", SYNTAX_NONE, mscope_probe_bare, .read = mscope_read_bare},
    {"prose", SYNTAX_NONE, .read = prose_read},
    {0},
};

// Whoever posts a file may add a line of their own, such as "Magnification: 1e7".
static void warn_of_additions(const KeyValues *kv, bool is_ours) {
    static const char *const passed[] = {"Period",   "FractalType", "Power",       "formula",
                                         "ZoomSize", "WindowWidth", "WindowHeight"};
    char list[256] = "", quote[2 * KEY_SIZE];
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (!*row->key || !*row->value || kv_find(kv, row->key)->taken) continue;
        if (!prose_knows_key(row->key) && !(is_ours && number_starts(row->value))) continue;
        if (name_index(row->key, passed, COUNT_OF(passed)) >= 0 && !is_letter(*row->value)) continue;
        snprintf(quote, sizeof quote, "\"%s%s %.40s\"", row->key, row->separator == '=' ? " =" : ":", row->value);
        list_append(list, sizeof list, quote);
    }
    const Row *title = kv->rows;
    if (kv->count && !setting_find(title->key) && !title->taken && !kv->reading->builder->location.typed &&
        !strstr(list, title->value) && prose_has_typed_formula(title->value)) {
        snprintf(quote, sizeof quote, "\"%.60s\"", title->value);
        list_append(list, sizeof list, quote);
    }
    if (*list) reading_warn(kv->reading, "not part of this format: %s", list);
}

static bool read_as_first_match(KeyValues *kv) {
    Syntax syntax = detect_and_parse(kv);
    const struct FileFormat *format = file_formats;
    while ((format->syntax && format->syntax != syntax) || (format->probe && !format->probe(kv))) format++;
    bool is_ours = format->read == mscope_read;
    if (is_ours && !mscope_check_format(kv)) return false;
    if (format->syntax && !kv->parsed) return false;
    kv->reading->line = 0;
    kv->reading->report.has_entries = format->syntax == SYNTAX_BRACED || format->read == frm_read;
    if (!format->read(kv)) return false;
    if (format->syntax == SYNTAX_KEYED && kv->reading->report.found == FOUND_LOCATION) warn_of_additions(kv, is_ours);
    return true;
}

bool formats_read(Reading *reading, const char *text) {
    KeyValues kv;
    bool read = kv_open(&kv, reading, text) && read_as_first_match(&kv);
    kv_close(&kv);
    return read;
}
