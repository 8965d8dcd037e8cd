#include "solve/typed/assembler.h"

#include <limits.h>
#include <stdlib.h>

enum { NO_REGISTER = -1, NOTHING = -1, NEVER = 0, FOR_EVER = INT_MAX };

typedef struct {
    int in_register;
    Value needed_until; // the last line that takes it
    bool given;
    uint8_t *stores, part; // of the instruction that makes it, if that stores it only on demand
} Allocation;

typedef struct {
    Bytecode *code;
    const Listing *listing;
    Allocation *allocations;
    int *spare, spare_count; // registers
    Value held[2];           // by the accumulator
} Assembler;

static void find_needs(const Assembler *assembler, ValueList inputs, ValueList outputs) {
    Allocation *allocations = assembler->allocations;
    const ListingLine *lines = assembler->listing->lines;
    for (Value value = 0; value < assembler->listing->count; value++) allocations[value].in_register = NO_REGISTER;
    for (int i = 0; i < inputs.count; i++) allocations[inputs.values[i]] = (Allocation){i, FOR_EVER, .given = true};
    for (int i = 0; i < outputs.count; i++) {
        Allocation *output = &allocations[outputs.values[i]];
        output->needed_until = FOR_EVER;
        if (output->in_register == NO_REGISTER && lines[outputs.values[i]].kind >= LINE_RESULT)
            output->in_register = inputs.count + i;
    }
    allocations[VALUE_ZERO].needed_until = FOR_EVER;
    for (Value value = assembler->listing->count - 1; value > VALUE_ZERO; value--) {
        if (allocations[value].needed_until == NEVER || allocations[value].given) continue;
        for (int i = 0; i < MOST_OPERANDS; i++) {
            Allocation *operand = &allocations[lines[value].operands[i]];
            if (operand->needed_until == NEVER) operand->needed_until = value;
        }
    }
}

static void place_constants(const Assembler *assembler) {
    Bytecode *code = assembler->code;
    for (Value value = 0; value < assembler->listing->count; value++) {
        const ListingLine *line = &assembler->listing->lines[value];
        if (line->kind != LINE_CONSTANT || assembler->allocations[value].needed_until == NEVER) continue;
        code->constants[code->constant_count++] = line->constant;
        assembler->allocations[value] = (Allocation){code->registers++, FOR_EVER, .given = true};
    }
}

static int32_t distance_to(int in_register) {
    return in_register * REGISTER_DOUBLES;
}

static int take_register(Assembler *assembler) {
    return assembler->spare_count ? assembler->spare[--assembler->spare_count] : assembler->code->registers++;
}

static void release_unless_needed(Assembler *assembler, Value value, Value after) {
    Allocation *allocation = &assembler->allocations[value];
    if (allocation->needed_until > after || allocation->in_register == NO_REGISTER) return;
    assembler->spare[assembler->spare_count++] = allocation->in_register;
    allocation->in_register = NO_REGISTER;
}

// For an instruction that reads the value from its register.
static int32_t fetch(const Assembler *assembler, Value value) {
    const Allocation *allocation = &assembler->allocations[value];
    if (allocation->stores) *allocation->stores |= allocation->part;
    return distance_to(allocation->in_register);
}

// Exchanges a and b if the accumulator holds b, and the result is the same to the last bit.
static void turn_to_accumulator(const Assembler *assembler, ListingLine *line) {
    static const Opcode turned[OPCODES] = {[DO_ADD] = DO_ADD,
                                           [DO_SUBTRACT] = DO_SUBTRACT_FROM,
                                           [DO_MULTIPLY] = DO_MULTIPLY,
                                           [DO_MULTIPLY_ADD] = DO_MULTIPLY_ADD,
                                           [DO_LESS] = DO_GREATER,
                                           [DO_AT_MOST] = DO_AT_LEAST,
                                           [DO_COMPLEX_ADD] = DO_COMPLEX_ADD,
                                           [DO_COMPLEX_SUBTRACT] = DO_COMPLEX_SUBTRACT_FROM};
    int width = opcode_width(line->opcode);
    if (turned[line->opcode] == DO_COPY || line->operands[width] != assembler->held[0]) return;
    line->opcode = turned[line->opcode];
    for (int i = 0; i < width; i++) {
        Value first = line->operands[i];
        line->operands[i] = line->operands[width + i];
        line->operands[width + i] = first;
    }
}

