// The texts of a formula while they are being typed. The view takes them whenever they make sense.
#pragma once

#include "formula/mistake.h"
#include "formula/token.h"
#include "view/location.h"

typedef struct {
    FormulaSource *texts; // with the step spelt out, if it is a built-in one
    Location taken;       // the view as it last matched them
    bool wrong;
    Mistake mistake; // while they are
} FormulaDraft;

void formula_draft_init(FormulaDraft *draft);
void formula_draft_clear(FormulaDraft *draft);
// Start over from the view's formula: in any case, or if something else has changed that.
void formula_draft_reset(FormulaDraft *draft, const Location *view);
void formula_draft_follow(FormulaDraft *draft, const Location *view);
// Changes one text, and with it the view if the whole then makes sense.
void formula_draft_edit(FormulaDraft *draft, Location *view, SourcePart part, const char *text);
// Gives a parameter a value, or with NULL removes it. It fails for a value that is no constant.
bool formula_draft_set_parameter(FormulaDraft *draft, Location *view, Token name, const char *value, Error *error);
