// One step of z^2 + c in fixed point, as x' = (x + y)(x - y) + cx and y' = 2xy + cy.
#include "kernel/loops/variant.h"

// Each factor stands after zeros, so that a column's sum needs no bounds of its own.
enum { SUM, DIFFERENCE, TWICE_X, PLAIN_Y, LEADING_ZEROS = 32 };
// Vectors of columns that share each unaligned load; twice as many sums hide the latency.
enum { BLOCK = 4 };

typedef struct {
    _Alignas(64) double re[MOST_DIGITS + 2 * LANES + 2], im[MOST_DIGITS + 2 * LANES + 2];
} Columns;

INLINE void sum_columns(const DigitOrbit *orbit, Columns *columns, int first, int vectors) {
    const double *sum = orbit->work[SUM] + LEADING_ZEROS, *difference = orbit->work[DIFFERENCE] + LEADING_ZEROS;
    const double *twice_x = orbit->work[TWICE_X] + LEADING_ZEROS, *y = orbit->work[PLAIN_Y] + LEADING_ZEROS;
    Vec re[BLOCK], im[BLOCK];
    UNROLLED for (int v = 0; v < vectors; v++) {
        re[v] = vec_load(orbit->cx + first + v * LANES);
        im[v] = vec_load(orbit->cy + first + v * LANES);
    }
    // Shifts a whole vector apart use the same digits of the first factor, one vector of columns further on.
    for (int lane = 0; lane < LANES; lane++) {
        Vec sums[BLOCK], twice_xs[BLOCK];
        int top = first + (vectors - 1) * LANES + lane;
        UNROLLED for (int v = 1; v < vectors; v++) {
            sums[v - 1] = vec_all(sum[first + v * LANES + lane]);
            twice_xs[v - 1] = vec_all(twice_x[first + v * LANES + lane]);
        }
        for (int shift = -lane; shift <= top - lane; shift += LANES) {
            UNROLLED for (int v = vectors - 1; v > 0; v--) {
                sums[v] = sums[v - 1];
                twice_xs[v] = twice_xs[v - 1];
            }
            sums[0] = vec_all(sum[first - shift]);
            twice_xs[0] = vec_all(twice_x[first - shift]);
            Vec differences = vec_load(difference + shift), ys = vec_load(y + shift);
            UNROLLED for (int v = 0; v < vectors; v++) {
                re[v] = vec_fma(sums[v], differences, re[v]);
                im[v] = vec_fma(twice_xs[v], ys, im[v]);
            }
        }
    }
    UNROLLED for (int v = 0; v < vectors; v++) {
        vec_store(columns->re + first + v * LANES, re[v]);
        vec_store(columns->im + first + v * LANES, im[v]);
    }
}

// The nearest multiple of the unit, for |x| under 2^51 units.
INLINE Vec rounded_to(Vec x, double unit) {
    return (x + 0x1.8p52 * unit) - 0x1.8p52 * unit;
}

// A column is worth three digits. One pass leaves digits that may be a bit too long, which the next step allows for.
INLINE Vec carried(const double *column) {
    const double base = 1 << DIGIT_BITS;
    Vec own = vec_load(column), next = vec_load(column + 1);
    Vec middle = rounded_to(next, base) - rounded_to(next, base * base),
        top = rounded_to(vec_load(column + 2), base * base);
    return vec_fma(top, vec_all(1 / (base * base)), vec_fma(middle, vec_all(1 / base), own - rounded_to(own, base)));
}

void VARIANT(digit_step)(DigitOrbit *orbit, int count) {
    Columns columns;
    for (int at = 0; at < count; at += LANES) {
        Vec x = vec_load(orbit->x + at), y = vec_load(orbit->y + at);
        vec_store(orbit->work[SUM] + LEADING_ZEROS + at, x + y);
        vec_store(orbit->work[DIFFERENCE] + LEADING_ZEROS + at, x - y);
        vec_store(orbit->work[TWICE_X] + LEADING_ZEROS + at, x + x);
        vec_store(orbit->work[PLAIN_Y] + LEADING_ZEROS + at, y);
    }
    int first = 0;
    for (; (count - first) % (BLOCK * LANES); first += LANES) sum_columns(orbit, &columns, first, 1);
    for (; first < count; first += BLOCK * LANES) sum_columns(orbit, &columns, first, BLOCK);
    columns.re[count] = columns.re[count + 1] = columns.im[count] = columns.im[count + 1] = 0;
    for (int at = 0; at < count; at += LANES) {
        vec_store(orbit->x + at, carried(columns.re + at));
        vec_store(orbit->y + at, carried(columns.im + at));
    }
    for (int at = count; at < orbit->count; at++) orbit->x[at] = orbit->y[at] = 0;
    orbit->count = count;
}
