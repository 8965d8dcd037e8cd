// By the modified Gram-Schmidt process.
#include "solve/steps/copy/least_squares.h"

// Takes a unit's share out of the values, and returns it.
static Complex take_out(const Basis *basis, int unit, Complex *values) {
    const Complex *along = basis->units[unit];
    Complex share = {0, 0};
    for (int i = 0; i < basis->points; i++)
        share = complex_add(share, complex_times(values[i], complex_conjugate(along[i])));
    for (int i = 0; i < basis->points; i++) values[i] = complex_sub(values[i], complex_times(share, along[i]));
    return share;
}

void basis_add(Basis *basis, const Complex *values) {
    int k = basis->size++;
    Complex *unit = memcpy(basis->units[k], values, (size_t)basis->points * sizeof *values);
    for (int j = 0; j < k; j++) basis->parts[k][j] = take_out(basis, j, unit);
    double norm = 0;
    for (int i = 0; i < basis->points; i++) norm += unit[i].re * unit[i].re + unit[i].im * unit[i].im;
    basis->parts[k][k] = (Complex){sqrt(norm), 0};
    Complex scale = complex_inverse(basis->parts[k][k]);
    for (int i = 0; i < basis->points; i++) unit[i] = complex_times(unit[i], scale);
}

static bool all_within(const Complex *values, int count, double tolerance) {
    for (int i = 0; i < count; i++)
        if (!(values[i].re * values[i].re + values[i].im * values[i].im <= tolerance * tolerance)) return false;
    return true;
}

int basis_fit(const Basis *basis, const Complex *values, int least, double tolerance, Complex *weights) {
    Complex rest[MOST_FIT_POINTS];
    memcpy(rest, values, (size_t)basis->points * sizeof *values);
    int count = 0;
    for (; count < least || !all_within(rest, basis->points, tolerance); count++) {
        if (count == basis->size) return -1;
        weights[count] = take_out(basis, count, rest);
    }
    for (int k = count - 1; k >= 0; k--) {
        weights[k] = complex_times(weights[k], complex_inverse(basis->parts[k][k]));
        for (int j = 0; j < k; j++) weights[j] = complex_sub(weights[j], complex_times(weights[k], basis->parts[k][j]));
    }
    return count;
}
