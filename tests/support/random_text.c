#include "support/random_text.h"

#include <string.h>

typedef int MpcUnary(mpc_ptr, mpc_srcptr, mpc_rnd_t);
typedef int MpcBinary(mpc_ptr, mpc_srcptr, mpc_srcptr, mpc_rnd_t);

#define REAL_FUNCTION(name, function)                                                                                  \
    static int name(mpc_ptr result, mpc_srcptr a, mpc_rnd_t rounding) {                                                \
        mpc_set_ui(result, 0, rounding);                                                                               \
        return function(mpc_realref(result), a, MPFR_RNDN);                                                            \
    }

REAL_FUNCTION(real_part, mpc_real)
REAL_FUNCTION(imaginary_part, mpc_imag)
REAL_FUNCTION(modulus, mpc_abs)
REAL_FUNCTION(argument, mpc_arg)

static int floors(mpc_ptr result, mpc_srcptr a, mpc_rnd_t rounding) {
    (void)rounding;
    return mpfr_floor(mpc_realref(result), mpc_realref(a)) | mpfr_floor(mpc_imagref(result), mpc_imagref(a));
}

static int cube(mpc_ptr result, mpc_srcptr a, mpc_rnd_t rounding) {
    return mpc_pow_si(result, a, 3, rounding);
}

static int inverse_square(mpc_ptr result, mpc_srcptr a, mpc_rnd_t rounding) {
    return mpc_pow_si(result, a, -2, rounding);
}

static int times_i(mpc_ptr result, mpc_srcptr a, mpc_rnd_t rounding) {
    return mpc_mul_i(result, a, 1, rounding);
}

static int is_less(mpc_ptr result, mpc_srcptr a, mpc_srcptr b, mpc_rnd_t rounding) {
    return mpc_set_ui(result, mpfr_less_p(mpc_realref(a), mpc_realref(b)) != 0, rounding);
}

static int least(mpc_ptr result, mpc_srcptr a, mpc_srcptr b, mpc_rnd_t rounding) {
    return mpc_set(result, mpfr_less_p(mpc_realref(b), mpc_realref(a)) ? b : a, rounding);
}

// A $ stands for an operand. The names come first, and then a number. The one row with three operands is a choice.
static const struct {
    const char *form;
    MpcUnary *unary;
    MpcBinary *binary;
} kinds[] = {
    {.form = "z"},
    {.form = "c"},
    {.form = "y"},
    {.form = "n"},
    {.form = "#"},
    {"($ + $)", .binary = mpc_add},
    {"($ - $)", .binary = mpc_sub},
    {"($*$)", .binary = mpc_mul},
    {"($/$)", .binary = mpc_div},
    {"($^$)", .binary = mpc_pow},
    {"($ < $)", .binary = is_less},
    {"min($, $)", .binary = least},
    {.form = "if($ >= 0.25, $, $)"},
    {"(-$)", .unary = mpc_neg},
    {"($^2)", .unary = mpc_sqr},
    {"($^3)", .unary = cube},
    {"($^-2)", .unary = inverse_square},
    {"(i*$)", .unary = times_i},
    {"conj($)", .unary = mpc_conj},
    {"re($)", .unary = real_part},
    {"im($)", .unary = imaginary_part},
    {"|$|", .unary = modulus},
    {"arg($)", .unary = argument},
    {"floor($)", .unary = floors},
    {"sqrt($)", .unary = mpc_sqrt},
    {"exp($)", .unary = mpc_exp},
    {"log($)", .unary = mpc_log},
    {"sin($)", .unary = mpc_sin},
    {"cos($)", .unary = mpc_cos},
    {"tan($)", .unary = mpc_tan},
    {"sinh($)", .unary = mpc_sinh},
    {"cosh($)", .unary = mpc_cosh},
    {"tanh($)", .unary = mpc_tanh},
    {"asin($)", .unary = mpc_asin},
    {"acos($)", .unary = mpc_acos},
    {"atan($)", .unary = mpc_atan},
    {"asinh($)", .unary = mpc_asinh},
    {"acosh($)", .unary = mpc_acosh},
    {"atanh($)", .unary = mpc_atanh},
};

enum { NUMBER_KIND = RANDOM_NAMES, FIRST_OPERATION, ARITHMETIC_KINDS = 4 };

static int operand_count(int kind) {
    int count = 0;
    for (const char *at = kinds[kind].form; *at; at++) count += *at == '$';
    return count;
}

