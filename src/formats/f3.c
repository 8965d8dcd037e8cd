// Fraktaler 3's .f3.toml.
#include "formats/formats.h"
#include "text/text.h"

enum { USUAL_ITERATIONS = 1024, USUAL_WIDTH = 1024, USUAL_HEIGHT = 576, MOST_POWER = 1 << 20 };

static const Lacking lacking[] = {
    {"transform.stretch_amount", 0, "a skewed view"},
    {"transform.exponential_map", 0, "an exponential map"},
    {"transform.vertical_flip", 0, "a vertical flip"},
    {"colour.shader", 0, NULL},
};

// Folds, then "store", "sqr" and "mul" in any order, then "add". False for any other program.
static bool run_opcodes(char *text, Fold *fold) {
    static const char *const folds[] = {"absx", "absy", "negx", "negy"};
    *fold = (Fold){.power = 1};
    bool *flags[] = {&fold->abs_x, &fold->abs_y, &fold->neg_x, &fold->neg_y};
    int stored = 0;
    for (char *word = NULL; (word = strtok_r(text, " ", &text)) && fold->power < MOST_POWER;) {
        int flag = name_index(word, folds, COUNT_OF(folds));
        if (flag >= 0 && fold->power == 1 && !stored) {
            *flags[flag] = flag < 2 || !*flags[flag];
            if (flag < 2) *flags[flag + 2] = false;
        } else if (names_match(word, "store")) {
            stored = fold->power;
        } else if (names_match(word, "sqr") || (names_match(word, "mul") && stored)) {
            fold->power += names_match(word, "sqr") ? fold->power : stored;
        } else {
            return names_match(word, "add") && !strtok_r(text, " ", &text);
        }
    }
    return fold->power < MOST_POWER;
}

static bool read_formula(const Sheet *sheet) {
    int line = 0;
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        if (!names_match(row->key, "formula")) continue;
        if (line) return REFUSE(sheet->reading, row->line, "cannot draw a hybrid of several formulas");
        if (*row->value) return REFUSE(sheet->reading, row->line, "cannot draw the formula \"%.60s\"", row->value);
        line = row->line;
    }
    Fold fold = {.power = 2};
    Row *opcodes = NULL;
    if (!sheet_switch(sheet, "formula.abs_x", &fold.abs_x) || !sheet_switch(sheet, "formula.abs_y", &fold.abs_y) ||
        !sheet_switch(sheet, "formula.neg_x", &fold.neg_x) || !sheet_switch(sheet, "formula.neg_y", &fold.neg_y) ||
        !sheet_int(sheet, "formula.power", &fold.power, 0, MOST_POWER) ||
        !sheet_take(sheet, "formula.opcodes", &opcodes))
        return false;
    if (opcodes && !run_opcodes(opcodes->value, &fold))
        return REFUSE(sheet->reading, opcodes->line, "cannot draw the formula of these opcodes");
    return fold_apply(sheet->reading, fold, line);
}

// Fraktaler 3 leaves out every key that has its usual value.
static bool start_as_usual(const Sheet *sheet, const PlaceKeys *keys) {
    Draft *draft = sheet->reading->draft;
    reading_start_place(sheet->reading);
    draft->location.iterations = USUAL_ITERATIONS;
    if (sheet_find(sheet, keys->width) || sheet_find(sheet, keys->height)) {
        draft->location.width = USUAL_WIDTH;
        draft->location.height = USUAL_HEIGHT;
    }
    Error *error = sheet->reading->error;
    return draft_set(draft, "re", "0", error) && draft_set(draft, "im", "0", error) &&
           draft_set(draft, "zoom", "1", error);
}

bool f3_read(const Sheet *sheet) {
    static const PlaceKeys keys = {"location.real",      "location.imag", "location.zoom",
                                   "bailout.iterations", "image.width",   "image.height"};
    Location *location = &sheet->reading->draft->location;

    if (!start_as_usual(sheet, &keys) || !read_formula(sheet) || !sheet_check(sheet, lacking, COUNT_OF(lacking)) ||
        !sheet_place(sheet, &keys) || !sheet_escape_radius(sheet, "bailout.escape_radius") ||
        !sheet_number(sheet, "transform.rotate", &location->rotate) ||
        !sheet_switch(sheet, "transform.reflect", &location->flip))
        return false;
    if (location->flip) location->rotate = -location->rotate;
    return true;
}
