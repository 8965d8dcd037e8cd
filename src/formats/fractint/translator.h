// What the parts of the translation share: the place in the formula, and its variables.
#pragma once

#include "formats/fractint/translation.h"

enum { FRM_NAME_SIZE = 40, MOST_FRM_VARIABLES = 512 };

// A name that no formula can have. It holds the value of the last statement that ran, where the loop ends in branches.
#define OUTCOME "?"

typedef struct {
    char name[FRM_NAME_SIZE], spelling[FRM_NAME_SIZE + 1]; // in the formula, and in ours
    Term now;                                              // what reading it gives, at the place reached
    bool is_set;                                           // by this pixel, on some way to that place
    // What earlier readings of the formula have shown.
    bool is_assigned, changes, may_vanish; // anywhere; in the loop; at the loop's end
    const char *later_stale;               // what makes it stale at the loop's end
} FrmVariable;

typedef struct {
    const FrmSource *source;
    FrmTranslation *result;
    TermWriter writer;
    const char *at;
    int nesting;
    Term condition;  // under which the statement at hand runs
    bool may_assign; // only names, "=" and brackets have come before in it
    Term *waiting;   // the nearest left operand whose operator is still to be applied, or NULL
    FrmVariable variables[MOST_FRM_VARIABLES];
    int variable_count;
    bool has_learnt; // something about a variable, so that the formula must be read again
} FrmTranslator;

// Notes the first failure, and passes over the rest of the formula. The term means nothing.
Term translator_fail(FrmTranslator *translator, const char *format, ...) __attribute__((format(printf, 2, 3)));
// The same, quoting what follows.
Term translator_refuse_text(FrmTranslator *translator, const char *cause);
bool translator_accept(FrmTranslator *translator, const char *text);
// False, after a failure, if it is nested too deep. The caller lowers `nesting` again.
bool translator_nest(FrmTranslator *translator);

Term translator_read(FrmTranslator *translator, const char *name, size_t length);
// NULL after a failure.
const FrmVariable *translator_z(FrmTranslator *translator);
// Under the condition at hand. Returns the variable.
Term translator_assign(FrmTranslator *translator, const char *name, size_t length, Term value);

// Before the setup, between it and the loop, and after the loop.
void variables_start(FrmTranslator *translator);
void variables_enter_loop(FrmTranslator *translator);
void variables_leave_loop(FrmTranslator *translator);
