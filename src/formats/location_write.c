#include "formats/location_write.h"

#include <inttypes.h>
#include <stdlib.h>

#include "color/palette.h"
#include "formats/programs/f3_formula.h"
#include "formats/programs/kfr_formula.h"
#include "formats/settings/settings.h"
#include "platform/path.h"
#include "text/number.h"
#include "text/text.h"
#include "text/text_buffer.h"

enum { KFR_SLOTS = 1024, KFR_SAMPLED_STOPS = 128 };

// Frees the value.
static void put(TextBuffer *writer, const char *before, char *value, const char *after) {
    if (value) text_append(writer, "%s%s%s", before, value, after);
    writer->failed |= !value;
    free(value);
}

// Fraktaler 3 ignores a number without a point where it expects a real one.
static char *real_text(double number) {
    char *text = number_write(wide_from(number));
    if (!text || strpbrk(text, ".e")) return text;
    char *with_point = text_format("%s.0", text);
    free(text);
    return with_point;
}

static void write_mscope(TextBuffer *writer, const Location *location) {
    int format = 1;
    for (const Setting *setting = location_settings; setting->name; setting++)
        format = MAX(format, setting_format(setting, location));
    text_append(writer, "format = %d\n", format);
    for (const Setting *setting = location_settings; setting->name; setting++) {
        if (!setting_format(setting, location) || (setting == setting_find("julia") && !location->julia)) continue;
        char *value = setting->get(location);
        bool quoted = setting->saved == SAVED_AS_STRING || (value && setting->value && !number_starts(value));
        text_append(writer, "%s = ", setting->name);
        put(writer, quoted ? "\"" : "", value, quoted ? "\"\n" : "\n");
    }
}

static bool sample_palette(PaletteChoice *choice) {
    struct {
        Palette palette;
        SrgbTables srgb;
    } *tables = malloc(sizeof *tables);
    if (!tables) return false;
    palette_build(&tables->palette, choice);
    srgb_tables_init(&tables->srgb);
    choice->stop_count = KFR_SAMPLED_STOPS;
    for (int stop = 0; stop < KFR_SAMPLED_STOPS; stop++)
        srgb_store(&tables->srgb, tables->palette.colors[stop * PALETTE_SIZE / KFR_SAMPLED_STOPS], choice->stops[stop]);
    free(tables);
    return true;
}

static void write_kfr_look(TextBuffer *writer, const Look *look) {
    PaletteChoice palette = look->palette;
    if (palette.stop_count == 0 || palette.uneven) writer->failed |= !sample_palette(&palette);
    int slot = (int)lround((look->offset - floor(look->offset)) * KFR_SLOTS) % KFR_SLOTS;
    bool fixed = look->rate > 0;
    put(writer, "IterDiv: ", number_write(wide_from(fixed ? look->rate / look->density / KFR_SLOTS : 1)), "\r\n");
    if (look->inside[0] || look->inside[1] || look->inside[2])
        text_append(writer, "InteriorColor: %d,%d,%d,\r\n", look->inside[2], look->inside[1], look->inside[0]);
    text_append(writer, "Slopes: 0\r\nColorMethod: %d\r\nColorOffset: %d\r\nSmooth: %d\r\nColors: ",
                fixed ? (int)look->transfer : 0, slot, look->coloring != COLORING_BANDS);
    for (int stop = 0; stop < palette.stop_count; stop++)
        text_append(writer, "%d,%d,%d,", palette.stops[stop][2], palette.stops[stop][1], palette.stops[stop][0]);
    text_append(writer, "\r\n");
}

