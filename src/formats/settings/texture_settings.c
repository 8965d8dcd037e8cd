#include "formats/settings/texture_settings.h"

#include <stdlib.h>

#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

static const char *const texture_names[TEXTURE_KINDS] = {"none", "stripes", "triangle", "cells", "trap"};
static const char *const cell_names[CELL_SHAPES] = {"tiles", "checks", "lines"};
static const char *const trap_names[TRAP_SHAPES] = {"ring", "disc", "cross", "square"};

bool look_set_texture(LocationBuilder *builder, const char *text, Error *error) {
    int index = 0;
    if (!value_read_choice(&index, text, texture_names, TEXTURE_KINDS, error)) return false;
    builder->location.look.texture.kind = index;
    return true;
}

char *look_get_texture(const Location *location) {
    return strdup(texture_names[location->look.texture.kind]);
}

bool look_set_texture_density(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.texture_density, text, 0, MOST_TEXTURE_EFFECT, error);
}

char *look_get_texture_density(const Location *location) {
    return number_write(wide_from(location->look.texture_density));
}

bool look_set_texture_strength(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.texture_strength, text, -MOST_TEXTURE_EFFECT, MOST_TEXTURE_EFFECT,
                              error);
}

char *look_get_texture_strength(const Location *location) {
    return number_write(wide_from(location->look.texture_strength));
}

bool look_set_texture_shift(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.texture_shift, text, -MOST_TEXTURE_EFFECT, MOST_TEXTURE_EFFECT,
                              error);
}

char *look_get_texture_shift(const Location *location) {
    return number_write(wide_from(location->look.texture_shift));
}

bool look_set_texture_steps(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_int(&builder->location.look.texture.steps, text, LEAST_TEXTURE_STEPS, MOST_TEXTURE_STEPS, error);
}

char *look_get_texture_steps(const Location *location) {
    return text_format("%d", location->look.texture.steps);
}

bool look_set_stripes(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_int(&builder->location.look.texture.stripes, text, 1, MOST_WAVES, error);
}

char *look_get_stripes(const Location *location) {
    return text_format("%d", location->look.texture.stripes);
}

bool look_set_cells(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_int(&builder->location.look.texture.cells, text, 1, MOST_WAVES, error);
}

char *look_get_cells(const Location *location) {
    return text_format("%d", location->look.texture.cells);
}

bool look_set_cell_shape(LocationBuilder *builder, const char *text, Error *error) {
    int index = 0;
    if (!value_read_choice(&index, text, cell_names, CELL_SHAPES, error)) return false;
    builder->location.look.texture.cell_shape = index;
    return true;
}

char *look_get_cell_shape(const Location *location) {
    return strdup(cell_names[location->look.texture.cell_shape]);
}

bool look_set_trap_shape(LocationBuilder *builder, const char *text, Error *error) {
    int index = 0;
    if (!value_read_choice(&index, text, trap_names, TRAP_SHAPES, error)) return false;
    builder->location.look.texture.trap_shape = index;
    return true;
}

char *look_get_trap_shape(const Location *location) {
    return strdup(trap_names[location->look.texture.trap_shape]);
}

bool look_set_trap_centre(LocationBuilder *builder, const char *text, Error *error) {
    Texture *texture = &builder->location.look.texture;
    Point centre;
    point_init(&centre);
    bool read = number_read_point(&centre, text, error);
    texture->trap_re = mpfr_get_d(centre.re, MPFR_RNDN);
    texture->trap_im = mpfr_get_d(centre.im, MPFR_RNDN);
    point_clear(&centre);
    return read && (hypot(texture->trap_re, texture->trap_im) <= MOST_TRAP_SIZE ||
                    FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is more than %d from 0", text, MOST_TRAP_SIZE));
}

char *look_get_trap_centre(const Location *location) {
    const Texture *texture = &location->look.texture;
    char *re = number_write(wide_from(texture->trap_re)), *im = number_write(wide_from(texture->trap_im));
    char *text = re && im ? text_format("%s,%s", re, im) : NULL;
    free(re);
    free(im);
    return text;
}

bool look_set_trap_size(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.texture.trap_size, text, LEAST_TRAP_SIZE, MOST_TRAP_SIZE, error);
}

char *look_get_trap_size(const Location *location) {
    return number_write(wide_from(location->look.texture.trap_size));
}

bool look_set_trap_angle(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.texture.trap_angle, text, -360, 360, error);
}

char *look_get_trap_angle(const Location *location) {
    return number_write(wide_from(location->look.texture.trap_angle));
}
