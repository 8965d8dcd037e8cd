// Formulas as they are named in a sentence, or written as an equation.
#include "formats/prose/equation.h"
#include "formats/prose/scanner.h"
#include "formats/prose/switches.h"
#include "formula/presets.h"
#include "text/text.h"

typedef struct {
    const char *words;
    const char *formula; // as the setting takes it; NULL for one that we lack
    bool is_everyday;    // it may mean something else, unless a label or a word such as "fractal" goes with it
} Name;

// A name stands before those that it starts with.
static const Name names[] = {
    {"perpendicular burning ship", "absy.negy.pow", false},
    {"perpendicular celtic", "absx.negy.pow.absx", false},
    {"perpendicular buffalo", "absy.negy.pow.absx", false},
    {"perpendicular mandelbrot", "perpendicular", false},
    {"mandelbar celtic", "negy.pow.absx", false},
    {"celtic mandelbar", "negy.pow.absx", false},
    {"celtic mandelbrot", "celtic", false},
    {"heart mandelbrot", "heart", false},
    {"perpendicular", "perpendicular", true},
    {"celtic", "celtic", true},
    {"buffalo", "buffalo", true},
    {"heart", "heart", true},
    {"burning ship", "burning-ship", false},
    {"tricorn", "tricorn", false},
    {"mandelbar", "tricorn", false},
    {"mandelbrot", "mandelbrot", false},
    {"multibrot", "mandelbrot", false},
    {"mandel", "mandelbrot", true},
    {"ship", "burning-ship", true},
    {"julia", "julia", true},
    {"mandelbulb", NULL, false},
    {"mandelbox", NULL, false},
    {"buddhabrot", NULL, false},
    {"newton", "newton", true},
    {"nova", "nova", true},
    {"phoenix", "phoenix", true},
    {"magnet 2", "magnet-2", true},
    {"magnet ii", "magnet-2", true},
    {"magnet 1", "magnet-1", true},
    {"magnet i", "magnet-1", true},
    {"magnet", "magnet-1", true},
    {"lambda", "lambda", true},
    {"barnsley", "barnsley", true},
    {"spider", "spider", true},
    {"halley", "halley", true},
    {"collatz", "collatz", true},
    {"lyapunov", NULL, true},
};

static const struct {
    const char *start, *formula;
} equations[] = {
    {"z^", "mandelbrot"},
    {"zn^", "mandelbrot"},
    {"z(n)^", "mandelbrot"},
    {"conj(z)^", "tricorn"},
    {"bar{z}^", "tricorn"},
    {"z\xcc\x84^", "tricorn"},
    {"(|x|+iy)^", "heart"},
    {"(|x|-iy)^", "perpendicular"},
    {"(|x|+i|y|)^", "burning-ship"},
    {"(|re(z)|+i|im(z)|)^", "burning-ship"},
    {"(|rez|+i|imz|)^", "burning-ship"},
};

// The place past the phrase, whose spaces and underscores need not be the text's; NULL if it does not start here.
static const char *past_phrase(const char *text, const char *phrase) {
    for (bool first = true; *phrase; phrase++, first = false) {
        if (*phrase == ' ') continue;
        if (!first) text += *text == '-' ? 1 : strspn(text, " _");
        if (to_lower(*text++) != *phrase) return NULL;
    }
    return text;
}

static void state_words(ProseScanner *scanner, Statement *slot, const char *at, const char *words,
                        Confidence confidence) {
    statements_add(scanner->statements, slot, (Statement){confidence, at, .words = words, .length = strlen(words)});
}

// Texts on every fractal speak of the Mandelbrot set in passing.
static void state_formula(ProseScanner *scanner, const char *at, const char *formula, bool labelled) {
    Statement *slot = statements_setting(scanner->statements, "formula");
    bool in_passing = !labelled && strcmp(formula, "mandelbrot") == 0;
    scanner->statements->doubts_formula |=
        in_passing ? text_starts_with(at, "mandel") : scanner->in_comment && scanner->line_has_value;
    state_words(scanner, slot, at, formula, in_passing ? IN_COMMENT : labelled ? LABELLED : IN_PROSE);
}

