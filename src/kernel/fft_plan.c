// The sizes of transforms, and their tables of roots of unity.
#include <math.h>
#include <stdint.h>

#include "base/common.h"
#include "kernel/fft.h"

// A root is given by its angle, in these parts of a turn, so that taking roots of it rounds nothing.
typedef struct {
    int64_t turn;
    int lanes;
    double *next;
} Table;

// From the nearest quarter turn, since the rounding of a larger angle would double the transform's error.
static FftRoot root_at(int64_t angle, int64_t turn) {
    int64_t quarters = (4 * angle + turn / 2) / turn;
    double rest = M_PI_2 * ((double)(4 * angle - quarters * turn) / (double)turn);
    FftRoot root = {cos(rest), sin(rest)};
    if (quarters & 1) root = (FftRoot){-root.im, root.re};
    return quarters & 2 ? (FftRoot){-root.re, -root.im} : root;
}

// t^n - w has the factors t^(n / radix) - r, for these roots r of w.
static int64_t factor_angle(const Table *table, int64_t angle, int radix, int factor) {
    return (angle + factor * table->turn) / radix;
}

// The powers of the first r, from the 0th, as pairs.
static void add_powers(Table *table, int64_t angle, int radix, int room) {
    for (int power = 0; power < room; power++) {
        FftRoot root = root_at(power * factor_angle(table, angle, radix, 0), table->turn);
        *table->next++ = root.re;
        *table->next++ = root.im;
    }
}

// A leaf splits twice, the second time with a factor in each lane: a vector of real parts, then one of imaginary parts.
static void add_leaf(Table *table, int64_t angle) {
    int lanes = table->lanes;
    add_powers(table, angle, lanes, lanes);
    for (int power = 1; power < lanes; power++, table->next += 2 * lanes)
        for (int lane = 0; lane < lanes; lane++) {
            FftRoot root = root_at(power * (factor_angle(table, angle, lanes, lane) / lanes), table->turn);
            table->next[lane] = root.re;
            table->next[lanes + lane] = root.im;
        }
}

static void add_block(Table *table, int64_t angle, int leaves) {
    if (leaves == 1) {
        add_leaf(table, angle);
        return;
    }
    int radix = fft_radix(leaves);
    add_powers(table, angle, radix, FFT_WIDEST_RADIX);
    for (int factor = 0; factor < radix; factor++)
        add_block(table, factor_angle(table, angle, radix, factor), leaves / radix);
}

static size_t twiddles_of(int leaves, int lanes) {
    if (leaves == 1) return 2 * (size_t)lanes * lanes;
    return 2 * (size_t)FFT_WIDEST_RADIX + fft_radix(leaves) * twiddles_of(leaves / fft_radix(leaves), lanes);
}

static int length_for(int digits) {
    int length = FFT_LEAST_LENGTH;
    while (length * FFT_MOST_ROWS < digits) length *= 2;
    return length;
}

int fft_count(int digits) {
    int length = length_for(digits);
    return MAX(DIVIDE_UP(digits, length), FFT_LEAST_ROWS) * length;
}

FftPlan fft_plan(int count, int lanes) {
    int length = length_for(count);
    FftPlan plan = {
        .rows = count / length, .length = length, .twiddles_per_block = twiddles_of(length / (lanes * lanes), lanes)};
    for (int block = 0; 2 * block < plan.rows; block++)
        for (int row = 0; row < plan.rows; row++)
            plan.row_roots[block][row] = root_at((2 * block + 1) * row, 4 * plan.rows);
    return plan;
}

void fft_plan_twiddles(FftPlan *plan, int lanes, double *room) {
    Table table = {(int64_t)4 * plan->rows * plan->length, lanes, room};
    plan->twiddles = room;
    for (int block = 0; block < 2 * plan->rows; block++)
        add_block(&table, (int64_t)(2 * block + 1) * plan->length, plan->length / (lanes * lanes));
}