static int add_term(RandomText *text, Random *random, int depth) {
    static const int leaves[] = {0, 0, 0, 1, 1, 2, 3, NUMBER_KIND, NUMBER_KIND};
    static const char *const numbers[] = {"1", "2", "0.5", "3", "0.3", "1.7", "2.5"};
    int index = text->count++, choices = random_below(random, 2) ? ARITHMETIC_KINDS : COUNT_OF(kinds) - FIRST_OPERATION;
    RandomTerm *term = &text->terms[index];
    bool is_leaf = depth == 0 || (index && random_below(random, 6) == 0);
    term->kind =
        is_leaf ? leaves[random_below(random, COUNT_OF(leaves))] : FIRST_OPERATION + random_below(random, choices);
    snprintf(term->number, sizeof term->number, "%s", numbers[random_below(random, COUNT_OF(numbers))]);
    for (int i = 0; i < operand_count(term->kind); i++) term->operands[i] = add_term(text, random, depth - 1);
    return index;
}

void random_text_make(RandomText *text, Random *random, int depth) {
    text->count = 0;
    add_term(text, random, depth);
}

static void write_term(const RandomText *text, const RandomTerm *term, TextBuffer *out) {
    const int *operand = term->operands;
    for (const char *at = kinds[term->kind].form; *at; at++) {
        if (*at == '$')
            write_term(text, &text->terms[*operand++], out);
        else
            text_append(out, "%s", *at == '#' ? term->number : (char[]){*at, '\0'});
    }
}

void random_text_write(const RandomText *text, TextBuffer *out) {
    write_term(text, text->terms, out);
}

// MPC would tell -0 from 0, and takes very long over parts of very unlike size.
static bool tidy(mpc_ptr value, Random *noise) {
    double size = hypot(mpfr_get_d(mpc_realref(value), MPFR_RNDN), mpfr_get_d(mpc_imagref(value), MPFR_RNDN));
    bool usable = size < 1e60;
    for (int i = 0; i < 2; i++) {
        mpfr_ptr part = i ? mpc_imagref(value) : mpc_realref(value);
        if (noise) mpfr_add_d(part, part, random_between(noise, -0x1p-44, 0x1p-44) * size, MPFR_RNDN);
        if (mpfr_zero_p(part)) mpfr_set_zero(part, 1);
        usable = usable && (mpfr_zero_p(part) || mpfr_get_exp(part) > -200);
    }
    return usable;
}

static bool is_exponential(const char *form) {
    return *form != 'a' && (strstr(form, "sin") || strstr(form, "cos") || strstr(form, "tan") || strstr(form, "^$"));
}

static bool apply_term(const RandomTerm *term, mpc_ptr result, mpc_t *operands, mpc_t names[RANDOM_NAMES]) {
    int count = operand_count(term->kind);
    for (int i = 0; is_exponential(kinds[term->kind].form) && i < count; i++)
        if (mpfr_cmpabs_ui(mpc_realref(operands[i]), 100) > 0 || mpfr_cmpabs_ui(mpc_imagref(operands[i]), 100) > 0)
            return false;
    if (term->kind < NUMBER_KIND) mpc_set(result, names[term->kind], MPC_RNDNN);
    if (term->kind == NUMBER_KIND) mpc_set_str(result, term->number, 10, MPC_RNDNN);
    if (count == 1) kinds[term->kind].unary(result, operands[0], MPC_RNDNN);
    if (count == 2) kinds[term->kind].binary(result, operands[0], operands[1], MPC_RNDNN);
    if (count == 3) mpc_set(result, operands[mpfr_cmp_d(mpc_realref(operands[0]), 0.25) >= 0 ? 1 : 2], MPC_RNDNN);
    return true;
}

static bool value_of(const RandomText *text, const RandomTerm *term, mpc_ptr result, mpc_t names[RANDOM_NAMES],
                     Random *noise) {
    mpc_t operands[3];
    int count = operand_count(term->kind);
    bool usable = true;
    for (int i = 0; i < count; i++) {
        mpc_init2(operands[i], mpc_get_prec(result));
        usable = usable && value_of(text, &text->terms[term->operands[i]], operands[i], names, noise);
    }
    usable = usable && apply_term(term, result, operands, names) && tidy(result, noise);
    for (int i = 0; i < count; i++) mpc_clear(operands[i]);
    return usable;
}

bool random_text_value(const RandomText *text, mpc_ptr result, mpc_t names[RANDOM_NAMES], Random *noise) {
    return value_of(text, text->terms, result, names, noise);
}
