#include "formats/fractint/term.h"

#include <stdarg.h>
#include <stdlib.h>

#include "base/memory.h"
#include "text/number.h"
#include "text/text.h"

enum { MOST_KEPT_BYTES = 8 << 20, LONGEST_REPEATED = 12 };

Numeral numeral(double number) {
    Numeral written = {""};
    char *text = number_write(wide_from(number));
    if (text) snprintf(written.text, sizeof written.text, "%s", text);
    free(text);
    return written;
}

const char *writer_format(TermWriter *writer, const char *format, ...) {
    if (writer->error.status != STATUS_OK) return "";
    char **texts = array_reserve(writer->texts, &writer->text_capacity, writer->text_count + 1, sizeof *texts), *text;
    if (texts) writer->texts = texts;
    va_list arguments;
    va_start(arguments, format);
    int length = texts ? vasprintf(&text, format, arguments) : -1;
    va_end(arguments);
    if (length < 0) return (void)FAIL_MEMORY(&writer->error), "";
    writer->text_bytes += (size_t)length;
    if (writer->text_bytes > MOST_KEPT_BYTES) error_format(&writer->error, STATUS_BAD_INPUT, "it is too long");
    return texts[writer->text_count++] = text;
}

void writer_forget(TermWriter *writer) {
    while (writer->text_count) free(writer->texts[--writer->text_count]);
    free(writer->texts);
    writer->texts = NULL;
    writer->text_capacity = writer->text_bytes = 0;
    writer->new_names = 0;
}

void writer_assign(TermWriter *writer, const char *name, const char *text) {
    if (writer->lines) text_append(writer->lines, "%s = %s\n", name, text);
}

Term term_constant(const char *text, Precedence binds, Complex value) {
    return (Term){text, binds, .constant = isfinite(value.re) && isfinite(value.im),
                  .nonzero = value.re != 0 || value.im != 0, .value = value};
}

Term term_number(TermWriter *writer, Complex value) {
    Numeral re = numeral(value.re), im = numeral(fabs(value.im));
    if (value.im == 0) {
        Term real = term_constant(writer_format(writer, "%s", re.text), value.re < 0 ? BINDS_SIGN : BINDS_WHOLE, value);
        real.real = true;
        return real;
    }
    const char *times = fabs(value.im) == 1 ? "" : im.text;
    if (value.re == 0)
        return term_constant(writer_format(writer, "%s%si", value.im < 0 ? "-" : "", times), BINDS_PRODUCT, value);
    return term_constant(writer_format(writer, "%s %c %si", re.text, value.im < 0 ? '-' : '+', times), BINDS_SUM,
                         value);
}

const char *term_within(TermWriter *writer, Term term, Precedence binds) {
    return term.binds >= binds ? term.text : writer_format(writer, "(%s)", term.text);
}

Term term_called(Term term, const char *name) {
    term.text = name;
    term.binds = BINDS_WHOLE;
    term.opposite = NULL;
    return term;
}

Term term_named(TermWriter *writer, Term term, const char *stem) {
    if (!writer->lines) return term_called(term, stem);
    const char *name;
    do name = writer_format(writer, "%s%d", stem, ++writer->new_names);
    while (*name && strstr(writer->source, name));
    writer_assign(writer, name, term.text);
    return term_called(term, name);
}

Term term_repeatable(TermWriter *writer, Term term) {
    return strlen(term.text) > LONGEST_REPEATED ? term_named(writer, term, "t") : term;
}

// What follows from the operands for any operator. `value` is what it makes of theirs.
static Term combined(TermWriter *writer, Term a, const char *sign, Precedence binds, Term b, Complex value) {
    bool chains = binds != BINDS_COMPARISON && binds != BINDS_POWER;
    const char *left = term_within(writer, a, binds + !chains);
    const char *right = term_within(writer, b, b.binds == BINDS_SIGN && binds >= BINDS_SUM ? BINDS_WHOLE : binds + 1);
    const char *space = binds < BINDS_PRODUCT ? " " : "";
    Term result = term_constant(writer_format(writer, "%s%s%s%s%s", left, space, sign, space, right), binds, value);
    result.constant &= a.constant && b.constant;
    result.nonzero &= result.constant;
    result.z_use = MAX(a.z_use, b.z_use);
    result.stale = a.stale ? a.stale : b.stale;
    return result;
}

Term term_negative(TermWriter *writer, Term a) {
    a = term_called(a, writer_format(writer, "-%s", term_within(writer, a, BINDS_POWER)));
    a.binds = BINDS_SIGN;
    a.value = (Complex){-a.value.re, a.constant || a.real ? -a.value.im : -0.0};
    return a;
}

// In a loop, products and powers can dwindle to 0.
Term term_square(TermWriter *writer, Term a) {
    Term square =
        combined(writer, a, "^", BINDS_POWER, term_number(writer, (Complex){2, 0}), complex_times(a.value, a.value));
    square.real = a.real;
    square.nonzero |= a.nonzero && !writer->in_loop;
    return square;
}

Term term_norm(TermWriter *writer, Term a) {
    if (!a.real) a = term_called(a, writer_format(writer, strchr(a.text, '|') ? "abs(%s)" : "|%s|", a.text));
    a.real = true;
    Term norm = term_square(writer, a);
    norm.value = (Complex){a.constant ? a.value.re * a.value.re + a.value.im * a.value.im : 1, 0};
    norm.nonzero = a.constant ? norm.value.re != 0 : norm.nonzero;
    return norm;
}

