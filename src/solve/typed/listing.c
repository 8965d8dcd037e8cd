#include "solve/typed/listing.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

static Value append(Listing *listing, ListingLine line) {
    ListingLine *lines =
        listing->failed ? NULL : array_reserve(listing->lines, &listing->capacity, listing->count + 1, sizeof line);
    listing->failed = !lines;
    if (!lines) return VALUE_ZERO;
    listing->lines = lines;
    for (int i = 0; line.kind >= LINE_RESULT && i < MOST_OPERANDS; i++) line.varies |= lines[line.operands[i]].varies;
    lines[listing->count] = line;
    return listing->count++;
}

bool listing_init(Listing *listing) {
    *listing = (Listing){0};
    append(listing, (ListingLine){LINE_CONSTANT, .constant = 0});
    append(listing, (ListingLine){LINE_CONSTANT, .constant = 1});
    return !listing->failed;
}

void listing_clear(Listing *listing) {
    free(listing->lines);
}

Value emit_constant(Listing *listing, double constant) {
    if (constant == 0 || constant == 1) return constant == 0 ? VALUE_ZERO : VALUE_ONE;
    return append(listing, (ListingLine){LINE_CONSTANT, .constant = constant});
}

Value emit_input(Listing *listing, bool varies) {
    return append(listing, (ListingLine){LINE_INPUT, .varies = varies});
}

static bool is_constant(const Listing *listing, Value value) {
    return listing->lines[value].kind == LINE_CONSTANT;
}

static bool is_result_of(const Listing *listing, Value value, Opcode opcode) {
    return listing->lines[value].kind == LINE_RESULT && listing->lines[value].opcode == opcode;
}

bool value_is_size(const Listing *listing, Value value) {
    static const bool gives_size[OPCODES] = {
        [DO_ABS] = true, [DO_SQRT] = true, [DO_NORM] = true, [DO_HYPOT] = true, [DO_EXP] = true};
    const ListingLine *line = &listing->lines[value];
    return line->kind == LINE_CONSTANT ? line->constant >= 0 : line->kind == LINE_RESULT && gives_size[line->opcode];
}

enum { NO_SIMPLER = -1 };

static Value simpler_sum(Listing *listing, Value a, Value b) {
    const ListingLine first = listing->lines[a];
    if (a == VALUE_ZERO) return b;
    if (is_result_of(listing, a, DO_NEGATE)) return emit_binary(listing, DO_SUBTRACT, b, first.operands[0]);
    if (b == VALUE_ZERO || !is_result_of(listing, a, DO_MULTIPLY)) return NO_SIMPLER;
    return emit(listing, DO_MULTIPLY_ADD, first.operands[0], first.operands[1], b);
}

static Value simpler_product(Listing *listing, Value a, Value b) {
    if (a == VALUE_ZERO || a == VALUE_ONE) return a == VALUE_ZERO ? a : b;
    return is_constant(listing, a) && listing->lines[a].constant == -1 ? emit_unary(listing, DO_NEGATE, b) : NO_SIMPLER;
}

static Value either_way(Value (*simpler)(Listing *, Value, Value), Listing *listing, Value a, Value b) {
    Value found = simpler(listing, a, b);
    return found == NO_SIMPLER ? simpler(listing, b, a) : found;
}

// Only a power of two has an exact inverse, and floor(k / 49) must not suffer.
static Value simpler_quotient(Listing *listing, Value a, Value b) {
    double divisor = listing->lines[b].constant;
    if (a == VALUE_ZERO) return a;
    if (!is_constant(listing, b) || fabs(frexp(divisor, &(int){0})) != 0.5) return NO_SIMPLER;
    return emit_binary(listing, DO_MULTIPLY, a, emit_constant(listing, 1 / divisor));
}

static Value simpler(Listing *listing, Opcode opcode, Value a, Value b, Value c) {
    const ListingLine first = listing->lines[a];
    switch (opcode) {
    case DO_NEGATE:
        if (first.kind == LINE_CONSTANT) return emit_constant(listing, -first.constant);
        return is_result_of(listing, a, DO_NEGATE) ? first.operands[0] : NO_SIMPLER;
    case DO_ABS: return value_is_size(listing, a) ? a : NO_SIMPLER;
    case DO_FLOOR: return a == VALUE_ZERO ? a : NO_SIMPLER;
    case DO_ADD: return either_way(simpler_sum, listing, a, b);
    case DO_SUBTRACT:
        if (!is_constant(listing, b) && a != VALUE_ZERO) return NO_SIMPLER;
        return a == VALUE_ZERO ? emit_unary(listing, DO_NEGATE, b)
                               : emit_binary(listing, DO_ADD, a, emit_unary(listing, DO_NEGATE, b));
    case DO_MULTIPLY: return either_way(simpler_product, listing, a, b);
    case DO_DIVIDE: return simpler_quotient(listing, a, b);
    case DO_NORM: return b == VALUE_ZERO ? emit_binary(listing, DO_MULTIPLY, a, a) : NO_SIMPLER;
    case DO_HYPOT: return b == VALUE_ZERO ? emit_unary(listing, DO_ABS, a) : NO_SIMPLER;
    case DO_SELECT: return b == c ? b : NO_SIMPLER;
    case DO_ATAN2: return a == VALUE_ZERO && value_is_size(listing, b) ? a : NO_SIMPLER;
    default: return NO_SIMPLER;
    }
}

