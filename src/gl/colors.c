#include "gl/colors.h"

#include <stdlib.h>

#include "gl/level.h"
#include "gl/objects.h"
#include "text/text_buffer.h"

struct Colors {
    GLuint programs[2][2][PAINTED_SETS][1 << SHADE_KINDS]
                   [MOST_WINDOW_SAMPLES + 1]; // by smoothness and cycles first; made when needed
    GLuint palette, curve;
    bool set;
    Look look;
    int height;
    double power;
    Painter painter;
};

#define SHADE_NAME(constant, function, ...) #function,

static void define_shades(TextBuffer *text, Shades shades) {
    static const char *const functions[SHADE_KINDS] = {SHADES(SHADE_NAME)};
    text_append(text, "#define SHADES");
    for (Shade shade = 0; shade < SHADE_KINDS; shade++)
        if (shades_have(shades, shade)) text_append(text, " light = %s(light, values, shading);", functions[shade]);
    text_append(text, "\n");
}

static GLuint make_program(const Painter *painter, int samples, Error *error) {
    TextBuffer text = {0};
    text_append(&text, "#define KNOTS %d\n#define BASE_KNOT %d\n#define KNOTS_PER_OCTAVE %d\n#define PALETTE_SIZE %d\n",
                MAPPING_KNOTS, MAPPING_BASE_KNOT, MAPPING_KNOTS_PER_OCTAVE, PALETTE_SIZE);
    text_append(&text, "#define SAMPLES %d\n#define FIELD_PAGES %d\n#define CHANNEL_KINDS %d\n#define CHANNELS %u\n",
                samples, FIELD_PAGES, CHANNEL_KINDS, painter->channels);
    text_append(&text, "#define SMOOTH %d\n#define PAINTED_OUTSIDE %d\n#define PAINTED_INSIDE %d\n", painter->smooth,
                !!(painter->painted & PAINTED_OUTSIDE), !!(painter->painted & PAINTED_INSIDE));
    for (int channel = 0; channel < CHANNEL_KINDS; channel++)
        text_append(&text, "#define CHANNEL_%s %d\n", channel_traits[channel].name, channel);
    if (painter->shades) define_shades(&text, painter->shades);
    text_append(&text, "%s", shader_source("shading"));
    char *definitions = text_finish(&text);
    if (!definitions) return FAIL_MEMORY(error);
    GLuint program = program_create("paint", definitions, error);
    free(definitions);
    return program;
}

static GLuint program_for(Colors *colors, int samples, Error *error) {
    const Painter *painter = &colors->painter;
    bool cycles = channels_include(painter->channels, FIELD_CYCLES);
    GLuint *made = &colors->programs[painter->smooth][cycles][painter->painted][painter->shades][samples];
    if (!*made) *made = make_program(painter, samples, error);
    return *made;
}

Colors *colors_create(Error *error) {
    Colors *colors = calloc(1, sizeof *colors);
    if (!colors) return (void)FAIL_MEMORY(error), NULL;
    colors->painter.smooth = true;
    colors->painter.channels = FIELD_SMOOTH;
    if (!program_for(colors, 1, error)) {
        free(colors);
        return NULL;
    }
    colors->palette = texture_create(GL_RGBA32F, PALETTE_SIZE, 1);
    colors->curve = texture_create(GL_RG32F, MAPPING_KNOTS, 1);
    return colors;
}

void colors_destroy(Colors *colors) {
    free(colors);
}

bool colors_set(Colors *colors, const Location *view, const Mapping *mapping) {
    Painter *painter = &colors->painter;
    if (colors->set && look_equal(&colors->look, &view->look) && mapping_equal(&painter->mapping, mapping) &&
        painter->painted == view_painted(view) && colors->height == view->height &&
        colors->power == formula_mean_power(&view->formula))
        return false;
    colors->set = true;
    colors->look = view->look;
    colors->height = view->height;
    colors->power = formula_mean_power(&view->formula);
    painter_init(painter, view, mapping);

    float knots[MAPPING_KNOTS][2];
    for (int i = 0; i < MAPPING_KNOTS; i++) {
        knots[i][0] = mapping->curve[i];
        knots[i][1] = mapping->curve[MIN(i + 1, MAPPING_KNOTS - 1)];
    }
    glBindTexture(GL_TEXTURE_2D, colors->curve);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, MAPPING_KNOTS, 1, GL_RG, GL_FLOAT, knots);
    glBindTexture(GL_TEXTURE_2D, colors->palette);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, PALETTE_SIZE, 1, GL_RGB, GL_FLOAT, painter->palette.colors);
    return true;
}

static void set_count(GLuint program, const char *name, int64_t count) {
    float packed[2];
    count_pack(count, 0, packed);
    program_set_pair(program, name, packed[0], packed[1]);
}

static void set_light(GLuint program, const char *name, Light light) {
    glUniform3f(glGetUniformLocation(program, name), light.r, light.g, light.b);
}

#define MEMBER(name) "shading." #name, shading->name

static void set_shading(GLuint program, const Shading *shading) {
    program_set_float(program, MEMBER(per_pixel));
    program_set_float(program, MEMBER(per_relief_unit));
    program_set_float(program, MEMBER(per_half_line));
    program_set_float(program, MEMBER(depth));
    program_set_float(program, MEMBER(highlight));
    program_set_float(program, MEMBER(lamp_x));
    program_set_float(program, MEMBER(lamp_y));
    program_set_float(program, MEMBER(overhead));
    program_set_float(program, MEMBER(mirror_x));
    program_set_float(program, MEMBER(mirror_y));
    set_light(program, MEMBER(ink));
    program_set_float(program, MEMBER(inside_turn));
    program_set_float(program, MEMBER(by_multiplier));
    program_set_float(program, MEMBER(texture_turns));
    program_set_float(program, MEMBER(texture_strength));
    program_set_float(program, MEMBER(texture_shift));
}

GLuint colors_use(Colors *colors, int samples, int64_t limit, SlopeMatrix slopes) {
    const Painter *painter = &colors->painter;
    Error ignored; // the variants differ only in constants from the one that colors_create has proved
    GLuint program = program_for(colors, samples, &ignored);
    glUseProgram(program);
    program_set_texture(program, "palette", 1, colors->palette);
    program_set_texture(program, "curve", 2, colors->curve);
    set_count(program, "base", painter->mapping.base);
    set_count(program, "limit", limit);
    program_set_float(program, "per_count", 1 / painter->mapping.scale);
    program_set_float(program, "density", painter->density);
    program_set_float(program, "turn", painter->turn);
    program_set_float(program, "paint_density", painter->paint_density);
    program_set_float(program, "paint_turn", painter->paint_turn);
    glUniformMatrix2fv(glGetUniformLocation(program, "slopes_to_view"), 1, GL_FALSE, slopes.entries);
    set_shading(program, &painter->shading);
    set_light(program, "inside_light", painter->inside);
    return program;
}
