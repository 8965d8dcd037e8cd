// One step of plain iteration.
#pragma once

#include "kernel/vector/vector.h"
#include "view/formula.h"

// With a constant formula the branches fold away, and z^2 + c is four operations, three of them fused.
INLINE void step(Formula formula, Vec *x, Vec *y, Vec cx, Vec cy) {
    Vec re = *x, im = *y;
    if (formula.kind == FORMULA_BURNING_SHIP) {
        re = vec_abs(re);
        im = vec_abs(im);
    } else if (formula.kind == FORMULA_TRICORN) {
        im = -im;
    }
    if (formula.power == 2) {
        *x = vec_fma(re, re, vec_fnma(im, im, cx));
        *y = vec_fma(re, im + im, cy);
        return;
    }
    Vec power_re = re, power_im = im;
    for (int power = 2; power < formula.power; power++) {
        Vec next = vec_fnma(power_im, im, power_re * re);
        power_im = vec_fma(power_im, re, power_re * im);
        power_re = next;
    }
    *x = vec_fma(power_re, re, vec_fnma(power_im, im, cx));
    *y = vec_fma(power_re, im, vec_fma(power_im, re, cy));
}
