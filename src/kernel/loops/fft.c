// See kernel/fft.h. A vector holds neighbouring coefficients, so only the leaves move numbers between lanes.
#include "base/common.h"
#include "kernel/loops/butterfly.h"
#include "kernel/loops/carry.h"
#include "kernel/loops/variant.h"

enum { LEAF_ROOM = LANES * PAIR_ROOM };

// A column is trusted if it is this small and this near to a whole number. See docs/mathematics.md.
static const double largest_column = 0x1p50, largest_round_off = 0.3;

INLINE Pair twiddle(const double *twiddles, int power, bool by_lane) {
    if (by_lane) return pair_load(twiddles + power * PAIR_ROOM);
    return (Pair){vec_all(twiddles[2 * power]), vec_all(twiddles[2 * power + 1])};
}

// From the pieces of a polynomial to its remainders by the factors.
INLINE void forward(Pair *x, int radix, const double *twiddles, bool by_lane) {
    UNROLLED for (int i = 1; i < radix; i++) x[i] = pair_mul(x[i], twiddle(twiddles, i, by_lane));
    transform(x, radix);
}

// The way back, times the radix. From the squaring on, all numbers are held swapped.
INLINE void backward(Pair *x, int radix, const double *twiddles, bool by_lane) {
    transform(x, radix);
    UNROLLED for (int i = 1; i < radix; i++) x[i] = pair_mul(x[i], twiddle(twiddles, i, by_lane));
}

INLINE void transpose(Pair *x) {
    Vec re[LANES], im[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) re[i] = x[i].re, im[i] = x[i].im;
    vec_transpose(re);
    vec_transpose(im);
    UNROLLED for (int i = 0; i < LANES; i++) x[i] = (Pair){re[i], im[i]};
}

enum { ACROSS_VECTORS, ACROSS_LANES, SQUARE_AND_BACK, BACK_ACROSS_VECTORS, LEAF_STAGES };

INLINE void take_leaf_stage(double *leaf, const double *twiddles, int stage) {
    Pair x[FFT_WIDEST_RADIX];
    UNROLLED for (int i = 0; i < LANES; i++) {
        x[i] = pair_load(leaf + i * PAIR_ROOM);
        if (stage == SQUARE_AND_BACK) x[i] = pair_swap(pair_mul(x[i], x[i]));
    }
    if (stage == ACROSS_LANES || stage == BACK_ACROSS_VECTORS) transpose(x);
    if (stage < SQUARE_AND_BACK)
        forward(x, LANES, twiddles, stage == ACROSS_LANES);
    else
        backward(x, LANES, twiddles, stage == SQUARE_AND_BACK);
    UNROLLED for (int i = 0; i < LANES; i++) pair_store(leaf + i * PAIR_ROOM, x[i]);
}

// Stage by stage, since the processor overlaps short turns of a loop better than long ones.
static void square_leaves(double *first, size_t apart, int leaves, const double *twiddles) {
    UNROLLED for (int stage = 0; stage < LEAF_STAGES; stage++) {
        for (int leaf = 0; leaf < leaves; leaf++)
            take_leaf_stage(first + leaf * apart, twiddles + leaf * LEAF_ROOM, stage);
    }
}

INLINE void pass_of(double *block, size_t piece, int radix, const double *restrict twiddles, bool back) {
    for (double *end = block + piece; block < end; block += PAIR_ROOM) {
        Pair x[FFT_WIDEST_RADIX];
        UNROLLED for (int i = 0; i < radix; i++) x[i] = pair_load(block + i * piece);
        if (back)
            backward(x, radix, twiddles, false);
        else
            forward(x, radix, twiddles, false);
        UNROLLED for (int i = 0; i < radix; i++) pair_store(block + i * piece, x[i]);
    }
}

INLINE void pass(double *block, size_t piece, int radix, const double *twiddles, bool back) {
    UNROLLED for (int shift = 1; shift <= 3; shift++) {
        if (radix == 1 << shift) pass_of(block, piece, 1 << shift, twiddles, back);
    }
}