static const char *scan_power(ProseScanner *scanner, const char *at, const char *digits) {
    ProseNumber power = {.digits = digits + strspn(digits, " {(")};
    power.digits_end = power.digits + strspn(power.digits, DIGITS ".");
    if (!is_digit(*power.digits)) return NULL;
    power.digits_end -= power.digits_end[-1] == '.';
    Statements *statements = scanner->statements;
    Confidence confidence = prose_rough(&power) == 2 ? IN_COMMENT : IN_PROSE;
    statements_add(statements, &statements->quantities[POWER], (Statement){confidence, at, .number = power});
    return power.digits_end + (power.digits > digits && is_one_of(*power.digits_end, "})"));
}

// After the name of a way to find roots, "z^5 - 1" gives the power, and any other polynomial is not drawn.
static const char *scan_polynomial(ProseScanner *scanner, const char *text) {
    const Statement *formula = statements_setting(scanner->statements, "formula");
    const char *digits = past_phrase(text, "z^");
    if (!digits || !formula->words || !word_is_listed(formula->words, formula->length, "newton nova halley"))
        return NULL;
    const char *end = past_phrase(digits + strspn(digits, " {}" DIGITS), "-1");
    if (end && !is_digit(end[*end == '.']) && !is_letter(*end) && scan_power(scanner, text, digits)) return end;
    statements_note_unread(scanner->statements, text);
    return NULL;
}

// "z^3 + c", or "z^2" before a constant. A term of some longer formula is neither.
static const char *scan_equation(ProseScanner *scanner, const char *text) {
    if (is_one_of(*sign_before(scanner->statements->text, text), "+*/")) return NULL;
    for (int index = 0; index < COUNT_OF(equations); index++) {
        const char *digits = past_phrase(text, equations[index].start);
        if (!digits) continue;
        const char *rest = digits + strspn(digits, " {}." DIGITS), *end = past_phrase(rest, "+c");
        ProseNumber constant[2];
        const char *term = rest + (*rest == '+');
        bool has_constant = !end && is_one_of(*rest, "+-") && prose_point(constant, term, JOINS_IN_LIST);
        if (!has_constant && (!end || is_letter(*end) || is_one_of(end[strspn(end, " ")], "+*/^"))) return NULL;
        if (!scan_power(scanner, text, digits)) return NULL;
        state_formula(scanner, text, equations[index].formula, false);
        if (has_constant) state_words(scanner, &scanner->statements->julia, text, "on", IN_PROSE);
        return scanner->name_end = has_constant ? term : end;
    }
    return NULL;
}

bool scanner_knows_equation(const char *text) {
    Statements statements = {.text = text};
    return scan_equation(&(ProseScanner){.statements = &statements}, equation_past_left_side(text));
}

static bool is_julia(const Name *name) {
    return name->formula && strcmp(name->formula, "julia") == 0;
}

static bool has_context(const ProseScanner *scanner, const Name *name, const char *start, const char *end) {
    const char *next = end + strspn(end, " -");
    if (word_is_listed(next, word_length(next), "set fractal formula mandelbrot julia")) return true;
    if (scanner->words && start != scanner->member) return false;
    if (is_julia(name) && (start - 1 == scanner->name_end || is_one_of(*next, ":,(") ||
                           word_is_listed(next, word_length(next), "at for with")))
        return true;
    return scanner->starts_line && text_ends_line(next);
}

static const char *state_name(ProseScanner *scanner, const Name *name, const char *text, const char *end,
                              bool labelled) {
    Statements *statements = scanner->statements;
    if (!name->formula) {
        statements->unsupported = text;
        return NULL;
    }
    if (is_julia(name))
        state_words(scanner, &statements->julia, text, "on", labelled ? LABELLED : *end == ':' ? IN_COMMENT : IN_PROSE);
    else
        state_formula(scanner, text, name->formula, labelled);
    bool is_multibrot = text_starts_with(text, "multibrot");
    if (is_multibrot) statements->multibrot = text;
    const char *next = end + strspn(end, " ");
    if (word_is_listed(next, word_length(next), "set fractal")) end = next + word_length(next);
    scanner->name_end = end;
    bool is_digit_alone = is_digit(*next) && ends_clause(next + 1) && !is_digit(next[2]);
    if (*next != '^' && !(is_digit_alone && (labelled || is_multibrot))) return end;
    const char *past = scan_power(scanner, text, next + (*next == '^'));
    return past ? past : end;
}

