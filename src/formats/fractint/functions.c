#include "formats/fractint/functions.h"

#include <stdlib.h>

#include "formula/parser.h"
#include "text/text.h"

// # stands for the argument, and @ for it in any brackets that it needs.
typedef struct {
    const char *text;
    Precedence binds;
} CallPattern;

struct FrmFunction {
    const char *name;
    CallPattern any, of_real; // the second if there is a shorter one
    enum { GIVES_COMPLEX, KEEPS_REAL, GIVES_REAL } range;
    bool has_flats; // it may be 0 over a whole region
};

#define CALL(text)                                                                                                     \
    { text, BINDS_WHOLE }
#define TRUNCATED(part) "if(" part " < 0, -floor(-" part "), floor(" part "))"

static const FrmFunction functions[] = {
    {"sin", CALL("sin(#)"), .range = KEEPS_REAL},
    {"cos", CALL("cos(#)"), .range = KEEPS_REAL},
    {"cosxx", CALL("conj(cos(#))"), .range = KEEPS_REAL},
    {"tan", CALL("tan(#)"), .range = KEEPS_REAL},
    {"cotan", {"1/tan(#)", BINDS_PRODUCT}, .range = KEEPS_REAL},
    {"sinh", CALL("sinh(#)"), .range = KEEPS_REAL},
    {"cosh", CALL("cosh(#)"), .range = KEEPS_REAL},
    {"tanh", CALL("tanh(#)"), .range = KEEPS_REAL},
    {"cotanh", {"1/tanh(#)", BINDS_PRODUCT}, .range = KEEPS_REAL},
    {"exp", CALL("exp(#)"), .range = KEEPS_REAL},
    {"log", CALL("log(#)"), .range = GIVES_COMPLEX},
    {"sqrt", CALL("sqrt(#)"), .range = GIVES_COMPLEX},
    {"asin", CALL("asin(#)"), .range = GIVES_COMPLEX},
    {"acos", {"-i*log(@ + sqrt(@^2 - 1))", BINDS_PRODUCT}, .range = GIVES_COMPLEX},
    {"atan", CALL("atan(#)"), .range = KEEPS_REAL},
    {"asinh", CALL("asinh(#)"), .range = KEEPS_REAL},
    {"acosh", CALL("log(@ + sqrt(@^2 - 1))"), .range = GIVES_COMPLEX},
    {"atanh", CALL("atanh(#)"), .range = GIVES_COMPLEX},
    {"conj", CALL("conj(#)"), .range = KEEPS_REAL},
    {"abs", {"abs(re(#)) + i*abs(im(#))", BINDS_SUM}, CALL("abs(#)"), .range = KEEPS_REAL},
    {"cabs", CALL("abs(#)"), .range = GIVES_REAL},
    {"flip", {"i*conj(#)", BINDS_PRODUCT}, {"i*@", BINDS_PRODUCT}, .range = GIVES_COMPLEX},
    {"real", CALL("re(#)"), .range = GIVES_REAL, .has_flats = true},
    {"imag", CALL("im(#)"), .range = GIVES_REAL, .has_flats = true},
    {"floor", CALL("floor(#)"), .range = KEEPS_REAL, .has_flats = true},
    {"ceil", {"-floor(-@)", BINDS_SIGN}, .range = KEEPS_REAL, .has_flats = true},
    {"round", CALL("floor(@ + 0.5 + 0.5i)"), CALL("floor(@ + 0.5)"), KEEPS_REAL, true},
    {"trunc", {TRUNCATED("re(#)") " + i*" TRUNCATED("im(#)"), BINDS_SUM}, CALL(TRUNCATED("@")), KEEPS_REAL, true},
    // These are plain arithmetic.
    {.name = "sqr"},
    {.name = "ident"},
    {.name = "recip"},
    {.name = "zero"},
    {.name = "one"},
};

const FrmFunction *frm_function_named(const char *name, size_t length, bool chosen) {
    if (!chosen && word_is_listed(name, length, "ident recip zero one")) return NULL;
    for (const FrmFunction *function = functions; function < functions + COUNT_OF(functions); function++)
        if (word_is_listed(name, length, function->name)) return function;
    return NULL;
}

bool frm_function_is(const FrmFunction *function, const char *names) {
    return word_is_listed(function->name, strlen(function->name), names);
}

static const char *fill_in(TermWriter *writer, const char *pattern, Term argument) {
    const char *text = "";
    for (size_t length; pattern[length = strcspn(pattern, "#@")]; pattern += length + 1)
        text = writer_format(writer, "%s%.*s%s", text, (int)length, pattern,
                             term_within(writer, argument, pattern[length] == '@' ? BINDS_WHOLE : BINDS_OR));
    return writer_format(writer, "%s%s", text, pattern);
}

// Not a number if it has none.
static Complex value_at(TermWriter *writer, const FrmFunction *function, Complex argument) {
    if (frm_function_is(function, "conj")) return complex_conjugate(argument);
    Term number = term_number(writer, argument);
    if (frm_function_is(function, "log sqrt")) number = term_beside_cut(writer, number);
    Complex value;
    return constant_parse(&value, fill_in(writer, function->any.text, number), &(Mistake){0}) ? value
                                                                                              : (Complex){NAN, NAN};
}

static Term call_by_pattern(TermWriter *writer, const FrmFunction *function, Term argument) {
    CallPattern pattern = argument.real && function->of_real.text ? function->of_real : function->any;
    if (strpbrk(strpbrk(pattern.text, "#@") + 1, "#@")) argument = term_repeatable(writer, argument);
    Term result = {fill_in(writer, pattern.text, argument), pattern.binds,
                   .nonzero = argument.nonzero && !function->has_flats && !writer->in_loop, .value = {1, 0}};
    if (argument.constant)
        result = term_constant(result.text, result.binds, value_at(writer, function, argument.value));
    result.real = function->range == GIVES_REAL || (function->range == KEEPS_REAL && argument.real);
    result.z_use = argument.z_use;
    result.stale = argument.stale;
    return result;
}

Term frm_function_call(TermWriter *writer, const FrmFunction *function, Term argument) {
    Term number = term_number(writer, (Complex){!frm_function_is(function, "zero"), 0});
    if (frm_function_is(function, "zero one")) return number;
    if (frm_function_is(function, "recip")) return term_arithmetic(writer, number, '/', argument);
    if (frm_function_is(function, "ident")) return argument;
    if (frm_function_is(function, "sqr")) return term_square(writer, argument);
    if (!frm_function_is(function, "log sqrt")) return call_by_pattern(writer, function, argument);
    bool needs_guard = frm_function_is(function, "log") && !argument.nonzero;
    if (needs_guard) argument = term_repeatable(writer, argument);
    Term result = call_by_pattern(writer, function, term_beside_cut(writer, argument));
    return needs_guard ? term_zero_at_zero(writer, argument, result) : result;
}