// Returns the twiddles that follow those it has used.
static const double *square_block(double *block, int leaves, const double *twiddles) {
    int radix = fft_radix(leaves), smaller = leaves >> __builtin_ctz(radix);
    size_t piece = (size_t)smaller * LEAF_ROOM;
    const double *next = twiddles + 2 * FFT_WIDEST_RADIX;
    pass(block, piece, radix, twiddles, false);
    if (smaller == 1) {
        square_leaves(block, LEAF_ROOM, radix, next);
        next += radix * LEAF_ROOM;
    } else {
        for (int i = 0; i < radix; i++) next = square_block(block + i * piece, smaller, next);
    }
    pass(block, piece, radix, twiddles, true);
    return next;
}

static void square_blocks(const FftJob *job, int first, int end) {
    const FftPlan *plan = job->plan;
    size_t room = fft_block_room(plan->length);
    double *block = job->blocks + first * room;
    const double *twiddles = plan->twiddles + first * plan->twiddles_per_block;
    int leaves = plan->length / (LANES * LANES);
    if (leaves == 1)
        square_leaves(block, room, end - first, twiddles);
    else
        for (; first < end; first++, block += room) twiddles = square_block(block, leaves, twiddles);
}

// The roots w, -w, conj(w) and -conj(w) share their products: only the signs differ, and by a row's parity alone.
INLINE void split_rows(const FftJob *job, int first, int end, int rows) {
    const FftPlan *plan = job->plan;
    const Digits from = job->terms.from;
    size_t length = (size_t)plan->length, room = fft_block_room(plan->length);
    double *blocks = job->blocks + 2 * (size_t)first;
    for (int at = first; at < end; at += LANES, blocks += PAIR_ROOM) {
        Pair z[FFT_MOST_ROWS] = {0};
        UNROLLED for (int row = 0; row < rows; row++) {
            z[row] = (Pair){vec_load(from.re + row * length + at), vec_load(from.im + row * length + at)};
        }
        UNROLLED for (int w = 0; w < (rows + 1) / 2; w++) {
            const FftRoot *roots = plan->row_roots[w];
            Pair cosines[2] = {z[0], pair_times(z[1], roots[1].re)};
            Pair sines[2] = {pair_times(z[2], roots[2].im), pair_times(z[1], roots[1].im)};
            UNROLLED for (int row = 2; row < rows; row++) {
                cosines[row % 2] = pair_add_times(cosines[row % 2], z[row], roots[row].re);
                if (row > 2) sines[row % 2] = pair_add_times(sines[row % 2], z[row], roots[row].im);
            }
            Pair even = pair_add_turned(cosines[0], sines[0]), odd = pair_add_turned(cosines[1], sines[1]);
            pair_store(blocks + w * room, pair_add(even, odd));
            pair_store(blocks + (rows + w) * room, pair_sub(even, odd));
            if (2 * w + 1 == rows) continue; // w = i, whose conjugate is -w
            even = pair_sub_turned(cosines[0], sines[0]), odd = pair_sub_turned(cosines[1], sines[1]);
            pair_store(blocks + (2 * rows - 1 - w) * room, pair_add(even, odd));
            pair_store(blocks + (rows - 1 - w) * room, pair_sub(even, odd));
        }
    }
}

