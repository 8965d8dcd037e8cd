#include "solve/typed/orbit_code.h"

#include <stdlib.h>

#include "solve/typed/assembler.h"

enum { Z_SLOTS = 2, NO_SLOT = -1 };

// Finds what an orbit must carry: the parts of variables that matter, and the values that need working out only once.
typedef struct {
    const Lowered *lowered;
    int *slot_of; // for each value, or NO_SLOT
    bool *seen;
    Value *pending, *fixed;
    int *changing; // slots
    int pending_count, fixed_count, changing_count;
    Value *inputs, *outputs;
} StateSearch;

static void meet(StateSearch *search, Value value) {
    if (!search->seen[value]) search->pending[search->pending_count++] = value;
    search->seen[value] = true;
}

static void carry(StateSearch *search, int slot) {
    for (int i = 0; i < search->changing_count; i++)
        if (search->changing[i] == slot) return;
    search->changing[search->changing_count++] = slot;
    meet(search, search->lowered->slots[slot].next);
}

static void require(StateSearch *search, Value wanted) {
    for (meet(search, wanted); search->pending_count;) {
        Value value = search->pending[--search->pending_count];
        const ListingLine *line = &search->lowered->listing.lines[value];
        if (line->kind == LINE_CONSTANT) continue;
        if (!line->varies) search->fixed[search->fixed_count++] = value;
        if (search->slot_of[value] != NO_SLOT) carry(search, search->slot_of[value]);
        for (int i = 0; line->varies && i < MOST_OPERANDS; i++) meet(search, line->operands[i]);
    }
}

static bool assemble_all(OrbitCode *code, const StateSearch *search) {
    const Lowered *lowered = search->lowered;
    const Listing *listing = &lowered->listing;
    Value *inputs = search->inputs, *outputs = search->outputs;
    int changing = search->changing_count, state = changing + search->fixed_count, ended = state + changing;
    for (int i = 0; i < changing; i++) {
        const VariableSlot *slot = &lowered->slots[search->changing[i]];
        inputs[i] = slot->before;
        inputs[state + i] = slot->after;
        outputs[i] = slot->start;
    }
    for (int i = changing; i < state; i++) inputs[i] = outputs[i] = search->fixed[i - changing];
    inputs[ended + END_COUNT] = lowered->given_count;
    inputs[ended + END_FRACTION] = lowered->given_fraction;
    const Value pixel[] = {lowered->pixel.re, lowered->pixel.im};
    if (!bytecode_assemble(&code->start, listing, (ValueList){pixel, 2}, (ValueList){outputs, state})) return false;
    for (int i = 0; i < changing; i++) outputs[i] = lowered->slots[search->changing[i]].next;
    outputs[changing] = lowered->ends;
    return bytecode_assemble(&code->step.code, listing, (ValueList){inputs, state},
                             (ValueList){outputs, changing + 1}) &&
           bytecode_assemble(&code->fraction, listing, (ValueList){inputs, ended},
                             (ValueList){&lowered->fraction, 1}) &&
           bytecode_assemble(&code->paints, listing, (ValueList){inputs, ended + END_PAINT},
                             (ValueList){lowered->paints, 2});
}

static void survey_step(OrbitCode *code) {
    static const int extra_costs[OPCODES] = {
        [DO_SQRT] = 3,   [DO_DIVIDE] = 2,  [DO_HYPOT] = 4,     [DO_EXP] = 6,           [DO_LOG] = 6,
        [DO_ATAN2] = 10, [DO_SIN_COS] = 8, [DO_SINH_COSH] = 8, [DO_COMPLEX_INVERT] = 3};
    const Bytecode *step = &code->step.code;
    code->carries_only_z = true;
    for (const Instruction *instruction = step->instructions; instruction < step->instructions + step->length;
         instruction++) {
        code->step_cost += 1 + extra_costs[instruction->opcode];
        for (int i = 0; i < MOST_OPERANDS; i++) {
            int in_register = instruction->operands[i] / REGISTER_DOUBLES;
            code->carries_only_z &= in_register < Z_SLOTS || in_register >= code->step.changing;
        }
    }
}

static bool build(OrbitCode *code, StateSearch *search) {
    const Lowered *lowered = search->lowered;
    for (Value value = 0; value < lowered->listing.count; value++) search->slot_of[value] = NO_SLOT;
    for (int slot = 0; slot < lowered->slot_count; slot++)
        search->slot_of[lowered->slots[slot].before] = search->slot_of[lowered->slots[slot].after] = slot;
    for (int slot = 0; slot < Z_SLOTS; slot++) carry(search, slot);
    require(search, lowered->ends);
    code->step.deciding = search->changing_count;
    require(search, lowered->fraction);
    require(search, lowered->paints[0]);
    require(search, lowered->paints[1]);
    code->step.changing = search->changing_count;
    for (int slot = 0; slot < lowered->slot_count; slot++) code->columns[slot] = NO_COLUMN;
    for (int i = 0; i < search->changing_count; i++) code->columns[search->changing[i]] = i;
    if (!assemble_all(code, search)) return false;
    bytecode_add_exchanged(&code->step.code, code->step.changing);
    survey_step(code);
    return true;
}

bool orbit_code_init(OrbitCode *code, const Lowered *lowered) {
    enum { LISTS = 6 };
    *code = (OrbitCode){.columns = calloc((size_t)lowered->slot_count, sizeof(int))};
    size_t values = (size_t)lowered->listing.count; // no list is longer, since each holds a value once
    int *lists = calloc(LISTS * values, sizeof *lists);
    bool *seen = calloc(values, sizeof *seen);
    bool built =
        code->columns && lists && seen &&
        build(code, &(StateSearch){lowered, lists, seen, lists + values, lists + 2 * values, lists + 3 * values,
                                   .inputs = lists + 4 * values, .outputs = lists + 5 * values});
    free(lists);
    free(seen);
    return built;
}

void orbit_code_clear(OrbitCode *code) {
    bytecode_clear(&code->start);
    bytecode_clear(&code->step.code);
    bytecode_clear(&code->fraction);
    bytecode_clear(&code->paints);
    free(code->columns);
}

int orbit_code_registers(const OrbitCode *code) {
    return MAX(MAX(code->start.registers, code->step.code.registers),
               MAX(code->fraction.registers, code->paints.registers));
}
