#include "formats/fractint/magnet.h"

static Complex magnet_step(Complex z, Complex c) {
    Complex above = complex_add(complex_times(z, z), (Complex){c.re - 1, c.im});
    Complex ratio = complex_times(above, complex_inverse((Complex){2 * z.re + c.re - 2, 2 * z.im + c.im}));
    return complex_times(ratio, ratio);
}

bool magnet_find_attractor(const ParEntry *entry, Complex *point) {
    enum { FEWEST_STEPS = 500, MOST_STEPS = 100000, LONGEST_CYCLE = 10 };
    const double near = 1e-5;
    Complex c = par_pair(&entry->params, 0), z = {0, 0};
    for (int step = 1; step < CLAMP(entry->maxiter, FEWEST_STEPS, MOST_STEPS); step++)
        if (!(pow(complex_abs(z = magnet_step(z, c)), 2) < entry->bailout)) return false;
    *point = z;
    for (int step = 0; step < LONGEST_CYCLE; step++)
        if (complex_abs(complex_sub(z = magnet_step(z, c), *point)) < near) return true;
    return false;
}
