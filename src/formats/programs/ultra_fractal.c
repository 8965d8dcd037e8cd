// One entry of Ultra Fractal's gradients (.ugr) or parameters (.upr). Words such as "mapping:" start its sections.
#include "formats/palettes/gradient.h"
#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "formats/settings/values.h"
#include "formats/syntax/braced.h"
#include "text/number.h"
#include "text/packed.h"
#include "text/text.h"

enum { PLACES = 400, MOST_INDEX = 1000000, MOST_COLOR = 0xffffff, USUAL_ITERATIONS = 100 };

// The rows of the first section of that name.
static KeyValues section(const KeyValues *kv, const char *name) {
    KeyValues part = *kv;
    Row *heading = kv_find(kv, name), *end = kv->rows + kv->count;
    part.rows = heading ? heading + 1 : end;
    for (part.count = 0; part.rows + part.count < end && !strchr(part.rows[part.count].key, ':');) part.count++;
    return part;
}

typedef struct {
    KeyValues top; // the rows of the first that is visible; of all the entry, if it has no such
    int count, hidden;
} LayerStack;

static LayerStack find_layers(const KeyValues *kv) {
    LayerStack stack = {.top = *kv};
    Row *end = kv->rows + kv->count;
    for (Row *heading = kv->rows; heading < end; heading++) {
        if (!names_match(heading->key, "layer:")) continue;
        KeyValues layer = *kv;
        layer.rows = heading;
        for (layer.count = 1; heading + layer.count < end && !names_match(heading[layer.count].key, "layer:");)
            layer.count++;
        KeyValues own = section(&layer, "layer:");
        const Row *visible = kv_find(&own, "visible");
        if (visible && names_match(visible->value, "no"))
            stack.hidden++;
        else if (stack.count == stack.hidden)
            stack.top = layer;
        stack.count++;
    }
    return stack;
}

static bool read_gradient(const KeyValues *kv) {
    KeyValues nodes = section(kv, "gradient:");
    Gradient gradient = {.places = PLACES};
    const Row *index = NULL;
    for (const Row *row = nodes.rows; row < nodes.rows + nodes.count; row++) {
        if (names_match(row->key, "index")) index = row;
        if (!names_match(row->key, "color")) continue;
        int place = 0, color = 0;
        if (!index) return REFUSE(kv->reading, row->line, "this color has no index");
        if (!number_read_int(&place, index->value, -MOST_INDEX, MOST_INDEX, kv->reading->error))
            return kv_blame(kv, index);
        if (!number_read_int(&color, row->value, 0, MOST_COLOR, kv->reading->error)) return kv_blame(kv, row);
        gradient_put(&gradient, place, (uint8_t[]){color & 255, color >> 8 & 255, color >> 16});
        index = NULL;
    }
    return gradient_apply(&gradient, kv->reading, kv_find(kv, "gradient:")->line);
}

// "re/im", where the second part may be left out.
static bool read_complex(const KeyValues *kv, const char *key, Point *point) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    char zero[] = "0", *parts[2] = {NULL, zero};
    if (row && value_split(row->value, "/", parts, 2) > 2)
        return REFUSE(kv->reading, row->line, "%s takes two numbers", key);
    return !row ||
           (number_read_coordinate(point->re, parts[0], kv->reading->error) &&
            number_read_coordinate(point->im, parts[1], kv->reading->error)) ||
           kv_blame(kv, row);
}

static bool read_power(const KeyValues *formula) {
    Row *row = NULL;
    char zero[] = "0", *parts[2] = {NULL, zero};
    if (!kv_take(formula, "p_power", &row)) return false;
    if (row) value_split(row->value, "/", parts, 2);
    return !row || formula_read_power(formula->reading, "Ultra Fractal", parts, row->line);
}

static bool read_formula(const KeyValues *formula) {
    static const Unsupported start = {"p_start", 0, "Ultra Fractal's orbit that starts away from 0"};
    static const char *const entries[] = {"Mandelbrot", "FastMandel", "Julia", "FastJulia"};
    Reading *reading = formula->reading;
    const Row *file = kv_find(formula, "filename"), *entry = kv_find(formula, "entry");
    if (!file || !entry) return REFUSE(reading, 0, "these parameters of Ultra Fractal name no formula");
    int index = name_index(entry->value, entries, COUNT_OF(entries));
    if (index < 0 || !names_match(file->value, "Standard.ufm"))
        return REFUSE(reading, entry->line, "cannot draw Ultra Fractal's formula %.60s of %.60s", entry->value,
                      file->value);
    reading->builder->location.iterations = USUAL_ITERATIONS;
    if (!kv_setting(formula, "maxiter", "iterations") || !read_power(formula)) return false;
    if (index < 2) return kv_check_unsupported(formula, &start, 1);
    return builder_set(reading->builder, "julia", "-1.25,0", reading->error) &&
           read_complex(formula, "p_seed", &reading->builder->location.julia_c);
}