static void write_kfr(TextBuffer *writer, const Location *location) {
    put(writer, "Re: ", setting_get(location, "re"), "\r\n");
    put(writer, "Im: ", setting_get(location, "im"), "\r\n");
    char *zoom = setting_get(location, "zoom"), *exponent = zoom ? strchr(zoom, 'e') : NULL;
    if (exponent) *exponent = 'E';
    put(writer, "Zoom: ", zoom, "\r\n");
    put(writer, "Iterations: ", setting_get(location, "iterations"), "\r\n");
    double turn = location->flip ? location->rotate : -location->rotate;
    put(writer, "RotateAngle: ", real_text(turn), "\r\n");
    if (location->stretch != 1) {
        put(writer, "StretchAngle: ", real_text(fmod(turn - location->stretch_angle, 360)), "\r\n");
        put(writer, "StretchAmount: ", real_text(log2(location->stretch)), "\r\n");
    }
    text_append(writer, "ImagPointsUp: %d\r\nImageWidth: %d\r\nImageHeight: %d\r\n", !location->flip, location->width,
                location->height);
    kfr_write_formula(writer, &location->formula);
    put(writer, "BailoutRadiusPreset: 3\r\nBailoutRadiusCustom: ", real_text(location->escape_radius), "\r\n");
    write_kfr_look(writer, &location->look);
}

static void write_f3(TextBuffer *writer, const Location *location) {
    static const char *const limits[] = {"iterations", "maximum_reference_iterations", "maximum_perturb_iterations",
                                         "maximum_bla_steps"};
    put(writer, "location.real = \"", setting_get(location, "re"), "\"\n");
    put(writer, "location.imag = \"", setting_get(location, "im"), "\"\n");
    put(writer, "location.zoom = \"", setting_get(location, "zoom"), "\"\n");
    for (int limit = 0; limit < COUNT_OF(limits); limit++)
        text_append(writer, "bailout.%s = %" PRId64 "\n", limits[limit], location->iterations);
    put(writer, "bailout.escape_radius = ", real_text(location->escape_radius), "\n");
    text_append(writer, "image.width = %d\nimage.height = %d\n", location->width, location->height);
    put(writer, "transform.reflect = ", setting_get(location, "flip"), "\n");
    put(writer, "transform.rotate = ", real_text(location->flip ? -location->rotate : location->rotate), "\n");
    if (location->stretch != 1) {
        put(writer, "transform.stretch_angle = ",
            real_text(location->flip ? -location->stretch_angle : location->stretch_angle), "\n");
        put(writer, "transform.stretch_amount = ", real_text(100 * log2(location->stretch)), "\n");
    }
    f3_write_formula(writer, &location->formula);
}

static const struct {
    const char *extension, *program;
    void (*write)(TextBuffer *writer, const Location *location);
    bool (*holds)(const Formula *formula, Error *error);
} formats[FORMAT_KINDS] = {
    [FORMAT_MSCOPE] = {".mscope", "Mandelscope", write_mscope, NULL},
    [FORMAT_KFR] = {".kfr", "Kalles Fraktaler", write_kfr, kfr_holds_formula},
    [FORMAT_F3] = {".f3.toml", "Fraktaler 3", write_f3, f3_holds_formula},
};

bool location_format_of(const char *path, LocationFormat *format, Error *error) {
    for (*format = 0; *format < FORMAT_KINDS; ++*format)
        if (text_ends_with(path, formats[*format].extension)) return true;
    *format = FORMAT_MSCOPE;
    return !strchr(path_name(path), '.') ||
           FAIL(error, STATUS_BAD_INPUT, "%.800s: a location is written as .mscope, .kfr or .f3.toml", path);
}

bool location_fits_format(const Location *location, LocationFormat format, Error *error) {
    if (format != FORMAT_MSCOPE && location->julia)
        return FAIL(error, STATUS_BAD_INPUT, "%s has no Julia sets: write a .mscope file", formats[format].program);
    return format == FORMAT_MSCOPE || formats[format].holds(&location->formula, error);
}

char *location_write(const Location *location, LocationFormat format) {
    TextBuffer writer = {0};
    formats[format].write(&writer, location);
    return text_finish(&writer);
}

char *location_to_text(const Location *location) {
    return location_write(location, FORMAT_MSCOPE);
}
