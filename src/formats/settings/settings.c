#include "formats/settings/settings.h"

#include <inttypes.h>
#include <stdlib.h>

#include "color/coloring.h"
#include "formats/settings/formula_settings.h"
#include "formats/settings/formula_text.h"
#include "formats/settings/layer_settings.h"
#include "formats/settings/look_settings.h"
#include "formats/settings/texture_settings.h"
#include "formats/settings/values.h"
#include "formula/presets.h"
#include "text/number.h"
#include "text/text.h"

enum { MOST_SAMPLES = 16 };

static bool set_re(LocationBuilder *builder, const char *text, Error *error) {
    builder->has_re = true;
    return number_read_coordinate(builder->location.centre.re, text, error);
}

static char *get_re(const Location *location) {
    return decimal_write(location->centre.re, 0);
}

static bool set_im(LocationBuilder *builder, const char *text, Error *error) {
    builder->has_im = true;
    return number_read_coordinate(builder->location.centre.im, text, error);
}

static char *get_im(const Location *location) {
    return decimal_write(location->centre.im, 0);
}

static bool set_zoom(LocationBuilder *builder, const char *text, Error *error) {
    Wide zoom;
    return number_read_wide(&zoom, text, NUMBER_ANY, error) && builder_zoom(builder, zoom, error);
}

static char *get_zoom(const Location *location) {
    return number_write(location->zoom);
}

static bool set_bounds(LocationBuilder *builder, const char *text, Error *error) {
    char *sides[4], *copy = strdup(text);
    if (!copy) return FAIL_MEMORY(error);
    bool set = value_split(copy, strchr(text, ';') ? ";" : ",", sides, 4) == 4
                   ? value_read_bounds(builder, sides, error)
                   : FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not four numbers, XMIN,XMAX,YMIN,YMAX", text);
    free(copy);
    return set;
}

static bool set_rotate(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.rotate, text, -MOST_TURN, MOST_TURN, error);
}

static char *get_rotate(const Location *location) {
    return number_write(wide_from(location->rotate));
}

static bool set_flip(LocationBuilder *builder, const char *text, Error *error) {
    return value_read_switch(&builder->location.flip, text, error);
}

static char *get_flip(const Location *location) {
    return strdup(location->flip ? "true" : "false");
}

static bool set_stretch(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.stretch, text, 1 / MOST_STRETCH, MOST_STRETCH, error);
}

static char *get_stretch(const Location *location) {
    return number_write(wide_from(location->stretch));
}

static bool set_stretch_angle(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.stretch_angle, text, -MOST_TURN, MOST_TURN, error);
}

static char *get_stretch_angle(const Location *location) {
    return number_write(wide_from(location->stretch_angle));
}

static bool set_size(LocationBuilder *builder, const char *text, Error *error) {
    char *sides[2], *copy = strdup(text);
    if (!copy) return FAIL_MEMORY(error);
    bool set = value_split(copy, "xX*", sides, 2) == 2
                   ? number_read_int(&builder->location.width, sides[0], 1, MOST_SIDE, error) &&
                         number_read_int(&builder->location.height, sides[1], 1, MOST_SIDE, error)
                   : FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not a size, such as 1280x720", text);
    free(copy);
    return set;
}

static char *get_size(const Location *location) {
    return text_format("%dx%d", location->width, location->height);
}

static bool set_iterations(LocationBuilder *builder, const char *text, Error *error) {
    builder->location.iterations = ITERATIONS_AUTO;
    return names_match(text, "auto") ||
           number_read_whole(&builder->location.iterations, text, 1, MOST_ITERATIONS, error);
}

static char *get_iterations(const Location *location) {
    return location->iterations == ITERATIONS_AUTO ? strdup("auto") : text_format("%" PRId64, location->iterations);
}

static bool set_escape_radius(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.escape_radius, text, 2, MOST_ESCAPE_RADIUS, error);
}

static char *get_escape_radius(const Location *location) {
    return number_write(wide_from(location->escape_radius));
}