// At a magnification of 1, a region of 4 by 3 fits the frame.
static bool read_mapping(const KeyValues *mapping) {
    static const Unsupported unsupported[] = {{"transforms", 0, "Ultra Fractal's transformations"},
                                              {"numtransforms", 0, "Ultra Fractal's transformations"},
                                              {"stretch", 1, "Ultra Fractal's stretch"},
                                              {"skew", 0, "Ultra Fractal's skew"}};
    LocationBuilder *builder = mapping->reading->builder;
    Error *error = mapping->reading->error;
    Row *row = NULL;
    builder->has_re = builder->has_im = true;
    mpfr_set_zero(builder->location.centre.re, 1);
    if (!kv_check_unsupported(mapping, unsupported, COUNT_OF(unsupported)) ||
        !read_complex(mapping, "center", &builder->location.centre) ||
        !kv_number(mapping, "angle", &builder->location.rotate) || !kv_take(mapping, "magn", &row))
        return false;
    Wide magnification = wide_from(1);
    if (row && !(number_read_wide(&magnification, row->value, NUMBER_SMALL, error) &&
                 builder_zoom(builder, magnification, error)))
        return kv_blame(mapping, row);
    return builder_fit(builder, wide_div(wide_from(4), magnification), wide_div(wide_from(3), magnification), error);
}

// Older files have "numlayers".
static bool warn_of_layers(const KeyValues *fractal, const LayerStack *stack) {
    int count = stack->count;
    if (!kv_int(fractal, "layers", &count, 0, INT32_MAX) || !kv_int(fractal, "numlayers", &count, 0, INT32_MAX))
        return false;
    if (count - stack->hidden > 1)
        reading_warn(fractal->reading, "only the first of its %d %slayers is drawn", count - stack->hidden,
                     stack->hidden ? "visible " : "");
    if (stack->hidden && stack->hidden == stack->count)
        reading_warn(fractal->reading, "all of its layers are hidden, so the first is drawn");
    return true;
}

static bool read_place(const KeyValues *kv, const LayerStack *stack) {
    Location *location = &kv->reading->builder->location;
    KeyValues fractal = section(kv, "fractal:"), mapping = section(&stack->top, "mapping:"),
              formula = section(&stack->top, "formula:"), outside = section(&stack->top, "outside:");
    reading_start_place(kv->reading);
    if (!read_formula(&formula) || !read_mapping(&mapping) || !warn_of_layers(&fractal, stack) ||
        !kv_int(&fractal, "width", &location->width, 1, MOST_SIDE) ||
        !kv_int(&fractal, "height", &location->height, 1, MOST_SIDE))
        return false;
    const Row *coloring = kv_find(&outside, "entry");
    if (coloring && !names_match(coloring->value, "Smooth")) reading_leave_out(kv->reading, coloring->value);
    return true;
}

static bool read_entry(const KeyValues *kv) {
    LayerStack stack = find_layers(kv);
    bool has_place = kv_find(kv, "fractal:") || kv_find(kv, "formula:");
    return (!has_place || kv->reading->options.palette_only || read_place(kv, &stack)) &&
           (!kv_find(&stack.top, "gradient:") || read_gradient(&stack.top));
}

static bool is_packed(const KeyValues *kv) {
    return kv->count && strcmp(kv->rows->key, PACKED_KEY) == 0;
}

bool ultra_fractal_probe(const KeyValues *kv) {
    return is_packed(kv) || kv_find(kv, "gradient:") || kv_find(kv, "fractal:");
}

// A packed entry has a checksum in front, and no lines that a message could name.
bool ultra_fractal_read(const KeyValues *kv) {
    if (!is_packed(kv)) return read_entry(kv);
    Error *error = kv->reading->error;
    char *text = text_unpack(kv->rows->value, (Packing){.low_bits_first = true, .skipped = 4}, MOST_TEXT_BYTES, error);
    if (!text) return FAIL(error, error->status, "Ultra Fractal's entry: %s", error->message);
    bool read = kv_read_unpacked(kv->reading, text, braced_parse_body, read_entry);
    kv->reading->line = 0;
    return read;
}
