#include "formats/settings/texture_settings.h"

#include <stdlib.h>

#include "formats/settings/look_members.h"

static const char *const texture_names[TEXTURE_KINDS] = {"none", "stripes", "triangle", "cells", "trap"};
static const char *const cell_names[CELL_SHAPES] = {"tiles", "checks", "lines"};
static const char *const trap_names[TRAP_SHAPES] = {"ring", "disc", "cross", "square"};

LOOK_CHOICE(texture, texture.kind, texture_names)
LOOK_NUMBER(texture_density, texture_density, 0, MOST_TEXTURE_EFFECT)
LOOK_NUMBER(texture_strength, texture_strength, -MOST_TEXTURE_EFFECT, MOST_TEXTURE_EFFECT)
LOOK_NUMBER(texture_shift, texture_shift, -MOST_TEXTURE_EFFECT, MOST_TEXTURE_EFFECT)
LOOK_INT(texture_steps, texture.steps, LEAST_TEXTURE_STEPS, MOST_TEXTURE_STEPS)
LOOK_INT(stripes, texture.stripes, 1, MOST_WAVES)
LOOK_INT(cells, texture.cells, 1, MOST_WAVES)
LOOK_CHOICE(cell_shape, texture.cell_shape, cell_names)
LOOK_CHOICE(trap_shape, texture.trap_shape, trap_names)
LOOK_NUMBER(trap_size, texture.trap_size, LEAST_TRAP_SIZE, MOST_TRAP_SIZE)
LOOK_NUMBER(trap_angle, texture.trap_angle, -MOST_TURN, MOST_TURN)

bool look_set_trap_centre(LocationBuilder *builder, const char *text, Error *error) {
    Texture *texture = &builder->location.look.texture;
    Point centre;
    point_init(&centre);
    bool read = number_read_point(&centre, text, error);
    texture->trap_re = mpfr_get_d(centre.re, MPFR_RNDN);
    texture->trap_im = mpfr_get_d(centre.im, MPFR_RNDN);
    point_clear(&centre);
    return read && (MAX(fabs(texture->trap_re), fabs(texture->trap_im)) <= MOST_TRAP_SIZE ||
                    FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" has a part more than %d from 0", text, MOST_TRAP_SIZE));
}

char *look_get_trap_centre(const Location *location) {
    const Texture *texture = &location->look.texture;
    char *re = number_write(wide_from(texture->trap_re)), *im = number_write(wide_from(texture->trap_im));
    char *text = re && im ? text_format("%s,%s", re, im) : NULL;
    free(re);
    free(im);
    return text;
}