// The value of a name that is a key: after ": ", "_mode = ", ": bool = " or " is ". `mark` is the first sign, if any.
static const char *value_after(const char *name_end, char *mark) {
    const char *at = name_end + is_one_of(*name_end, " _.-");
    at = word_is_listed(at, word_length(at), "mode enabled active set flag") ? at + word_length(at) : name_end;
    at += strspn(at, " *" QUOTES);
    size_t signs = strspn(at, at == name_end ? ":=|,->({" : ":=|,->");
    *mark = (char)(signs ? *at : '\0');
    at += signs + strspn(at + signs, " *" QUOTES);
    size_t length = word_length(at);
    return word_is_listed(at, length, "is bool boolean") ? at + length + strspn(at + length, " =") : at;
}

// As "burningShip" and "burning_ship" are, and "Burning Ship" is not.
static bool is_identifier(const ProseScanner *scanner, const char *name, const char *end) {
    return !memchr(name, ' ', end - name) &&
           (!is_capital(*name) || memchr(name, '_', end - name) || scanner->qualifier);
}

// A key may also head the settings that follow it.
static bool lacks_value(const ProseScanner *scanner, const char *value) {
    if (*value != '\n') return !*value || is_one_of(*value, ",;&}");
    return scanner->statements->numbers && value[1] != ' ';
}

// The Mandelbrot set may be on beside another formula, as the other plane than the Julia set's.
static void state_switch(ProseScanner *scanner, const Name *name, const char *text, bool on) {
    Statements *statements = scanner->statements;
    if (is_julia(name))
        state_words(scanner, &statements->julia, text, on ? "on" : "off", scanner->in_comment ? IN_COMMENT : LABELLED);
    else if (on && name->formula)
        state_formula(scanner, text, name->formula, strcmp(name->formula, "mandelbrot") != 0);
    else if (on)
        statements->unsupported = text;
}

// A key that is not plainly on asks for its formula only by a guess, and without a value not at all.
static const char *scan_name(ProseScanner *scanner, const char *text, bool labelled) {
    for (const Name *name = names; name < names + COUNT_OF(names); name++) {
        const char *end = past_phrase(text, name->words);
        if (!end) continue;
        if (text_starts_with(end, "set")) end += strlen("set");
        bool on = false;
        char mark = '\0';
        const char *value = value_after(end, &mark);
        bool may_be_switch =
            !name->is_everyday || (name->formula && preset_find(name->formula) < 0); // not "lambda = 1"
        const char *switched = !labelled && may_be_switch ? scan_switch(value, &on) : NULL;
        if (switched && (mark || is_option(scanner, text) || (!on && text_ends_line(switched)))) {
            state_switch(scanner, name, text, on);
            return switched;
        }
        if (is_letter(*end) || (name->is_everyday && !labelled && !has_context(scanner, name, text, end))) continue;
        bool is_key =
            !labelled && !is_julia(name) && (mark == '=' || (mark == ':' && is_identifier(scanner, text, end)));
        if (!labelled && (!name->formula || (is_key && lacks_value(scanner, value)))) {
            statements_note_unread(scanner->statements, text);
            return NULL;
        }
        scanner->statements->doubts_formula |= is_key;
        return state_name(scanner, name, text, end, labelled);
    }
    return NULL;
}

const char *scan_formula(ProseScanner *scanner, const char *text) {
    static const char *const degrees[][2] = {{"quadratic", "2"}, {"cubic", "3"}, {"quartic", "4"}, {"quintic", "5"}};
    bool labelled = text == scanner->formula_at && !scanner->in_comment;
    if (scanner->qualifier == QUALIFIER_OTHER) return NULL;
    for (int index = 0; index < COUNT_OF(degrees); index++) {
        const char *rest = past_phrase(text, degrees[index][0]);
        const char *end = rest ? scan_name(scanner, rest + strspn(rest, " "), labelled) : NULL;
        if (end && scan_power(scanner, text, degrees[index][1])) return end;
    }
    const char *end = scan_polynomial(scanner, text);
    if (!end) end = scan_equation(scanner, equation_past_left_side(text));
    return end ? end : scan_name(scanner, text, labelled);
}