Value emit(Listing *listing, Opcode opcode, Value a, Value b, Value c) {
    Value found = simpler(listing, opcode, a, b, c);
    if (found != NO_SIMPLER) return found;
    return append(listing,
                  (ListingLine){LINE_RESULT, opcode, .varies = opcode_gives_truth(opcode), .operands = {a, b, c}});
}

static ValuePair append_pair(Listing *listing, Opcode opcode, ValuePair a, ValuePair b) {
    Value first = append(listing, (ListingLine){LINE_RESULT, opcode, .operands = {a.re, a.im, b.re, b.im}});
    return (ValuePair){first, append(listing, (ListingLine){LINE_SECOND_RESULT, .operands = {first}})};
}

ValuePair emit_pair(Listing *listing, Opcode opcode, Value a) {
    return a == VALUE_ZERO ? (ValuePair){VALUE_ZERO, VALUE_ONE}
                           : append_pair(listing, opcode, (ValuePair){.re = a}, (ValuePair){0});
}

Value emit_not(Listing *listing, Value truth) {
    ListingLine line = listing->lines[truth];
    line.negated = !line.negated;
    return append(listing, line);
}

Value emit_equal(Listing *listing, Value a, Value b) {
    return emit_binary(listing, DO_AND, emit_binary(listing, DO_AT_MOST, a, b), emit_binary(listing, DO_AT_MOST, b, a));
}

Value emit_truth(Listing *listing, Value number) {
    const Value *operands = listing->lines[number].operands;
    if (is_result_of(listing, number, DO_SELECT) && operands[1] == VALUE_ONE && operands[2] == VALUE_ZERO)
        return operands[0];
    return emit_not(listing, emit_equal(listing, number, VALUE_ZERO));
}

Value emit_number(Listing *listing, Value truth) {
    return emit(listing, DO_SELECT, truth, VALUE_ONE, VALUE_ZERO);
}

static ValuePair part_by_part(Listing *listing, Opcode opcode, ValuePair a, ValuePair b) {
    Value re = emit_binary(listing, opcode, a.re, b.re);
    return (ValuePair){re, emit_binary(listing, opcode, a.im, b.im)};
}

ValuePair emit_complex_negate(Listing *listing, ValuePair a) {
    return part_by_part(listing, DO_NEGATE, a, (ValuePair){0});
}

static bool has_both_parts(ValuePair a) {
    return a.re != VALUE_ZERO && a.im != VALUE_ZERO;
}

ValuePair emit_complex_add(Listing *listing, ValuePair a, ValuePair b) {
    return has_both_parts(a) && has_both_parts(b) ? append_pair(listing, DO_COMPLEX_ADD, a, b)
                                                  : part_by_part(listing, DO_ADD, a, b);
}

ValuePair emit_complex_subtract(Listing *listing, ValuePair a, ValuePair b) {
    return has_both_parts(a) && has_both_parts(b) ? append_pair(listing, DO_COMPLEX_SUBTRACT, a, b)
                                                  : part_by_part(listing, DO_SUBTRACT, a, b);
}

ValuePair emit_complex_multiply(Listing *listing, ValuePair a, ValuePair b) {
    // The later factor goes first, since the accumulator is likelier to hold it.
    if (has_both_parts(b) && (!has_both_parts(a) || b.re > a.re)) return emit_complex_multiply(listing, b, a);
    if (has_both_parts(b))
        return a.re == b.re && a.im == b.im ? append_pair(listing, DO_COMPLEX_SQUARE, a, (ValuePair){0})
                                            : append_pair(listing, DO_COMPLEX_MULTIPLY, a, b);
    if (has_both_parts(a) && b.im == VALUE_ZERO && b.re > VALUE_ONE)
        return append_pair(listing, DO_COMPLEX_SCALE, a, b);
    ValuePair straight = part_by_part(listing, DO_MULTIPLY, a, b);
    ValuePair crossed = part_by_part(listing, DO_MULTIPLY, a, (ValuePair){b.im, b.re});
    Value re = emit_binary(listing, DO_SUBTRACT, straight.re, straight.im);
    return (ValuePair){re, emit_binary(listing, DO_ADD, crossed.re, crossed.im)};
}

ValuePair emit_complex_divide(Listing *listing, ValuePair a, ValuePair b) {
    if (b.im == VALUE_ZERO) return part_by_part(listing, DO_DIVIDE, a, (ValuePair){b.re, b.re});
    return emit_complex_multiply(listing, append_pair(listing, DO_COMPLEX_INVERT, b, (ValuePair){0}), a);
}
