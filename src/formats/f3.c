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

static bool read_formula(const KeyValues *kv) {
    int line = 0;
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (!names_match(row->key, "formula")) continue;
        if (line) return REFUSE(kv->reading, row->line, "cannot draw a hybrid of several formulas");
        if (*row->value) return REFUSE(kv->reading, row->line, "cannot draw the formula \"%.60s\"", row->value);
        line = row->line;
    }
    Fold fold = {.power = 2};
    Row *opcodes = NULL;
    if (!kv_switch(kv, "formula.abs_x", &fold.abs_x) || !kv_switch(kv, "formula.abs_y", &fold.abs_y) ||
        !kv_switch(kv, "formula.neg_x", &fold.neg_x) || !kv_switch(kv, "formula.neg_y", &fold.neg_y) ||
        !kv_int(kv, "formula.power", &fold.power, 0, MOST_POWER) || !kv_take(kv, "formula.opcodes", &opcodes))
        return false;
    if (opcodes && !run_opcodes(opcodes->value, &fold))
        return REFUSE(kv->reading, opcodes->line, "cannot draw the formula of these opcodes");
    return fold_apply(kv->reading, fold, line);
}

// Fraktaler 3 leaves out every key that has its usual value.
static bool start_as_usual(const KeyValues *kv, const PlaceKeys *keys) {
    LocationBuilder *builder = kv->reading->builder;
    reading_start_place(kv->reading);
    builder->location.iterations = USUAL_ITERATIONS;
    if (kv_find(kv, keys->width) || kv_find(kv, keys->height)) {
        builder->location.width = USUAL_WIDTH;
        builder->location.height = USUAL_HEIGHT;
    }
    Error *error = kv->reading->error;
    return builder_set(builder, "re", "0", error) && builder_set(builder, "im", "0", error) &&
           builder_set(builder, "zoom", "1", error);
}

bool f3_read(const KeyValues *kv) {
    static const PlaceKeys keys = {"location.real",      "location.imag", "location.zoom",
                                   "bailout.iterations", "image.width",   "image.height"};
    Location *location = &kv->reading->builder->location;

    if (!start_as_usual(kv, &keys) || !read_formula(kv) || !kv_check(kv, lacking, COUNT_OF(lacking)) ||
        !kv_place(kv, &keys) || !kv_escape_radius(kv, "bailout.escape_radius") ||
        !kv_number(kv, "transform.rotate", &location->rotate) || !kv_switch(kv, "transform.reflect", &location->flip))
        return false;
    if (location->flip) location->rotate = -location->rotate;
    return true;
}
