// From a listing to bytecode: keeps what the outputs need, and gives it registers.
#pragma once

#include "solve/typed/listing.h"

typedef struct {
    const Value *values;
    int count;
} ValueList;

// Any value may be an input, and the outputs must need no others. False without memory; clear the code even then.
bool bytecode_assemble(Bytecode *code, const Listing *listing, ValueList inputs, ValueList outputs);
// Adds the instructions again, with the first so many inputs and outputs exchanged, as a StepCode has them.
void bytecode_add_exchanged(Bytecode *code, int count);
void bytecode_clear(Bytecode *code);
