// Bytecode before it has registers: a list of real values, each made from earlier ones. What adds nothing, such as a
// product with 0 or 1, is left out, so a formula pays nothing for imaginary parts that it lacks.
#pragma once

#include <stddef.h>

#include "kernel/bytecode.h"

// A place in the listing. VALUE_ZERO also stands for each operand that an instruction lacks.
typedef int Value;
enum { VALUE_ZERO, VALUE_ONE };

// The parts of a complex number, or the two results of an instruction.
typedef struct {
    Value re, im;
} ValuePair;

typedef struct {
    enum { LINE_CONSTANT, LINE_INPUT, LINE_RESULT, LINE_SECOND_RESULT } kind; // the last follows the first result
    Opcode opcode;
    bool negated;
    bool varies; // from step to step. A truth always counts as varying, since no column can hold one.
    Value operands[MOST_OPERANDS];
    double constant;
} ListingLine;

// It remembers a lack of memory, so that only the end need check: from then on every new value is VALUE_ZERO.
typedef struct {
    ListingLine *lines;
    int count;
    size_t capacity;
    bool failed;
} Listing;

// Clear it even if this fails.
bool listing_init(Listing *listing);
void listing_clear(Listing *listing);

Value emit_constant(Listing *listing, double constant);
Value emit_input(Listing *listing, bool varies);
// For an opcode with one result.
Value emit(Listing *listing, Opcode opcode, Value a, Value b, Value c);
// DO_SIN_COS or DO_SINH_COSH.
ValuePair emit_pair(Listing *listing, Opcode opcode, Value a);
// Whether it is known not to be below 0.
bool value_is_size(const Listing *listing, Value value);

Value emit_not(Listing *listing, Value truth);
// Between a truth and a number that is 0 for false.
Value emit_truth(Listing *listing, Value number);
Value emit_number(Listing *listing, Value truth);
Value emit_equal(Listing *listing, Value a, Value b);

ValuePair emit_complex_negate(Listing *listing, ValuePair a);
ValuePair emit_complex_add(Listing *listing, ValuePair a, ValuePair b);
ValuePair emit_complex_subtract(Listing *listing, ValuePair a, ValuePair b);
ValuePair emit_complex_multiply(Listing *listing, ValuePair a, ValuePair b);
ValuePair emit_complex_divide(Listing *listing, ValuePair a, ValuePair b);

static inline Value emit_unary(Listing *listing, Opcode opcode, Value a) {
    return emit(listing, opcode, a, VALUE_ZERO, VALUE_ZERO);
}

static inline Value emit_binary(Listing *listing, Opcode opcode, Value a, Value b) {
    return emit(listing, opcode, a, b, VALUE_ZERO);
}
