#include "gl/colors.h"

#include <stdlib.h>

#include "gl/level.h"
#include "gl/objects.h"

struct Colors {
    GLuint programs[COLORING_KINDS][MOST_WINDOW_SAMPLES + 1]; // each made when first needed
    GLuint palette, curve;
    bool set;
    Look look;
    int height;
    double power;
    Painter painter;
};

static GLuint make_program(Coloring coloring, int samples, Error *error) {
    static const char *const shades[COLORING_KINDS] = {
        [COLORING_DISTANCE] = "#define SHADE shade_distance\n", [COLORING_RELIEF] = "#define SHADE shade_relief\n"};
    char *definitions = NULL;
    if (asprintf(&definitions,
                 "#define KNOTS %d\n#define BASE_KNOT %d\n#define KNOTS_PER_OCTAVE %d\n#define PALETTE_SIZE %d\n"
                 "#define SAMPLES %d\n#define BANDS bool(%d)\n%s%s",
                 MAPPING_KNOTS, MAPPING_BASE_KNOT, MAPPING_KNOTS_PER_OCTAVE, PALETTE_SIZE, samples,
                 coloring == COLORING_BANDS, shades[coloring] ? shades[coloring] : "", shader_source("shading")) < 0)
        return FAIL_MEMORY(error);
    GLuint program = program_create("paint", definitions, error);
    free(definitions);
    return program;
}

Colors *colors_create(Error *error) {
    GLuint plain = make_program(COLORING_SMOOTH, 1, error);
    if (!plain) return NULL;
    Colors *colors = calloc(1, sizeof *colors);
    if (!colors) return (void)FAIL_MEMORY(error), NULL;
    colors->programs[COLORING_SMOOTH][1] = plain;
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
        colors->height == view->height && colors->power == formula_mean_power(&view->formula))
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

GLuint colors_use(Colors *colors, int samples, int64_t limit) {
    const Painter *painter = &colors->painter;
    GLuint *made = &colors->programs[painter->coloring][samples];
    Error ignored; // the variants differ only in constants from the one that colors_create has proved
    if (!*made) *made = make_program(painter->coloring, samples, &ignored);
    GLuint program = *made;
    glUseProgram(program);
    program_set_texture(program, "palette", 1, colors->palette);
    program_set_texture(program, "curve", 2, colors->curve);
    set_count(program, "base", painter->mapping.base);
    set_count(program, "limit", limit);
    program_set_float(program, "per_count", 1 / painter->mapping.scale);
    program_set_float(program, "density", painter->density);
    program_set_float(program, "turn", painter->turn);
    program_set_float(program, "slope_scale", painter->slope_scale);
    glUniform3f(glGetUniformLocation(program, "lamp"), painter->lamp.x, painter->lamp.y, painter->lamp.overhead);
    glUniform3f(glGetUniformLocation(program, "inside_light"), painter->inside.r, painter->inside.g, painter->inside.b);
    return program;
}