static Complex apply_sign(Complex a, char sign, Complex b) {
    if (sign == '+') return complex_add(a, b);
    if (sign == '-') return complex_sub(a, b);
    double norm = b.re * b.re + b.im * b.im;
    return complex_times(a, sign == '*' ? b : (Complex){b.re / norm, -b.im / norm});
}

static bool is_zero(Term term) {
    return term.constant && !term.nonzero && !term.stale;
}

Term term_arithmetic(TermWriter *writer, Term a, char sign, Term b) {
    bool adds = sign == '+' || sign == '-', has_constant = a.constant || b.constant;
    Term result = combined(writer, a, (char[]){sign, '\0'}, adds ? BINDS_SUM : BINDS_PRODUCT, b,
                           apply_sign(a.value, sign, b.value));
    result.real = a.real && b.real;
    if (sign == '*' && (is_zero(a) || is_zero(b))) result.stale = NULL;
    if (result.constant) return result;
    // Real terms may be counters, and a difference may be of equals.
    result.nonzero = adds ? (a.nonzero || b.nonzero) && !result.real && (sign == '+' || has_constant)
                          : a.nonzero && b.nonzero && (has_constant || !writer->in_loop);
    return result;
}

static Complex raise_as_fractint(Complex base, Complex exponent) {
    if (base.re == 0 && base.im == 0) return (Complex){0, 0};
    Complex logarithm = {log(base.re * base.re + base.im * base.im) / 2, atan2(base.im, base.re)};
    Complex product = complex_times(logarithm, exponent);
    return (Complex){exp(product.re) * cos(product.im), exp(product.re) * sin(product.im)};
}

Term term_power(TermWriter *writer, Term base, Term exponent) {
    Complex by = exponent.value;
    bool is_whole = exponent.constant && by.im == 0 && by.re == floor(by.re);
    bool is_safe = base.nonzero || (exponent.constant && by.re > 0);
    if (!is_safe) base = term_repeatable(writer, base);
    Term power = combined(writer, is_whole ? base : term_beside_cut(writer, base), "^", BINDS_POWER, exponent,
                          raise_as_fractint(base.value, by));
    power.nonzero |= base.nonzero && !writer->in_loop;
    return is_safe ? power : term_zero_at_zero(writer, base, power);
}

static Term test_of(TermWriter *writer, Term a, const char *sign, Precedence binds, Term b, bool holds) {
    Term test = combined(writer, a, sign, binds, b, (Complex){holds, 0});
    test.real = true;
    return test;
}

// What is not a number fails a test and its reverse alike, but an orbit ends anyway once z is no number.
Term term_comparison(TermWriter *writer, Term a, const char *sign, Term b) {
    static const char *const signs[] = {"<", "<=", "==", "!=", ">", ">="}; // each mirrors its reverse
    double x = a.value.re, y = b.value.re;
    const bool holds[] = {x<y, x <= y, x == y, x != y, x> y, x >= y};
    int which = name_index(sign, signs, COUNT_OF(signs));
    Term test = test_of(writer, a, sign, BINDS_COMPARISON, b, holds[which]);
    if (is_one_of(*sign, "=!") || (strcmp(a.text, "|z|^2") == 0 && b.constant))
        test.opposite = test_of(writer, a, signs[COUNT_OF(signs) - 1 - which], BINDS_COMPARISON, b, false).text;
    return test;
}

Term term_logic(TermWriter *writer, Term a, Precedence binds, Term b) {
    bool first = a.value.re != 0, second = b.value.re != 0;
    return binds == BINDS_AND ? test_of(writer, a, "and", binds, b, first && second)
                              : test_of(writer, a, "or", binds, b, first || second);
}

Term term_not(TermWriter *writer, Term test) {
    Term reverse = term_constant(test.opposite, BINDS_COMPARISON, (Complex){test.value.re == 0, 0});
    if (!test.opposite) {
        reverse.text = writer_format(writer, "not %s", term_within(writer, test, BINDS_WHOLE));
        reverse.binds = BINDS_NOT;
    }
    reverse.constant = test.constant;
    reverse.z_use = test.z_use;
    return reverse;
}

Term term_choice(TermWriter *writer, Term test, Term yes, Term no) {
    return (Term){writer_format(writer, "if(%s, %s, %s)", test.text, yes.text, no.text),
                  BINDS_WHOLE,
                  .real = yes.real && no.real,
                  .nonzero = yes.nonzero && no.nonzero,
                  .z_use = MAX(test.z_use, MAX(yes.z_use, no.z_use)),
                  .value = {1, 0}};
}

Term term_beside_cut(TermWriter *writer, Term a) {
    const double rounding = 1e-13;
    writer->loop_has_cut |= writer->in_loop && !a.constant;
    bool is_on_cut = a.constant ? fabs(a.value.im) < -a.value.re * rounding : a.real || a.binds == BINDS_SIGN;
    if (is_on_cut && a.constant && a.value.im != 0) a = term_called(a, writer_format(writer, "re(%s)", a.text));
    if (!is_on_cut || !signbit(a.value.im)) return a;
    a = term_called(a, writer_format(writer, "%s - 1e-99i", term_within(writer, a, BINDS_SUM)));
    a.binds = BINDS_SUM;
    a.real = false;
    return a;
}

Term term_zero_at_zero(TermWriter *writer, Term argument, Term result) {
    if (argument.nonzero) return result;
    if (argument.constant) result = term_constant("0", BINDS_WHOLE, (Complex){0, 0});
    const char *size = argument.real ? term_within(writer, argument, BINDS_SUM) : term_norm(writer, argument).text;
    if (argument.stale) result.stale = argument.stale;
    return argument.constant ? result
                             : term_called(result, writer_format(writer, "if(%s == 0, 0, %s)", size, result.text));
}