static bool set_power(LocationBuilder *builder, const char *text, Error *error) {
    int power = 0;
    if (!number_read_int(&power, text, MIN_POWER, MAX_POWER, error)) return false;
    formula_set_power(&builder->location.formula, power);
    builder->given_power = true;
    return true;
}

static char *get_power(const Location *location) {
    return text_format("%d", formula_written_power(&location->formula));
}

static int format_of_power(const Location *location) {
    return source_has(location->source, SOURCE_STEP) ? 0 : 1;
}

static bool set_julia(LocationBuilder *builder, const char *text, Error *error) {
    builder->location.julia = !names_match(text, "off") && !names_match(text, "false");
    return !builder->location.julia || number_read_point(&builder->location.julia_c, text, error);
}

static char *get_julia(const Location *location) {
    if (!location->julia) return strdup("off");
    char *re = decimal_write(location->julia_c.re, 0), *im = decimal_write(location->julia_c.im, 0);
    char *text = re && im ? text_format("%s,%s", re, im) : NULL;
    free(re);
    free(im);
    return text;
}

static bool set_samples(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_int(&builder->location.samples, text, 1, MOST_SAMPLES, error);
}

static char *get_samples(const Location *location) {
    return text_format("%d", location->samples);
}

static bool set_bits(LocationBuilder *builder, const char *text, Error *error) {
    static const char *const choices[] = {"8", "16"};
    int index = 0;
    if (!value_read_choice(&index, text, choices, COUNT_OF(choices), error)) return false;
    builder->location.bits = 8 << index;
    return true;
}

static char *get_bits(const Location *location) {
    return text_format("%d", location->bits);
}

static bool set_dpi(LocationBuilder *builder, const char *text, Error *error) {
    builder->location.dpi = DPI_AUTO;
    return names_match(text, "auto") || number_read_int(&builder->location.dpi, text, 1, MOST_DPI, error);
}

static char *get_dpi(const Location *location) {
    return location->dpi == DPI_AUTO ? strdup("auto") : text_format("%d", location->dpi);
}