// Adds the blocks of w and its mirror images to each row, times their root to the power of the row.
INLINE void add_to_rows(Pair *sums, const double *blocks, size_t room, const FftRoot *roots, int w, int rows) {
    Pair a = pair_load(blocks + w * room), b = pair_load(blocks + (rows + w) * room);
    Pair cosines[2] = {pair_add(a, b), pair_sub(a, b)}, sines[2] = {cosines[0], cosines[1]};
    if (2 * w + 1 < rows) {
        a = pair_load(blocks + (2 * rows - 1 - w) * room), b = pair_load(blocks + (rows - 1 - w) * room);
        UNROLLED for (int odd = 0; odd < 2; odd++) {
            Pair mirrored = odd ? pair_sub(a, b) : pair_add(a, b);
            cosines[odd] = pair_add(cosines[odd], mirrored);
            sines[odd] = pair_sub(sines[odd], mirrored);
        }
    }
    sums[0] = w ? pair_add(sums[0], cosines[0]) : cosines[0];
    UNROLLED for (int row = 1; row < rows; row++) {
        Pair sum = w ? pair_add_times(sums[row], cosines[row % 2], roots[row].re)
                     : pair_times(cosines[row % 2], roots[row].re);
        Vec sine = vec_all(roots[row].im);
        sums[row] = (Pair){vec_fnma(sines[row % 2].im, sine, sum.re), vec_fma(sines[row % 2].re, sine, sum.im)};
    }
}

INLINE bool join_rows(const FftJob *job, int first, int end, int rows) {
    const FftPlan *plan = job->plan;
    const Digits columns = job->columns, addend = job->terms.addend;
    size_t length = (size_t)plan->length, room = fft_block_room(plan->length);
    const double *blocks = job->blocks + 2 * (size_t)first, scale = 1 / (2.0 * rows * plan->length);
    Vec size = vec_all(0), round_off = vec_all(0);
    for (int at = first; at < end; at += LANES, blocks += PAIR_ROOM) {
        Pair sums[FFT_MOST_ROWS] = {0};
        UNROLLED for (int w = 0; w < (rows + 1) / 2; w++) add_to_rows(sums, blocks, room, plan->row_roots[w], w, rows);
        UNROLLED for (int row = 0; row < rows; row++) {
            Pair sum = pair_swap(sums[row]), whole = {whole_product(sum.re, scale), whole_product(sum.im, scale)};
            Pair off = pair_add_times(whole, sum, -scale);
            size = vec_max(size, vec_norm(whole.re, whole.im));
            round_off = vec_max(round_off, vec_norm(off.re, off.im));
            size_t place = row * length + at;
            vec_store(columns.re + place, whole.re + vec_load(addend.re + place));
            vec_store(columns.im + place, whole.im + vec_load(addend.im + place));
        }
    }
    return vec_most(size) < largest_column * largest_column &&
           vec_most(round_off) < largest_round_off * largest_round_off;
}

static void split(const FftJob *job, int first, int end) {
    int wanted = job->plan->rows;
    UNROLLED for (int rows = FFT_LEAST_ROWS; rows <= FFT_MOST_ROWS; rows++) {
        if (rows == wanted) split_rows(job, first, end, rows);
    }
}

static bool join(const FftJob *job, int first, int end) {
    UNROLLED for (int rows = FFT_LEAST_ROWS; rows <= FFT_MOST_ROWS; rows++) {
        if (rows == job->plan->rows) return join_rows(job, first, end, rows);
    }
    return false;
}

// The columns just past the end settle what is carried in.
static void carry_run(const FftJob *job, int first, int end) {
    const Digits columns = job->columns, to = job->terms.to;
    const double base = job->terms.base;
    Carry re = no_carry(), im = no_carry();
    for (int at = MIN(end + DIGIT_COUNT_STEP, job->terms.count) - LANES; at >= first; at -= LANES) {
        Pair digits = {carried(vec_load(columns.re + at), &re, base), carried(vec_load(columns.im + at), &im, base)};
        if (at >= end) continue;
        vec_store(to.re + at, digits.re);
        vec_store(to.im + at, digits.im);
    }
}

static void carry(const FftJob *job, int first, int end) {
    int length = job->plan->length, count = job->terms.count;
    if (end - first == length)
        carry_run(job, 0, count);
    else
        for (int start = 0; start < count; start += length) carry_run(job, start + first, start + end);
}

const FftKernels VARIANT(fft) = {LANES, split, square_blocks, join, carry};
