// One entry of a Fractint parameter file, or one formula of a formula file.
#include <stdlib.h>

#include "formats/fractint/formula_file.h"
#include "formats/fractint/fractal.h"
#include "formats/fractint/frame.h"
#include "formats/fractint/paint.h"
#include "formats/palettes/par_colors.h"
#include "formats/programs/programs.h"
#include "formats/prose/prose.h"
#include "formats/syntax/beside.h"
#include "text/text.h"

#define USUAL_BOUNDS "-2,2,-1.5,1.5"

static const Unsupported unsupported[] = {{"3d", 0, "a 3D transformation"}, {"distest", 0, NULL}};

static bool check_words(const KeyValues *kv) {
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (names_match(row->key, "passes") && names_match(row->value, "o"))
            return REFUSE(kv->reading, row->line, "cannot draw a plot of orbits (passes=o)");
        if (!*row->value && !is_letter(*row->key))
            return REFUSE(kv->reading, row->line, "\"%s\" belongs to no key", row->key);
    }
    return true;
}

static bool has_place(const KeyValues *kv) {
    static const char *const place_keys[] = {"reset", "type", "corners", "center-mag", "3d"};
    return kv_has_any(kv, place_keys, COUNT_OF(place_keys));
}

// Code too has braces round "type =", and a variable called "params".
bool par_probe(const KeyValues *kv) {
    if (!kv->parsed || kv_find(kv, "center-mag") || kv_find(kv, "corners")) return true;
    return (has_place(kv) || kv_find(kv, "colors")) && !prose_has_centre_key(kv);
}

static bool has_word(const KeyValues *kv, const char *key, const char *starts) {
    const Row *row = braced_row(kv, key);
    return row && is_one_of(to_lower(*row->value), starts);
}

// Each of these matters only beside another setting.
static void note_left_out(const KeyValues *kv, const ParEntry *entry, const ParType *type) {
    if (has_word(kv, "fillcolor", DIGITS) && has_word(kv, "passes", "bt")) reading_leave_out(kv->reading, "fillcolor");
    if (has_word(kv, "finattract", "yp") && (type->start == START_JULIA || type->start == START_PIXEL))
        reading_leave_out(kv->reading, "finattract");
    if (has_word(kv, "logmode", "a") && entry->logmap != 0) reading_leave_out(kv->reading, "logmode");
    if (entry->periodicity < 0) reading_leave_out(kv->reading, "periodicity");
}

// The set is the same without these, and each would make a typed formula of it.
static void keep_built_in(Reading *reading, ParEntry *entry) {
    if (entry->inside < MODE_COUNT) reading_leave_out(reading, "inside"), entry->inside = 0;
    if (par_watches_orbits(entry)) reading_leave_out(reading, "outside"), entry->outside = MODE_COUNT;
    if (!par_tests_modulus(entry)) reading_leave_out(reading, "bailoutest"), entry->measure = USUAL_MEASURE;
    if (entry->bailout > 0 && entry->bailout < 4) reading_leave_out(reading, "bailout"), entry->bailout = 0;
    if (entry->symmetry && !names_match(entry->symmetry, "none"))
        reading_leave_out(reading, "symmetry"), entry->symmetry = NULL;
}

static bool set_formula(const KeyValues *kv, ParEntry *entry, const BracedBlock *formula, bool has_colors) {
    Error *error = kv->reading->error;
    return par_set_fractal(kv, entry, par_type_named("formula"), formula, has_colors) ||
           FAIL(error, error->status, "cannot draw the formula %s: %s", formula->name, error->message);
}

// In the file that the entry names, and then in the entry's own.
static bool set_named_formula(const KeyValues *kv, ParEntry *entry, bool has_colors) {
    Reading *reading = kv->reading;
    const Row *name = braced_row(kv, "formulaname"), *file = braced_row(kv, "formulafile");
    if (!name) return REFUSE(reading, 0, "the key formulaname is missing");
    char *text = file ? beside_load(reading, file->value, ".frm") : NULL;
    BracedBlock formula;
    bool set = false;
    reading->line = name->line;
    if ((text && frm_find(&formula, text, name->value)) || frm_find(&formula, kv->text, name->value))
        set = set_formula(kv, entry, &formula, has_colors);
    else if (text)
        error_format(reading->error, STATUS_BAD_INPUT, "the formula %.40s is neither here nor in %.60s", name->value,
                     beside_name(file->value));
    else
        error_format(reading->error, STATUS_BAD_INPUT, "the formula %.40s is not here%s%.60s%s", name->value,
                     file ? ": put " : "", file ? beside_name(file->value) : "", file ? " beside the .par" : "");
    free(text);
    return set;
}

bool par_read(const KeyValues *kv) {
    Reading *reading = kv->reading;
    bool has_colors = false;
    if (!has_place(kv) || reading->options.palette_only) return par_read_colors(kv, &has_colors);
    reading_start_place(reading);
    const Row *row = braced_row(kv, "type");
    const ParType *type = par_type_named(row ? row->value : "mandel");
    if (row && !type) return REFUSE(reading, row->line, "cannot draw Fractint's formula type=%.60s", row->value);
    ParEntry entry;
    if (!kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported)) || !check_words(kv) ||
        !par_entry_read(&entry, kv) ||
        !par_read_frame(kv, type->bounds ? type->bounds : USUAL_BOUNDS,
                        type->built_in || braced_row(kv, "viewwindows")) ||
        !par_read_colors(kv, &has_colors))
        return false;
    note_left_out(kv, &entry, type);
    if (reading->options.built_in && type->built_in) keep_built_in(reading, &entry);
    return type->text ? par_set_fractal(kv, &entry, type, NULL, has_colors) : set_named_formula(kv, &entry, has_colors);
}

bool frm_probe(const KeyValues *kv) {
    return frm_is_file(kv->text);
}

// With Fractint's defaults for all that an entry would say.
bool frm_read(const KeyValues *kv) {
    Reading *reading = kv->reading;
    const KeyValues none = {reading, kv->text, .rows = kv->rows};
    BracedBlock formula;
    ParEntry entry;
    reading->line = 0;
    reading_start_place(reading);
    if (!braced_choose(reading, kv->text, BLOCK_FORMULA, &formula)) return false;
    reading->line = formula.body.line;
    return par_entry_read(&entry, &none) && par_read_frame(&none, USUAL_BOUNDS, false) &&
           set_formula(&none, &entry, &formula, false);
}
