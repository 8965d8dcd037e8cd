// The interpreter of bytecode.
#pragma once

#include "kernel/bytecode.h"
#include "kernel/vector/elementary.h"

// As many as leave the processor a few registers beside the accumulator.
enum { STRIP_VECTORS = LANES == 8 ? 8 : MAX(GROUP, 6), STRIP_SAMPLES = STRIP_VECTORS * LANES };

// A bit for each sample of a strip. A register holds them at its start.
typedef uint64_t Truths;

INLINE Truths truths_in(const double *in_register) {
    Truths truths;
    memcpy(&truths, in_register, sizeof truths);
    return truths;
}

INLINE unsigned truths_of_vector(Truths truths, int vector) {
    return truths >> vector * LANES & ALL_LANES;
}

// The cases below see a vector of each operand as IN(k), and of each result as OUT(k).
#define IN(k) (((const Vec *)(registers + instruction->operands[k]))[v])
#define OUT(k) (((Vec *)(registers + instruction->results[k]))[v])
#define EACH_USED for (int v = 0; v < vectors; v++)
#define EACH UNROLLED for (int v = 0; v < STRIP_VECTORS; v++)

// These are long, so they are loops and are compiled once.
__attribute__((noinline)) static void execute_slow(Instruction copy, double *registers, int vectors) {
    const Instruction *instruction = &copy;
    Truths test = truths_in(registers + instruction->operands[0]);
    switch (instruction->opcode) {
    case DO_SELECT: EACH_USED OUT(0) = vec_select(mask_from_bits(truths_of_vector(test, v)), IN(1), IN(2)); break;
    case DO_DIVIDE: EACH_USED OUT(0) = IN(0) / IN(1); break;
    case DO_FLOOR: EACH_USED OUT(0) = vec_floor(IN(0)); break;
    case DO_SQRT: EACH_USED OUT(0) = vec_sqrt(IN(0)); break;
    case DO_HYPOT: EACH_USED OUT(0) = vec_hypot(IN(0), IN(1)); break;
    case DO_EXP: EACH_USED OUT(0) = vec_exp(IN(0)); break;
    case DO_LOG: EACH_USED OUT(0) = vec_log(IN(0)); break;
    case DO_ATAN2: EACH_USED OUT(0) = vec_atan2(IN(0), IN(1)); break;
    case DO_SIN_COS: EACH_USED vec_sin_cos(IN(0), &OUT(0), &OUT(1)); break;
    default: EACH_USED vec_sinh_cosh(IN(0), &OUT(0), &OUT(1));
    }
}

INLINE void set_pair(Vec *x, Vec *y, Vec re, Vec im) {
    *x = re;
    *y = im;
}

INLINE void invert(Vec *x, Vec *y) {
    Vec scale = vec_inverse_size(vec_size(*x, *y)), re = *x * scale, im = *y * scale, factor = scale / vec_norm(re, im);
    set_pair(x, y, re * factor, -im * factor);
}

INLINE void store_part(double *to, const Vec *part) {
    EACH vec_store(to + v * LANES, part[v]);
}

INLINE void give_truths(const Instruction *instruction, double *registers, Truths truths) {
    truths ^= -(Truths)instruction->negated;
    memcpy(registers + instruction->results[0], &truths, sizeof truths);
}

#define PAIR(re, im) EACH set_pair(&x[v], &y[v], re, im)
#define TEST(mask)                                                                                                     \
    EACH truths |= (Truths)mask_bits(mask) << v * LANES;                                                               \
    give_truths(instruction, registers, truths)
#define LOGIC(sign)                                                                                                    \
    give_truths(instruction, registers,                                                                                \
                truths_in(registers + instruction->operands[0]) sign truths_in(registers + instruction->operands[1]))

INLINE void execute_one(const Instruction *instruction, double *registers, int vectors, Vec *x, Vec *y) {
    Truths truths = 0;
    switch (instruction->opcode) {
    case DO_COPY: break;
    case DO_NEGATE: EACH x[v] = -x[v]; break;
    case DO_ABS: EACH x[v] = vec_abs(x[v]); break;
    case DO_ADD: EACH x[v] = x[v] + IN(1); break;
    case DO_SUBTRACT: EACH x[v] = x[v] - IN(1); break;
    case DO_SUBTRACT_FROM: EACH x[v] = IN(1) - x[v]; break;
    case DO_MULTIPLY: EACH x[v] = x[v] * IN(1); break;
    case DO_MULTIPLY_ADD: EACH x[v] = vec_fma(x[v], IN(1), IN(2)); break;
    case DO_LESS: TEST(vec_less(x[v], IN(1))); break;
    case DO_GREATER: TEST(vec_less(IN(1), x[v])); break;
    case DO_AT_MOST: TEST(vec_at_most(x[v], IN(1))); break;
    case DO_AT_LEAST: TEST(vec_at_most(IN(1), x[v])); break;
    case DO_FINITE: TEST(vec_less(vec_fma(x[v], vec_all(0), y[v] - y[v]), vec_all(1))); break;
    case DO_NORM: EACH x[v] = vec_norm(x[v], y[v]); break;
    case DO_COMPLEX_SQUARE: PAIR(vec_fnma(y[v], y[v], x[v] * x[v]), (x[v] + x[v]) * y[v]); break;
    case DO_COMPLEX_INVERT: EACH invert(&x[v], &y[v]); break;
    case DO_COMPLEX_ADD: PAIR(x[v] + IN(2), y[v] + IN(3)); break;
    case DO_COMPLEX_SUBTRACT: PAIR(x[v] - IN(2), y[v] - IN(3)); break;
    case DO_COMPLEX_SUBTRACT_FROM: PAIR(IN(2) - x[v], IN(3) - y[v]); break;
    case DO_COMPLEX_SCALE: PAIR(x[v] * IN(2), y[v] * IN(2)); break;
    case DO_COMPLEX_MULTIPLY: PAIR(vec_fnma(y[v], IN(3), x[v] * IN(2)), vec_fma(y[v], IN(2), x[v] * IN(3))); break;
    case DO_AND: LOGIC(&); break;
    case DO_OR: LOGIC(|); break;
    default: execute_slow(*instruction, registers, vectors); PAIR(OUT(0), OUT(1));
    }
}

// Only the first so many vectors matter.
__attribute__((noinline)) static void execute(const Instruction *instruction, int length, double *registers,
                                              int vectors) {
    Vec x[STRIP_VECTORS], y[STRIP_VECTORS];
    PAIR(vec_all(0), vec_all(0));
    for (const Instruction *end = instruction + length; instruction < end; instruction++) {
        if (instruction->loads & PART_X) EACH x[v] = IN(0);
        if (instruction->loads & PART_Y) EACH y[v] = IN(1);
        execute_one(instruction, registers, vectors, x, y);
        if (instruction->stores & PART_X) store_part(registers + instruction->results[0], x);
        if (instruction->stores & PART_Y) store_part(registers + instruction->results[1], y);
    }
}
