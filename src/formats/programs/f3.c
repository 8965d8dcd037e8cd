// Fraktaler 3's .f3.toml.
#include "formats/formats.h"
#include "formats/programs/f3_formula.h"

enum { USUAL_ITERATIONS = 1024, USUAL_WIDTH = 1024, USUAL_HEIGHT = 576 };

static const Lacking lacking[] = {
    {"transform.exponential_map", 0, "an exponential map"},
    {"transform.vertical_flip", 0, "a vertical flip"},
    {"colour.shader", 0, NULL},
};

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

    if (!start_as_usual(kv, &keys) || !f3_read_formula(kv) || !kv_check(kv, lacking, COUNT_OF(lacking)) ||
        !kv_place(kv, &keys) || !kv_escape_radius(kv, "bailout.escape_radius") ||
        !kv_number(kv, "transform.rotate", &location->rotate) || !kv_switch(kv, "transform.reflect", &location->flip))
        return false;
    double angle = 0;
    if (!kv_stretch(kv, "transform.stretch_amount", 100) || !kv_number(kv, "transform.stretch_angle", &angle))
        return false;
    if (location->stretch != 1) location->stretch_angle = location->flip ? -angle : angle;
    if (location->flip) location->rotate = -location->rotate;
    return true;
}
