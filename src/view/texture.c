#include "view/texture.h"

#include <math.h>

Texture texture_default(void) {
    return (Texture){.steps = 16, .stripes = 5, .cells = 2, .trap_size = 1.5};
}

bool texture_equal(const Texture *a, const Texture *b) {
    return a->kind == b->kind && a->steps == b->steps && a->stripes == b->stripes && a->cells == b->cells &&
           a->cell_shape == b->cell_shape && a->trap_shape == b->trap_shape && a->trap_re == b->trap_re &&
           a->trap_im == b->trap_im && a->trap_size == b->trap_size && a->trap_angle == b->trap_angle;
}

// With zeros for the settings that its kind has no use for.
static Texture in_use(const Texture *all) {
    Texture used = all->kind == TEXTURE_TRAP ? *all : (Texture){.kind = all->kind};
    bool cells = all->kind == TEXTURE_CELLS;
    used.steps = cells || all->kind == TEXTURE_NONE ? 0 : all->steps;
    used.stripes = all->kind == TEXTURE_STRIPES ? all->stripes : 0;
    used.cells = cells ? all->cells : 0;
    used.cell_shape = cells ? all->cell_shape : 0;
    return used;
}

bool texture_serves(const Texture *had, const Texture *wanted) {
    Texture one = in_use(had), other = in_use(wanted);
    return wanted->kind == TEXTURE_NONE || texture_equal(&one, &other);
}

bool texture_is_symmetric(const Texture *texture) {
    Texture used = in_use(texture);
    return used.cell_shape != CELL_CHECKS && used.trap_im == 0 && fmod(used.trap_angle, 45) == 0;
}

AgeWindow texture_window(const Texture *texture) {
    static const AgeWindow of_cells[CELL_SHAPES] = {
        [CELL_TILES] = {20, 0.3, 0.3, 1}, [CELL_CHECKS] = {100, 0.04, 0.04, 1.04}, [CELL_LINES] = {256, 1, 1, 2}};
    if (texture->kind == TEXTURE_CELLS) return of_cells[texture->cell_shape];
    // The triangle has one wave to a turn, so its fine detail comes from further out.
    return (AgeWindow){texture->kind == TEXTURE_TRIANGLE ? 65536 : 256, 2, texture->steps - 2, texture->steps};
}
