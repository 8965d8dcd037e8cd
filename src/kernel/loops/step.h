// One step of plain iteration.
#pragma once

#include "formula/formula.h"
#include "kernel/vector/vector.h"

// The loops below take several vectors, which then share each test of the formula.
#define FOR_EACH_VECTOR UNROLLED for (int v = 0; v < vectors; v++)

INLINE void fold_vectors(unsigned fold, Vec *x, Vec *y, int vectors) {
    if (fold & FOLD_ABS_X) FOR_EACH_VECTOR x[v] = vec_abs(x[v]);
    if (fold & FOLD_ABS_Y) FOR_EACH_VECTOR y[v] = vec_abs(y[v]);
    if (!(fold & ~FOLD_ABS)) return;
    Real x_sign = fold & FOLD_NEG_X ? -1 : 1, y_sign = fold & FOLD_NEG_Y ? -1 : 1;
    if (fold & FOLD_SWAP) FOR_EACH_VECTOR {
            Vec old_x = x[v];
            x[v] = y[v];
            y[v] = old_x;
        }
    FOR_EACH_VECTOR x[v] = x[v] * x_sign;
    FOR_EACH_VECTOR y[v] = y[v] * y_sign;
}

INLINE void multiply(Vec *x, Vec *y, Vec by_x, Vec by_y) {
    Vec re = *x;
    *x = vec_fnma(*y, by_y, re * by_x);
    *y = vec_fma(*y, by_x, re * by_y);
}

INLINE void multiply_and_add(Vec *x, Vec *y, Vec by_x, Vec by_y, Vec cx, Vec cy) {
    Vec re = *x;
    *x = vec_fma(re, by_x, vec_fnma(*y, by_y, cx));
    *y = vec_fma(re, by_y, vec_fma(*y, by_x, cy));
}

INLINE void square(Vec *x, Vec *y) {
    Vec re = *x, im = *y;
    *x = vec_fnma(im, im, re * re);
    *y = re * (im + im);
}

// By the binary digits of the power, from the second highest.
INLINE void raise_vectors(int power, Vec *x, Vec *y, int vectors) {
    Vec base_x[GROUP], base_y[GROUP];
    FOR_EACH_VECTOR base_x[v] = x[v], base_y[v] = y[v];
    for (int bit = 1 << (31 - __builtin_clz(power)) >> 1; bit; bit >>= 1) {
        FOR_EACH_VECTOR square(&x[v], &y[v]);
        if (power & bit) FOR_EACH_VECTOR multiply(&x[v], &y[v], base_x[v], base_y[v]);
    }
}

INLINE void square_and_add(Vec *x, Vec *y, Vec cx, Vec cy) {
    Vec re = *x, im = *y;
    *x = vec_fma(re, re, vec_fnma(im, im, cx));
    *y = vec_fma(re, im + im, cy);
}

// With a constant step the branches fold away, and z^2 + c is four operations, three of them fused.
INLINE void step_vectors(FormulaStep step, Vec *x, Vec *y, const Vec *cx, const Vec *cy, int vectors) {
    fold_vectors(step.before, x, y, vectors);
    if (!step.after && step.power == 2) {
        FOR_EACH_VECTOR square_and_add(&x[v], &y[v], cx[v], cy[v]);
        return;
    }
    raise_vectors(step.power, x, y, vectors);
    fold_vectors(step.after, x, y, vectors);
    FOR_EACH_VECTOR x[v] = x[v] + cx[v], y[v] = y[v] + cy[v];
}

INLINE void take_step(FormulaStep step, Vec *x, Vec *y, Vec cx, Vec cy) {
    step_vectors(step, x, y, &cx, &cy, 1);
}
