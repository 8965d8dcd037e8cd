// Arithmetic in z that stands among words, as "z_{n+1} = z_n^3 + c/z_n" does in a sentence.
#pragma once

#include "formula/token.h"
#include "text/text.h"

typedef struct {
    const char *start; // of its left side, if it has one
    const char *body, *end;
    bool has_c;
    bool is_aside; // it gives something other than the next z
} Equation;

// Finds the first that could be a step, from `at` on. `text` is the start of it all.
bool equation_find(Equation *equation, const char *text, const char *at);
// Its right side in the language of typed formulas, as far as that is a matter of spelling. Free it. NULL without
// memory.
char *equation_respell(const Equation *equation);
// Past "f(z) = " or "z -> ", if that stands here.
const char *equation_past_left_side(const char *text);

// The last character before this place that is no space, or else a line end.
static inline const char *sign_before(const char *text, const char *at) {
    while (at > text && at[-1] == ' ') at--;
    return at > text ? at - 1 : "\n";
}

// Past the name that starts here, or else past one character.
static inline const char *past_name(const char *at) {
    return at + (is_letter(*at) ? token_first(at).length : 1);
}