static Instruction *add_instruction(Assembler *assembler, ListingLine line) {
    Instruction *instruction = &assembler->code->instructions[assembler->code->length++];
    turn_to_accumulator(assembler, &line);
    *instruction = (Instruction){(uint8_t)line.opcode, .negated = line.negated};
    for (int i = 0; i < MOST_OPERANDS; i++) {
        bool accumulated = i < opcode_width(line.opcode);
        if (accumulated && assembler->held[i] == line.operands[i]) continue;
        instruction->operands[i] = fetch(assembler, line.operands[i]);
        if (accumulated) instruction->loads |= PART_X << i;
        if (accumulated) assembler->held[i] = line.operands[i];
    }
    if (opcode_is_slow(line.opcode)) assembler->held[1] = NOTHING;
    return instruction;
}

static void add_line(Assembler *assembler, Value value) {
    const Listing *listing = assembler->listing;
    const ListingLine *line = &listing->lines[value];
    Instruction *instruction = add_instruction(assembler, *line);
    int results = value + 1 < listing->count && line[1].kind == LINE_SECOND_RESULT ? 2 : 1;
    for (int i = 0; i < results; i++) {
        Allocation *result = &assembler->allocations[value + i];
        if (result->in_register == NO_REGISTER) result->in_register = take_register(assembler);
        instruction->results[i] = distance_to(result->in_register);
        if (opcode_gives_truth(line->opcode)) continue;
        assembler->held[i] = value + i;
        result->stores = opcode_is_slow(line->opcode) ? NULL : &instruction->stores;
        result->part = PART_X << i;
    }
    for (int i = 0; i < MOST_OPERANDS; i++) release_unless_needed(assembler, line->operands[i], value);
    for (int i = 0; i < results; i++) release_unless_needed(assembler, value + i, value + results - 1);
}

static void assemble(Assembler *assembler, ValueList inputs, ValueList outputs) {
    find_needs(assembler, inputs, outputs);
    place_constants(assembler);
    for (Value value = 0; value < assembler->listing->count; value++) {
        Allocation allocation = assembler->allocations[value];
        if (assembler->listing->lines[value].kind == LINE_RESULT && allocation.needed_until != NEVER &&
            !allocation.given)
            add_line(assembler, value);
    }
    for (int i = 0; i < outputs.count; i++) {
        int32_t to = distance_to(inputs.count + i);
        if (fetch(assembler, outputs.values[i]) == to) continue;
        Instruction *copy =
            add_instruction(assembler, (ListingLine){.opcode = DO_COPY, .operands = {outputs.values[i]}});
        copy->stores = PART_X;
        copy->results[0] = to;
    }
}

bool bytecode_assemble(Bytecode *code, const Listing *listing, ValueList inputs, ValueList outputs) {
    size_t lines = (size_t)listing->count;
    *code = (Bytecode){.instructions = calloc(2 * (lines + (size_t)outputs.count), sizeof(Instruction)),
                       .constants = calloc(lines, sizeof(double)),
                       .inputs = inputs.count,
                       .outputs = outputs.count,
                       .registers = inputs.count + outputs.count};
    Assembler assembler = {code, listing, calloc(lines, sizeof(Allocation)), .spare = calloc(lines, sizeof(int)),
                           .held = {NOTHING, NOTHING}};
    bool ready = code->instructions && code->constants && assembler.allocations && assembler.spare;
    if (ready) assemble(&assembler, inputs, outputs);
    free(assembler.allocations);
    free(assembler.spare);
    return ready;
}

static void exchange(int32_t *distances, int length, int32_t span, int32_t gap) {
    for (int32_t *at = distances; at < distances + length; at++)
        *at += *at < span ? gap : *at >= gap && *at < gap + span ? -gap : 0;
}

void bytecode_add_exchanged(Bytecode *code, int count) {
    for (int i = 0; i < code->length; i++) {
        Instruction *twin = &code->instructions[code->length + i];
        *twin = code->instructions[i];
        exchange(twin->results, 2, distance_to(count), distance_to(code->inputs));
        exchange(twin->operands, MOST_OPERANDS, distance_to(count), distance_to(code->inputs));
    }
}

void bytecode_clear(Bytecode *code) {
    free(code->instructions);
    free(code->constants);
}
