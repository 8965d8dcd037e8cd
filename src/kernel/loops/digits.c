// Sums, and squares by long multiplication as (x + y)(x - y) + 2xy i.
#include "kernel/loops/carry.h"
#include "kernel/loops/variant.h"

// Columns are summed in registers, so many vectors at a time. The first ones have few terms, and more fit.
enum { BLOCK = 4, LONGEST_HEAD = 8 };

// A column is the sum of down[i] across[column - i]. `across` stands after zeros, so the sum needs no bounds.
typedef struct {
    _Alignas(64) double down[MOST_LONG_DIGITS], across[LANES + MOST_LONG_DIGITS];
} Factors;

// Adds the terms of `vectors` vectors of columns that have one of the first as many vectors of `down` in them.
INLINE void add_triangle(Vec *columns, const double *down, const double *across, int vectors) {
    UNROLLED for (int lane = 0; lane < LANES; lane++) {
        Vec shifted[LONGEST_HEAD];
        UNROLLED for (int v = 0; v < vectors; v++) {
            shifted[v] = vec_from(vec_load(across + (v - 1) * LANES), vec_load(across + v * LANES), LANES - lane);
            Vec sum = shifted[v] * down[lane];
            UNROLLED for (int i = 1; i <= v; i++) sum = vec_fma(shifted[v - i], vec_all(down[i * LANES + lane]), sum);
            columns[v] += sum;
        }
    }
}

INLINE void form_digits(const DigitJob *job, const Factors factors[2], Carry carries[2], int first, int vectors) {
    Vec columns[2][LONGEST_HEAD] = {0};
    double *const to[2] = {job->to.re + first, job->to.im + first}, base = job->base;
    UNROLLED for (int v = 0; v < vectors; v++) {
        columns[0][v] = vec_load(job->addend.re + first + v * LANES);
        columns[1][v] = vec_load(job->addend.im + first + v * LANES);
    }
    for (int lane = 0; lane < LANES; lane++)
        for (int at = 0; at < first; at += LANES) {
            UNROLLED for (int part = 0; part < 2; part++) {
                Vec across = vec_load(factors[part].across + LANES + at - lane);
                const double *down = factors[part].down + first - at + lane;
                UNROLLED for (int v = 0; v < vectors; v++) {
                    columns[part][v] = vec_fma(across, vec_all(down[v * LANES]), columns[part][v]);
                }
            }
        }
    UNROLLED for (int part = 0; part < 2; part++) {
        add_triangle(columns[part], factors[part].down, factors[part].across + LANES + first, vectors);
    }
    UNROLLED for (int v = vectors - 1; v >= 0; v--) {
        UNROLLED for (int part = 0; part < 2; part++) {
            vec_store(to[part] + v * LANES, carried(columns[part][v], &carries[part], base));
        }
    }
}

static void square(const DigitJob *job) {
    Factors factors[2];
    Carry carries[2] = {no_carry(), no_carry()};
    int rest = job->count;
    vec_store(factors[0].across, vec_all(0));
    vec_store(factors[1].across, vec_all(0));
    for (int at = 0; at < rest; at += LANES) {
        Vec x = vec_load(job->from.re + at), y = vec_load(job->from.im + at);
        vec_store(factors[0].across + LANES + at, x - y);
        vec_store(factors[1].across + LANES + at, y);
        vec_store(factors[0].down + at, x + y);
        vec_store(factors[1].down + at, x + x);
    }
    for (; rest > LONGEST_HEAD * LANES; rest -= BLOCK * LANES)
        form_digits(job, factors, carries, rest - BLOCK * LANES, BLOCK);
    UNROLLED for (int vectors = DIGIT_COUNT_STEP / LANES; vectors <= LONGEST_HEAD;
                  vectors += DIGIT_COUNT_STEP / LANES) {
        if (rest == vectors * LANES) form_digits(job, factors, carries, 0, vectors);
    }
}

static void sum(const DigitJob *job, double re_factor, double im_factor) {
    const DigitJob terms = *job;
    Carry re_carry = no_carry(), im_carry = no_carry();
    for (int at = terms.count - LANES; at >= 0; at -= LANES) {
        Vec re = vec_fma(vec_load(terms.from.re + at), vec_all(re_factor), vec_load(terms.addend.re + at));
        Vec im = vec_fma(vec_load(terms.from.im + at), vec_all(im_factor), vec_load(terms.addend.im + at));
        vec_store(terms.to.re + at, carried(re, &re_carry, terms.base));
        vec_store(terms.to.im + at, carried(im, &im_carry, terms.base));
    }
}

const DigitKernels VARIANT(digits) = {square, sum};
