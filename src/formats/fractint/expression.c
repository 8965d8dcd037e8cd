#include "formats/fractint/expression.h"

#include <float.h>

#include "formats/fractint/compact.h"
#include "text/number.h"
#include "text/text.h"

#define LAST_SQUARE "lastsqr"

typedef enum { LEVEL_LOGIC, LEVEL_COMPARISON, LEVEL_SUM, LEVEL_PRODUCT, LEVEL_POWER } OperatorLevel;

static bool starts_number(const char *text) {
    return frm_number_length(text + (*text == '-'));
}

static double parse_real(FrmTranslator *translator) {
    double sign = translator_accept(translator, "-") ? -1 : 1, size = 0;
    size_t length = frm_number_length(translator->at);
    const char *digits = writer_format(&translator->writer, "%.*s", (int)length, translator->at);
    translator->at += length;
    Error error;
    if (!number_read_double(&size, digits, 0, DBL_MAX / 2, &error)) translator_fail(translator, "%s", error.message);
    return sign * size;
}

static Term parse_number(FrmTranslator *translator) {
    Complex value = {parse_real(translator), 0};
    if (translator_accept(translator, PAIR_MARK)) value.im = parse_real(translator);
    return term_number(&translator->writer, value);
}

// The opening one has been passed.
static Term parse_up_to(FrmTranslator *translator, const char *closer) {
    Term inside = frm_parse_value(translator);
    if (translator_accept(translator, closer)) return inside;
    return translator_refuse_text(translator, *closer == ')' ? "a ) is missing" : "a | is missing");
}

static Term parse_call(FrmTranslator *translator, const char *name, size_t length) {
    TermWriter *writer = &translator->writer;
    bool is_chosen = word_is_listed(name, length, "fn1 fn2 fn3 fn4");
    const FrmFunction *function =
        is_chosen ? translator->source->functions[name[2] - '1'] : frm_function_named(name, length, false);
    if (word_is_listed(name, length, "srand")) return translator_fail(translator, "srand depends on the pixels before");
    if (!function) return translator_fail(translator, "Fractint has no function %.*s", (int)MIN(length, 30), name);
    Term argument = parse_up_to(translator, ")");
    if (frm_function_is(function, "sqr") && strstr(writer->source, LAST_SQUARE)) {
        argument = term_repeatable(writer, argument);
        translator_assign(translator, LAST_SQUARE, strlen(LAST_SQUARE), term_norm(writer, argument));
    }
    return frm_function_call(writer, function, argument);
}

static Term parse_name(FrmTranslator *translator) {
    const char *name = translator->at;
    size_t length = frm_name_length(name);
    translator->at += length;
    if (translator_accept(translator, "(")) return parse_call(translator, name, length);
    Term value = translator_read(translator, name, length);
    // A call later in the statement may change it before the statement is written.
    const char *rest = translator->at;
    bool may_change = word_is_listed(name, length, LAST_SQUARE) && memchr(rest, '(', strcspn(rest, ",:"));
    return may_change ? term_named(&translator->writer, value, "t") : value;
}

static Term parse_operand(FrmTranslator *translator) {
    if (translator_accept(translator, "(")) return parse_up_to(translator, ")");
    translator->may_assign = false;
    if (starts_number(translator->at)) return parse_number(translator);
    if (frm_name_length(translator->at)) return parse_name(translator);
    if (translator_accept(translator, "|")) return term_norm(&translator->writer, parse_up_to(translator, "|"));
    return translator_refuse_text(translator, "a value is missing");
}

// Before a bar or another minus, Fractint applies a minus too early: to the value that it worked out last.
static Term parse_signed(FrmTranslator *translator) {
    while (!starts_number(translator->at) && translator_accept(translator, "-")) {
        translator->may_assign = false;
        if (starts_number(translator->at) || !is_one_of(*translator->at, "-|"))
            return term_negative(&translator->writer, parse_operand(translator));
        if (translator->waiting) *translator->waiting = term_negative(&translator->writer, *translator->waiting);
    }
    return parse_operand(translator);
}

// NULL if none of that level follows.
static const char *accept_operator(FrmTranslator *translator, OperatorLevel level) {
    static const char *const signs[][7] = {
        {"&&", "||"}, {"<=", ">=", "==", "!=", "<", ">"}, {"+", "-"}, {"*", "/"}, {"^"}};
    for (const char *const *sign = signs[level]; *sign; sign++)
        if (translator_accept(translator, *sign)) return *sign;
    return NULL;
}

static Term parse_exponent(FrmTranslator *translator) {
    return is_one_of(*translator->at, "-|") ? translator_refuse_text(translator, "an exponent needs brackets")
                                            : parse_operand(translator);
}

static Term apply(TermWriter *writer, OperatorLevel level, Term a, const char *sign, Term b) {
    switch (level) {
    case LEVEL_LOGIC: return term_logic(writer, a, *sign == '&' ? BINDS_AND : BINDS_OR, b);
    case LEVEL_COMPARISON: return term_comparison(writer, a, sign, b);
    case LEVEL_POWER: return term_power(writer, a, b);
    default: return term_arithmetic(writer, a, *sign, b);
    }
}

static Term parse_level(FrmTranslator *translator, OperatorLevel level) {
    Term left = level == LEVEL_POWER ? parse_signed(translator) : parse_level(translator, level + 1);
    Term *outer = translator->waiting;
    translator->waiting = &left;
    for (const char *sign; (sign = accept_operator(translator, level));) {
        Term right = level == LEVEL_POWER ? parse_exponent(translator) : parse_level(translator, level + 1);
        left = apply(&translator->writer, level, left, sign, right);
    }
    translator->waiting = outer;
    return left;
}

static Term parse_assignment(FrmTranslator *translator) {
    const char *name = translator->at;
    size_t length = frm_name_length(name);
    if (!length || name[length] != '=' || name[length + 1] == '=') return parse_level(translator, LEVEL_LOGIC);
    if (!translator->may_assign) return translator_refuse_text(translator, "nothing can be assigned");
    translator->at += length + 1;
    return translator_assign(translator, name, length, frm_parse_value(translator));
}

Term frm_parse_value(FrmTranslator *translator) {
    Term value = translator_nest(translator) ? parse_assignment(translator) : (Term){"", .binds = BINDS_WHOLE};
    translator->nesting--;
    return value;
}