const Setting location_settings[] = {
    {"re", "X", "the centre's real part, to any number of digits (-0.5)", SAVED_AS_STRING, SETTING_OF_PLACE,
     .set = set_re, .get = get_re},
    {"im", "Y", "the centre's imaginary part (0)", SAVED_AS_STRING, SETTING_OF_PLACE, .set = set_im, .get = get_im},
    {"zoom", "Z", "the view is 4/Z high; 1e-6 to 1e1000000 (fits the fractal)", SAVED_AS_STRING, SETTING_OF_PLACE,
     .set = set_zoom, .get = get_zoom},
    {"bounds", "XMIN,XMAX,YMIN,YMAX", "fit this rectangle, padded to the frame's shape", SAVED_NEVER, SETTING_OF_PLACE,
     .set = set_bounds},
    {"rotate", "DEGREES", "turn the frame anticlockwise on the plane (0)", SAVED_BARE, .set = set_rotate,
     .get = get_rotate},
    {"flip", NULL, "let the imaginary axis point down", SAVED_BARE, .set = set_flip, .get = get_flip},
    {"stretch", "S", "make a pixel S times longer on the plane, and S times narrower (1)", SAVED_BARE,
     .set = set_stretch, .get = get_stretch, .left_out_at = "1"},
    {"stretch-angle", "DEGREES", "the direction in the frame that is longer (0)", SAVED_BARE, .set = set_stretch_angle,
     .get = get_stretch_angle, .left_out_at = "0"},
    {"size", "WxH", "the frame in pixels (1280x720)", SAVED_AS_STRING, .set = set_size, .get = get_size},
    {"iterations", "N|auto", "the iteration limit (auto)", SAVED_BARE, .set = set_iterations, .get = get_iterations},
    {"escape-radius", "R", "2 or more (256)", SAVED_BARE, .set = set_escape_radius, .get = get_escape_radius},
    {"formula", "NAME|TEXT",
     "one of those below, a list of built-in ones that take turns, or a typed step (mandelbrot)", SAVED_AS_STRING,
     SETTING_OF_PLACE, .set = formula_set_step, .get = formula_get_step, .format_of_value = formula_format},
    {"power", "P", "a built-in formula's power, 2 to 10 (2)", SAVED_BARE, SETTING_OF_PLACE, .set = set_power,
     .get = get_power, .format_of_value = format_of_power},
    {"start", "TEXT", "statements that run once, before the first step, such as 'z = 1' (none)", SAVED_AS_STRING,
     .set = formula_set_start, .get = formula_get_start, .left_out_at = NO_PART, .since_format = 3},
    {"until", "TEXT", "the test that ends an orbit, such as '|z - last| < 1e-6' (none: |z| > R)", SAVED_AS_STRING,
     .set = formula_set_until, .get = formula_get_until, .left_out_at = NO_PART, .since_format = 3},
    {"param", "NAME=VALUE", "a named constant, such as a=0.5+0.3i; it may be repeated (none)", SAVED_AS_STRING,
     .set = formula_set_parameters, .get = formula_get_parameters, .left_out_at = NO_PART, .since_format = 3},
    {"paint", "TEXT", "the place on the palette in cycles, such as 'arg(z) / (2pi)' (none: by the count)",
     SAVED_AS_STRING, .set = formula_set_paint, .get = formula_get_paint, .left_out_at = NO_PART, .since_format = 3},
    {"paint-inside", "TEXT", "the same for orbits that do not end (none: --inside)", SAVED_AS_STRING,
     .set = formula_set_paint_inside, .get = formula_get_paint_inside, .left_out_at = NO_PART, .since_format = 3},
    {"julia", "RE,IM|off", "draw the Julia set of this point (off)", SAVED_AS_STRING, SETTING_OF_PLACE,
     .set = set_julia, .get = get_julia},
    {"palette", "NAME|FILE", "built in, from a file, or colours such as '#102040 #f0c040'", SAVED_AS_STRING,
     SETTING_OF_LOOK, .set = look_set_palette, .get = look_get_palette, .format_of_value = look_format_of_palette},
    {"coloring", COLORING_CHOICES, "how counts become colours (smooth)", SAVED_AS_STRING, SETTING_OF_LOOK,
     .set = look_set_coloring, .get = look_get_coloring},
    {"density", "D", "multiply the rate at which the palette cycles (1)", SAVED_BARE, SETTING_OF_LOOK,
     .set = look_set_density, .get = look_get_density},
    {"offset", "CYCLES", "turn the palette (0)", SAVED_BARE, SETTING_OF_LOOK, .set = look_set_offset,
     .get = look_get_offset},
    {"mapping", "TERMS|auto", "from counts to the palette, as the explorer saves it (auto: fit the view)",
     SAVED_AS_STRING, SETTING_OF_LOOK, .set = look_set_mapping, .get = look_get_mapping, .left_out_at = "auto",
     .format_of_value = look_format_of_mapping},
    {"lock-mapping", NULL, "keep the mapping through a zoom, in the explorer and in a video", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_lock, .get = look_get_lock, .left_out_at = "false"},
    {"rate", "N|auto", "a fixed rate of N iterations a cycle, in place of the mapping (auto)", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_rate, .get = look_get_rate, .left_out_at = "auto"},
    {"transfer", "linear|sqrt|cbrt|log", "what a fixed rate counts: iterations, or this function of them (linear)",
     SAVED_AS_STRING, SETTING_OF_LOOK, .set = look_set_transfer, .get = look_get_transfer, .left_out_at = "linear"},
    {"inside", "COLOUR", "the colour of the set itself ('#000000')", SAVED_AS_STRING, SETTING_OF_LOOK,
     .set = look_set_inside, .get = look_get_inside, .left_out_at = "#000000"},
    {"inside-coloring", "flat|period|multiplier", "colour the set itself by its attracting cycles (flat)",
     SAVED_AS_STRING, SETTING_OF_LOOK, .set = look_set_inside_coloring, .get = look_get_inside_coloring,
     .left_out_at = "flat", .since_format = 3},
    {"inside-offset", "CYCLES", "turn the palette there (0)", SAVED_BARE, SETTING_OF_LOOK,
     .set = look_set_inside_offset, .get = look_get_inside_offset, .left_out_at = "0", .since_format = 3},
    {"texture", "none|stripes|triangle|cells|trap", "a pattern from each orbit's last steps, over any colouring (none)",
     SAVED_AS_STRING, SETTING_OF_LOOK, .set = look_set_texture, .get = look_get_texture, .left_out_at = "none",
     .since_format = 3},
    {"texture-density", "D", "multiply the rate at which it swings between light and dark (1)", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_texture_density, .get = look_get_texture_density, .left_out_at = "1",
     .since_format = 3},
    {"texture-strength", "S", "how much it lightens and darkens; negative swaps the two (1)", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_texture_strength, .get = look_get_texture_strength, .left_out_at = "1",
     .since_format = 3},
    {"texture-shift", "CYCLES", "how far it moves colours along the palette (0)", SAVED_BARE, SETTING_OF_LOOK,
     .set = look_set_texture_shift, .get = look_get_texture_shift, .left_out_at = "0", .since_format = 3},
    {"texture-steps", "N", "how many steps it looks back, 4 to 1000 (16)", SAVED_BARE, SETTING_OF_LOOK,
     .set = look_set_texture_steps, .get = look_get_texture_steps, .left_out_at = "16", .since_format = 3},
    {"stripes", "N", "stripes to a turn, 1 to 32 (5)", SAVED_BARE, SETTING_OF_LOOK, .set = look_set_stripes,
     .get = look_get_stripes, .left_out_at = "5", .since_format = 3},
    {"cells", "N", "pairs of cells to a turn, 1 to 32 (2)", SAVED_BARE, SETTING_OF_LOOK, .set = look_set_cells,
     .get = look_get_cells, .left_out_at = "2", .since_format = 3},
    {"cell-shape", "tiles|checks|lines", "checks are the decomposition, and lines the field lines (tiles)",
     SAVED_AS_STRING, SETTING_OF_LOOK, .set = look_set_cell_shape, .get = look_get_cell_shape, .left_out_at = "tiles",
     .since_format = 3},
    {"trap-shape", "ring|disc|cross|square", "what catches the orbits (ring)", SAVED_AS_STRING, SETTING_OF_LOOK,
     .set = look_set_trap_shape, .get = look_get_trap_shape, .left_out_at = "ring", .since_format = 3},
    {"trap-centre", "RE,IM", "where the trap lies (0,0)", SAVED_AS_STRING, SETTING_OF_LOOK, .set = look_set_trap_centre,
     .get = look_get_trap_centre, .left_out_at = "0,0", .since_format = 3},
    {"trap-size", "R", "the trap's radius, 0.01 to 100 (1.5)", SAVED_BARE, SETTING_OF_LOOK, .set = look_set_trap_size,
     .get = look_get_trap_size, .left_out_at = "1.5", .since_format = 3},
    {"trap-angle", "DEGREES", "turn the trap anticlockwise (0)", SAVED_BARE, SETTING_OF_LOOK,
     .set = look_set_trap_angle, .get = look_get_trap_angle, .left_out_at = "0", .since_format = 3},
    {"relief", "DEPTH", "light any colouring as a surface; 1 is the depth of --coloring relief (0)", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_relief, .get = look_get_relief, .left_out_at = "0", .since_format = 3},
    {"light-angle", "DEGREES", "where a relief's light comes from, anticlockwise from the right (127)", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_light_angle, .get = look_get_light_angle, .left_out_at = "127",
     .format_of_value = look_format_of_light_angle},
    {"light-height", "DEGREES", "how high that light stands, 5 to 90 (45)", SAVED_BARE, SETTING_OF_LOOK,
     .set = look_set_light_height, .get = look_get_light_height, .left_out_at = "45"},
    {"highlight", "H", "the gloss of a relief, 0 to 1 (0)", SAVED_BARE, SETTING_OF_LOOK, .set = look_set_highlight,
     .get = look_get_highlight, .left_out_at = "0", .since_format = 3},
    {"outline", "WIDTH", "draw filaments as lines, in thousandths of the frame's height (0)", SAVED_BARE,
     SETTING_OF_LOOK, .set = look_set_outline, .get = look_get_outline, .left_out_at = "0", .since_format = 3},
    {"outline-color", "COLOUR", "the colour of those lines ('#000000')", SAVED_AS_STRING, SETTING_OF_LOOK,
     .set = look_set_outline_color, .get = look_get_outline_color, .left_out_at = "#000000", .since_format = 3},
    {"samples", "N", "antialias with N x N samples a pixel, 1 to 16 (1)", SAVED_BARE, .set = set_samples,
     .get = get_samples},
    {"bits", "8|16", "of each colour in a PNG (8)", SAVED_BARE, SETTING_OF_OUTPUT, .set = set_bits, .get = get_bits,
     .left_out_at = "8", .since_format = 3},
    {"dpi", "N|auto", "the resolution for print, in pixels an inch (auto: 300 in 16 bits, else none)", SAVED_BARE,
     SETTING_OF_OUTPUT, .set = set_dpi, .get = get_dpi, .left_out_at = "auto", .since_format = 3},
    {0},
};
_Static_assert(COUNT_OF(location_settings) <= MOST_SETTINGS, "there are too many settings");

