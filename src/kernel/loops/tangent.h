// Steps that carry a tangent along: what a small change of an earlier z has become.
#pragma once

#include "kernel/loops/map_step.h"

typedef struct {
    Vec x[GROUP], y[GROUP], dx[GROUP], dy[GROUP];
} Tangents;

INLINE void fold_tangents(unsigned fold, Tangents *z, int vectors) {
    if (fold & FOLD_ABS_X) FOR_EACH_VECTOR z->dx[v] = vec_select(vec_less(z->x[v], vec_all(0)), -z->dx[v], z->dx[v]);
    if (fold & FOLD_ABS_Y) FOR_EACH_VECTOR z->dy[v] = vec_select(vec_less(z->y[v], vec_all(0)), -z->dy[v], z->dy[v]);
    fold_vectors(fold, z->x, z->y, vectors);
    fold_vectors(fold & ~FOLD_ABS, z->dx, z->dy, vectors);
}

// A step without its c.
INLINE void raise_tangents(FormulaStep step, Tangents *z, int vectors) {
    Vec lower_x[GROUP], lower_y[GROUP];
    fold_tangents(step.before, z, vectors);
    FOR_EACH_VECTOR lower_x[v] = z->x[v], lower_y[v] = z->y[v];
    raise_vectors(step.power - 1, lower_x, lower_y, vectors);
    FOR_EACH_VECTOR {
        multiply(&z->x[v], &z->y[v], lower_x[v], lower_y[v]);
        multiply(&z->dx[v], &z->dy[v], lower_x[v] * (Real)step.power, lower_y[v] * (Real)step.power);
    }
    fold_tangents(step.after, z, vectors);
}

INLINE void step_tangents(FormulaStep step, Tangents *z, const Vec *cx, const Vec *cy, int vectors) {
    raise_tangents(step, z, vectors);
    FOR_EACH_VECTOR z->x[v] = z->x[v] + cx[v], z->y[v] = z->y[v] + cy[v];
}

// Horner's rule for the polynomial and its slope together.
INLINE void map_tangents(const ReturnMap *map, const MapLanes *lanes, Tangents *z, int vectors) {
    Vec re[GROUP], im[GROUP], slope_re[GROUP], slope_im[GROUP];
    raise_tangents(map->step, z, vectors);
    FOR_EACH_VECTOR slope_re[v] = re[v] = lanes->re[map->degree][v], slope_im[v] = im[v] = lanes->im[map->degree][v];
    for (int k = map->degree - 1; k >= 0; k--) {
        FOR_EACH_VECTOR multiply_and_add(&re[v], &im[v], z->x[v], z->y[v], lanes->re[k][v], lanes->im[k][v]);
        if (k) FOR_EACH_VECTOR multiply_and_add(&slope_re[v], &slope_im[v], z->x[v], z->y[v], re[v], im[v]);
    }
    FOR_EACH_VECTOR {
        z->x[v] = re[v], z->y[v] = im[v];
        multiply(&z->dx[v], &z->dy[v], slope_re[v], slope_im[v]);
    }
}
