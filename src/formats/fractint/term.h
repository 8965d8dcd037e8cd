// Values of a Fractint formula, spelt in our language. What is known of a value decides how plainly it can be spelt:
// z^p needs a guard only if z can be 0 and p is not positive.
#pragma once

#include "base/error.h"
#include "number/complex.h"
#include "text/text_buffer.h"

// Of our language, from the loosest to the tightest.
typedef enum {
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_SIGN,
    BINDS_POWER,
    BINDS_WHOLE
} Precedence;

// Which z of this pass goes into a value.
typedef enum { USES_NO_Z, USES_EARLIER_Z, USES_LATEST_Z } ZUse;

typedef struct {
    const char *text;
    Precedence binds;
    const char *opposite; // of a test, if there is a plainer one than "not"
    bool constant;        // with the entry's parameters
    bool real;            // with any parameters
    bool nonzero;         // but for single pixels
    ZUse z_use;
    Complex value;     // of a constant, in Fractint's doubles. Of any other real term, only its zero's sign counts.
    const char *stale; // a variable in it that still holds what the last pixel left
} Term;

// Where terms keep their texts, and write the statements that they need.
typedef struct {
    const char *source; // no new name is one of its own
    TextBuffer *lines;  // NULL in a branch that is never taken
    bool in_loop;
    bool loop_has_cut; // it takes a logarithm, a root or a broken power of something that varies
    int new_names;
    char **texts;
    size_t text_count, text_capacity, text_bytes;
    Error error; // the first
} TermWriter;

typedef struct {
    char text[32];
} Numeral;

// The fewest digits that give a finite number back.
Numeral numeral(double number);

// The text lasts until writer_forget. It is empty after a failure.
const char *writer_format(TermWriter *writer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void writer_forget(TermWriter *writer);
void writer_assign(TermWriter *writer, const char *name, const char *text);

Term term_constant(const char *text, Precedence binds, Complex value);
Term term_number(TermWriter *writer, Complex value);
// Its text, in brackets unless it binds that tightly.
const char *term_within(TermWriter *writer, Term term, Precedence binds);
// The same value under a name.
Term term_called(Term term, const char *name);
// Assigns it to a new name that starts with `stem`.
Term term_named(TermWriter *writer, Term term, const char *stem);
// The same, unless it is short enough to be spelt twice.
Term term_repeatable(TermWriter *writer, Term term);

Term term_negative(TermWriter *writer, Term a);
Term term_square(TermWriter *writer, Term a);
Term term_norm(TermWriter *writer, Term a);
// `sign` is one of + - * /.
Term term_arithmetic(TermWriter *writer, Term a, char sign, Term b);
Term term_power(TermWriter *writer, Term base, Term exponent);
// `sign` is one of < <= > >= == !=.
Term term_comparison(TermWriter *writer, Term a, const char *sign, Term b);
// `binds` is BINDS_AND or BINDS_OR.
Term term_logic(TermWriter *writer, Term a, Precedence binds, Term b);
Term term_not(TermWriter *writer, Term test);
Term term_choice(TermWriter *writer, Term test, Term yes, Term no);

// Fractint's zeros have signs, and its powers round. Both pick a side of the negative real axis, where ours is always
// the upper one. Returns a term that lies on Fractint's side.
Term term_beside_cut(TermWriter *writer, Term a);
// Makes `result` 0 where `argument` is, as Fractint's logarithms and powers are.
Term term_zero_at_zero(TermWriter *writer, Term argument, Term result);
