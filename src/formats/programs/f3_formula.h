// Fraktaler 3's formulas: a table for each step, with flags and a power, or with a program of opcodes.
#pragma once

#include "formats/syntax/key_values.h"
#include "text/text_buffer.h"

bool f3_read_formula(const KeyValues *kv);
bool f3_holds_formula(const Formula *formula, Error *error);
void f3_write_formula(TextBuffer *text, const Formula *formula);
