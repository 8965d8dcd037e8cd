// Kalles Fraktaler's formulas: a numbered type with a power, or a hybrid.
#pragma once

#include "formats/syntax/key_values.h"
#include "text/text_buffer.h"

bool kfr_read_formula(const KeyValues *kv);
bool kfr_holds_formula(const Formula *formula, Error *error);
void kfr_write_formula(TextBuffer *text, const Formula *formula);
