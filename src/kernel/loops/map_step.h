// One step of a return map.
#pragma once

#include "kernel/loops/step.h"
#include "kernel/return_map.h"

// The coefficients of the samples in some vectors.
typedef struct {
    Vec re[MOST_MAP_DEGREE + 1][GROUP], im[MOST_MAP_DEGREE + 1][GROUP];
} MapLanes;

// Gives vector v the coefficients for its places.
static inline void map_lanes_at(const ReturnMap *map, Vec s, Vec t, MapLanes *lanes, int v) {
    Vec monomials[MAP_MONOMIALS] = {vec_all(1)};
    for (int degree = 1, at = 1; degree <= MAP_PLACE_DEGREE; degree++) {
        for (int i = 0; i < degree; i++, at++) monomials[at] = monomials[at - degree] * s;
        monomials[at] = monomials[at - degree - 1] * t;
        at++;
    }
    for (int k = 0; k <= map->degree; k++) lanes->re[k][v] = lanes->im[k][v] = vec_all(0);
    for (int m = MAP_MONOMIALS - 1; m >= 0; m--) {
        for (int k = 0; k < map->term_counts[m]; k++) {
            lanes->re[k][v] = vec_fma(monomials[m], vec_all((Real)map->terms[m][k].re), lanes->re[k][v]);
            lanes->im[k][v] = vec_fma(monomials[m], vec_all((Real)map->terms[m][k].im), lanes->im[k][v]);
        }
    }
}

// By Horner's rule.
INLINE void map_vectors(const ReturnMap *map, const MapLanes *lanes, Vec *x, Vec *y, int vectors) {
    Vec re[GROUP], im[GROUP];
    fold_vectors(map->step.before, x, y, vectors);
    raise_vectors(map->step.power, x, y, vectors);
    fold_vectors(map->step.after, x, y, vectors);
    FOR_EACH_VECTOR re[v] = lanes->re[map->degree][v], im[v] = lanes->im[map->degree][v];
    for (int k = map->degree - 1; k >= 0; k--)
        FOR_EACH_VECTOR multiply_and_add(&re[v], &im[v], x[v], y[v], lanes->re[k][v], lanes->im[k][v]);
    FOR_EACH_VECTOR x[v] = re[v], y[v] = im[v];
}
