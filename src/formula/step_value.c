#include "formula/step_value.h"

Complex complex_power(Complex z, int power) {
    Complex product = {1, 0};
    while (power-- > 0) product = complex_times(product, z);
    return product;
}

Complex complex_fold(Complex z, unsigned fold) {
    if (fold & FOLD_ABS_X) z.re = fabs(z.re);
    if (fold & FOLD_ABS_Y) z.im = fabs(z.im);
    if (fold & FOLD_SWAP) z = (Complex){z.im, z.re};
    return (Complex){fold & FOLD_NEG_X ? -z.re : z.re, fold & FOLD_NEG_Y ? -z.im : z.im};
}

Complex step_without_c(FormulaStep step, Complex z) {
    return complex_fold(complex_power(complex_fold(z, step.before), step.power), step.after);
}
