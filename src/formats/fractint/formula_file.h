// The formulas of a .frm file, or among the entries of a .par.
#pragma once

#include "formats/syntax/braced.h"

// Whether the text holds formulas and no parameters.
bool frm_is_file(const char *text);
bool frm_find(BracedBlock *formula, const char *text, const char *name);
