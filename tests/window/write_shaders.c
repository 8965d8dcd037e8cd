// Writes the text of each variant of the shaders, as the driver gets it, to a file in the current folder.
#include <stdio.h>
#include <stdlib.h>

#include "formats/settings/settings.h"
#include "gl/compositor.h"
#include "gl/offscreen.h"
#include "gl/shader_engine.h"
#include "gl/shader_program.h"

static void expect(bool good, const Error *error) {
    if (good) return;
    fprintf(stderr, "%s\n", error->message);
    exit(EXIT_FAILURE);
}

static void write_source(GLuint shader, GLsizei count, const GLchar *const *parts, const GLint *lengths) {
    (void)lengths;
    static int written;
    char name[32];
    GLint stage = 0;
    glGetShaderiv(shader, GL_SHADER_TYPE, &stage);
    snprintf(name, sizeof name, "%03d.%s", ++written, stage == GL_VERTEX_SHADER ? "vert" : "frag");
    FILE *file = fopen(name, "w");
    for (int i = 0; file && i < count; i++) fputs(parts[i], file);
    expect(file && fclose(file) == 0, &(Error){.message = "cannot write to the current folder"});
}

// The driver is given nothing to compile, and has its verdict overruled.
static void report_success(GLuint program, GLenum question, GLint *answer) {
    (void)program, (void)question;
    *answer = GL_TRUE;
}

static void write_iterating_shaders(const Location *view) {
    Error error;
    ShaderPrograms programs = {0};
    ShaderKind kind = {.formula = view->formula, .julia = view->julia, .waypoints = view->julia};
    expect(shader_program_for(&programs, &kind, FLOATS, &error), &error);
    kind.perturbed = true;
    kind.on_axis = formula_folds(&view->formula) & FOLD_ABS;
    for (Arithmetic arithmetic = FLOATS; arithmetic <= PAIRS; arithmetic++)
        expect(shader_program_for(&programs, &kind, arithmetic, &error), &error);
}

static void write_painting_shaders(Location *view) {
    Error error;
    Colors *colors = colors_create(&error);
    expect(colors, &error);
    view->look.relief = view->look.highlight = view->look.outline = 1;
    view->look.texture.kind = TEXTURE_STRIPES;
    view->look.inside_coloring = INSIDE_MULTIPLIER;
    for (view->look.coloring = 0; view->look.coloring < COLORING_KINDS; view->look.coloring++) {
        colors_set(colors, view, &(Mapping){.scale = 1});
        colors_use(colors, MOST_WINDOW_SAMPLES, 1, (SlopeMatrix){0});
    }
    colors_destroy(colors);
}

int main(void) {
    // Between them they take every branch of the preprocessor.
    static const char *const changes[][2] = {
        {"formula", "mandelbrot"}, {"formula", "burning-ship"}, {"formula", "celtic,tricorn^3"}, {"julia", "0,1"}};
    Error error;
    Offscreen offscreen;
    expect(offscreen_open(&offscreen, &error), &error);
    glShaderSource = write_source;
    glGetProgramiv = report_success;
    Location view;
    location_init(&view);
    for (int i = 0; i < COUNT_OF(changes); i++) {
        expect(setting_set(&view, changes[i][0], changes[i][1], &error), &error);
        write_iterating_shaders(&view);
    }
    write_painting_shaders(&view);
    compositor_destroy(compositor_create(&error));
    shader_engine_destroy(shader_engine_create(&error));
    location_clear(&view);
    offscreen_close(&offscreen);
}
