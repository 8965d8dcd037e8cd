// The functions of Fractint's formulas, in ours.
#pragma once

#include <stddef.h>

#include "formats/fractint/term.h"

enum { CHOSEN_FUNCTIONS = 4 }; // fn1 to fn4

typedef struct FrmFunction FrmFunction;

// NULL if there is none. A few can only be `chosen` as one of fn1 to fn4.
const FrmFunction *frm_function_named(const char *name, size_t length, bool chosen);
// Whether it is one of these names, which spaces part.
bool frm_function_is(const FrmFunction *function, const char *names);
Term frm_function_call(TermWriter *writer, const FrmFunction *function, Term argument);
