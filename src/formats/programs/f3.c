// Fraktaler 3's .f3.toml.
#include <inttypes.h>

#include "formats/programs/f3_formula.h"
#include "formats/programs/programs.h"
#include "formats/prose/prose.h"
#include "text/number.h"
#include "text/text.h"

enum { USUAL_ITERATIONS = 1024, USUAL_WIDTH = 1024, USUAL_HEIGHT = 576 };

static const char *const own_keys[] = {"location.real",      "location.imag",    "location.zoom",
                                       "bailout.iterations", "transform.rotate", "transform.reflect"};

static const Unsupported unsupported[] = {
    {"transform.exponential_map", 0, "an exponential map"},
    {"transform.vertical_flip", 0, "a vertical flip"},
    {"colour.shader", 0, NULL},
};

bool f3_owns_key(const char *key) {
    return name_index(key, own_keys, COUNT_OF(own_keys)) >= 0;
}

// People too head their keys with "[location]".
bool f3_probe(const KeyValues *kv) {
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++)
        if (text_starts_with(row->key, "location.") && !f3_owns_key(row->key) && prose_knows_key(row->key))
            return false;
    const Row *formula = kv_find(kv, "formula"), *program = kv_find(kv, "program");
    return kv_has_any(kv, own_keys, COUNT_OF(own_keys)) || (formula && formula->separator == '[') ||
           (program && names_match(program->value, "fraktaler-3"));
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

    if (!start_as_usual(kv, &keys) || !f3_read_formula(kv) ||
        !kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported)) || !kv_place(kv, &keys) ||
        !kv_escape_radius(kv, "bailout.escape_radius") || !kv_number(kv, "transform.rotate", &location->rotate) ||
        !kv_switch(kv, "transform.reflect", &location->flip))
        return false;
    double angle = 0;
    if (!kv_stretch(kv, "transform.stretch_amount", 100) || !kv_number(kv, "transform.stretch_angle", &angle))
        return false;
    if (location->stretch != 1) location->stretch_angle = location->flip ? -angle : angle;
    if (location->flip) location->rotate = -location->rotate;
    return true;
}

void f3_write(TextBuffer *text, const Location *location) {
    static const char *const limits[] = {"iterations", "maximum_reference_iterations", "maximum_perturb_iterations",
                                         "maximum_bla_steps"};
    text_append_value(text, "location.real = \"", setting_get(location, "re"), "\"\n");
    text_append_value(text, "location.imag = \"", setting_get(location, "im"), "\"\n");
    text_append_value(text, "location.zoom = \"", setting_get(location, "zoom"), "\"\n");
    for (int limit = 0; limit < COUNT_OF(limits); limit++)
        text_append(text, "bailout.%s = %" PRId64 "\n", limits[limit], location->iterations);
    text_append_value(text, "bailout.escape_radius = ", number_write_real(location->escape_radius), "\n");
    text_append(text, "image.width = %d\nimage.height = %d\n", location->width, location->height);
    text_append_value(text, "transform.reflect = ", setting_get(location, "flip"), "\n");
    text_append_value(
        text, "transform.rotate = ", number_write_real(location->flip ? -location->rotate : location->rotate), "\n");
    if (location->stretch != 1) {
        text_append_value(text, "transform.stretch_angle = ",
                          number_write_real(location->flip ? -location->stretch_angle : location->stretch_angle), "\n");
        text_append_value(text, "transform.stretch_amount = ", number_write_real(100 * log2(location->stretch)), "\n");
    }
    f3_write_formula(text, &location->formula);
}
