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

// z^power + c
INLINE void raise_and_add(int power, Vec *x, Vec *y, Vec cx, Vec cy) {
    Vec re = *x, im = *y, power_re = vec_fnma(im, im, re * re), power_im = vec_fma(im, re, re * im);
    for (int reached = 3; reached < power; reached++) {
        Vec next = vec_fnma(power_im, im, power_re * re);
        power_im = vec_fma(power_im, re, power_re * im);
        power_re = next;
    }
    *x = vec_fma(power_re, re, vec_fnma(power_im, im, cx));
    *y = vec_fma(power_re, im, vec_fma(power_im, re, cy));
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
    } else if (!step.after) {
        FOR_EACH_VECTOR raise_and_add(step.power, &x[v], &y[v], cx[v], cy[v]);
    } else {
        if (step.power == 2)
            FOR_EACH_VECTOR square_and_add(&x[v], &y[v], vec_all(0), vec_all(0));
        else
            FOR_EACH_VECTOR raise_and_add(step.power, &x[v], &y[v], vec_all(0), vec_all(0));
        fold_vectors(step.after, x, y, vectors);
        FOR_EACH_VECTOR x[v] = x[v] + cx[v];
        FOR_EACH_VECTOR y[v] = y[v] + cy[v];
    }
}

INLINE void take_step(FormulaStep step, Vec *x, Vec *y, Vec cx, Vec cy) {
    step_vectors(step, x, y, &cx, &cy, 1);
}