const Setting *setting_find(const char *name) {
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (names_match(name, setting->name)) return setting;
    return NULL;
}

void builder_note_chosen(LocationBuilder *builder, const char *name) {
    builder->chosen |= UINT64_C(1) << (setting_find(name) - location_settings);
}

// A named formula's look and plane give way to whatever was chosen, before it or after.
static bool bring_settings(LocationBuilder *builder, int preset, Error *error) {
    bool good = true;
    for (const Setting *setting = location_settings; good && setting->name; setting++) {
        Excerpt value = preset_value(preset, setting->name);
        bool chosen = builder->chosen >> (setting - location_settings) & 1;
        if (!value.length || chosen || source_part_named(setting->name) < SOURCE_PARTS) continue;
        char *text = text_format("%.*s", value.length, value.text);
        good = text ? setting->set(builder, text, error) : FAIL_MEMORY(error);
        free(text);
    }
    return good;
}

bool builder_set(LocationBuilder *builder, const char *name, const char *text, Error *error) {
    const Setting *setting = setting_find(name);
    if (!setting) return FAIL(error, STATUS_BAD_INPUT, "there is no such setting");
    char *plain = text_decode(text, strlen(text), error);
    if (!plain) return false;
    SourcePart part = source_part_named(setting->name);
    for (char *at = strchr(plain, '\n'); at && part == SOURCE_PARTS; at = strchr(at, '\n')) *at = ' ';
    const char *value = text_trim(plain);
    bool set = *value ? setting->set(builder, value, error) : FAIL(error, STATUS_BAD_INPUT, "the value is missing");
    if (set && part == SOURCE_STEP && preset_find(value) >= 0) set = bring_settings(builder, preset_find(value), error);
    builder_note_chosen(builder, name);
    builder->given_parts |= 1U << part;
    free(plain);
    return set;
}

bool setting_set(Location *location, const char *name, const char *text, Error *error) {
    LocationBuilder builder;
    builder_init(&builder, location);
    bool set = builder_set(&builder, name, text, error) || FAIL(error, error->status, "%s: %s", name, error->message);
    set = set && builder_finish(&builder, location, error);
    builder_clear(&builder);
    return set;
}

char *setting_get(const Location *location, const char *name) {
    const Setting *setting = setting_find(name);
    return setting && setting->get ? setting->get(location) : NULL;
}

int setting_format(const Setting *setting, const Location *location) {
    if (setting->format_of_value) return setting->format_of_value(location);
    if (!setting->left_out_at) return setting->saved == SAVED_NEVER ? 0 : 1;
    char *value = setting->get(location);
    bool left_out = value && strcmp(value, setting->left_out_at) == 0;
    free(value);
    return left_out ? 0 : MAX(setting->since_format, 2);
}
