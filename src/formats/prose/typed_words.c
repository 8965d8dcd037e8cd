#include "formats/prose/typed_words.h"

#include <stdlib.h>

#include "formats/prose/equation.h"
#include "formats/prose/scanner.h"
#include "formula/parser.h"
#include "formula/presets.h"
#include "text/text.h"
#include "view/typed_formula.h"

#define NOT_TAKEN "\"%.60s\" is not taken as the formula"

// Each is parsed, which a long text must not make slow.
enum { MOST_EQUATIONS = 12, MOST_VALUES = 24 };

typedef struct {
    const char *start, *end; // of the name and the value together
    const char *value;
    int length;
    bool is_option;
} LabelledPart;

// "--name VALUE", or "name = VALUE" where a clause starts.
static bool scan_part(LabelledPart *given, const char *text, const char *at, size_t length) {
    const char *before = at, *mark = at + length + strspn(at + length, QUOTES " ");
    while (before > text && is_one_of(before[-1], QUOTES " *>")) before--;
    bool is_option = at - text >= 2 && text_starts_with(at - 2, "--");
    if (is_option ? !is_one_of(at[length], " =") : !is_one_of(*mark, ":=")) return false;
    if (!is_option && before > text && !is_one_of(before[-1], "\n,;{-")) return false;
    const char *value = skip_spaces(is_option ? at + length + 1 : mark + 1), quote[] = {*value, '\0'};
    bool quoted = is_one_of(*value, QUOTES);
    size_t size = strcspn(value + quoted, quoted ? quote : is_option ? BLANKS : "\n");
    value += quoted;
    *given = (LabelledPart){is_option ? at - 2 : at, value + size + (quoted && value[size]), value,
                            (int)MIN(size, MOST_SOURCE_BYTES + 1), is_option};
    return size > 0;
}

static bool find_part(LabelledPart *given, const char *text, const char *from, SourcePart part) {
    const char *name = source_part_name(part);
    for (const char *at = from; *at; at = past_name(at))
        if (text_starts_with(at, name) && scan_part(given, text, at, strlen(name))) return true;
    return false;
}

static void blank(char *text, ptrdiff_t length) {
    for (char *at = text; at < text + length; at++) *at = *at == '\n' ? '\n' : ' ';
}

// Parameters add up. False for a part that is too long.
static bool add_part(FormulaSource **source, SourcePart part, const char *value, int length) {
    const char *before = part == SOURCE_PARAMETERS ? source_text(*source, part) : "";
    char *text = text_format("%s%s%.*s", before, *before ? "; " : "", length, value);
    bool added = text && source_set(source, part, text_trim(text), &(Error){0});
    free(text);
    return added;
}

// Any program's settings may have a "start", so without a step only options count.
static void lift_parts(TypedWords *words, char *text, bool has_step) {
    for (SourcePart part = 0; part < SOURCE_PARTS; part++) {
        LabelledPart given = {.end = text};
        for (int i = 0; part != SOURCE_STEP && i < MOST_VALUES && find_part(&given, text, given.end, part); i++) {
            if ((!given.is_option && !has_step) || !add_part(&words->source, part, given.value, given.length)) continue;
            words->places[part] = given.start - text;
            blank(text + words->places[part], given.end - given.start);
        }
    }
}

// The clause is "NAME = VALUE". A start may be c.
static bool add_value(FormulaSource **source, SourcePart part, const char *clause) {
    const char *value = skip_spaces(strchr(clause, '=') + 1);
    if (part == SOURCE_START ? strcmp(value, "c") != 0 && !constant_parse(&(Complex){0, 0}, value, &(Mistake){0})
                             : !parameters_check(clause, &(Mistake){0}))
        return false;
    const char *text = part == SOURCE_START ? value : clause;
    return add_part(source, part, text, (int)strlen(text));
}

// "a = 0.5 + 0.3i" anywhere in the text, with as many words of the clause as make a value.
static bool lift_value(TypedWords *words, char *text, Token name, SourcePart part) {
    enum { MOST_LENGTH = 200 };
    int tries = 0;
    for (const char *at = text; *at && tries < MOST_VALUES; at = past_name(at)) {
        if (*at != *name.text || !tokens_match(token_first(at), name) || *skip_spaces(at + name.length) != '=')
            continue;
        char clause[MOST_LENGTH];
        snprintf(clause, sizeof clause, "%.*s", (int)strcspn(at, ",;\n"), at);
        const char *sign = strchr(clause, '=');
        for (char *end = clause + strlen(clause); sign && end && end > sign && tries++ < MOST_VALUES;
             end = strrchr(clause, ' ')) {
            *end = '\0';
            if (end[-1] == '.') *--end = '\0';
            if (!add_value(&words->source, part, clause)) continue;
            words->places[part] = at - text;
            blank(text + (at - text), end - clause);
            return true;
        }
    }
    return false;
}

typedef enum { STEP_WRONG, STEP_CLASSIC, STEP_BUILT_IN, STEP_TYPED } StepKind;

static StepKind kind_of_step(FormulaSource *source, Mistake *mistake) {
    Location view;
    location_init(&view);
    view.source = source_share(source);
    bool parsed = view_settle_formula(&view, mistake) || (mistake->part != SOURCE_STEP && !mistake->lacks_value);
    bool is_built_in = !view.typed && !mistake->error.status;
    StepKind kind = !parsed                             ? STEP_WRONG
                    : !is_built_in                      ? STEP_TYPED
                    : formula_is_classic(&view.formula) ? STEP_CLASSIC
                                                        : STEP_BUILT_IN;
    location_clear(&view);
    return kind;
}

// Lifts the step's other parts, and the values of its names. A mistake in those is left for the builder to report.
static StepKind try_step(TypedWords *words, char *text, const char *step, Error *failure) {
    Mistake mistake = {0};
    bool may_mend = source_set(&words->source, SOURCE_STEP, step, &mistake.error);
    if (may_mend) lift_parts(words, text, true);
    if (may_mend && preset_find(step) >= 0) return STEP_TYPED;
    for (int values = 0; may_mend && values <= MOST_VALUES; values++) {
        StepKind kind = kind_of_step(words->source, &mistake);
        if (kind != STEP_WRONG) return kind;
        Token name = token_first(source_text(words->source, mistake.part) + mistake.start);
        may_mend = mistake.lacks_value && lift_value(words, text, name, SOURCE_PARAMETERS);
    }
    error_format(failure, STATUS_BAD_INPUT, NOT_TAKEN ": %s", step, mistake.error.message);
    return STEP_WRONG;
}

// It is tried on copies, which replace the words and the text if it is worth taking. False if it is no formula.
static bool lift_step(TypedWords *words, char *text, const Equation *equation, const char *step, Error *failure) {
    char *copy = strdup(text);
    if (!copy) return FAIL_MEMORY(failure);
    TypedWords tried = {.places[SOURCE_STEP] = equation->start - text};
    blank(copy + tried.places[SOURCE_STEP], equation->end - equation->start);
    StepKind kind = try_step(&tried, copy, step, failure);
    if (kind == STEP_TYPED || (kind == STEP_BUILT_IN && !scanner_knows_equation(equation->body))) {
        *words = tried;
        memcpy(text, copy, strlen(copy) + 1);
    } else {
        source_release(tried.source);
    }
    free(copy);
    return kind != STEP_WRONG;
}

static void lift_labelled_step(TypedWords *words, char *text) {
    LabelledPart given;
    if (!find_part(&given, text, text, SOURCE_STEP)) return;
    char *value = text_format("%.*s", given.length, given.value), *step = value ? text_trim(value) : NULL;
    if (step && (preset_find(step) >= 0 || (has_name(step, "z") && (given.is_option || !has_name(step, "n")))))
        lift_step(words, text, &(Equation){given.start, given.value, .end = given.end}, step,
                  given.is_option ? &words->failure : &(Error){0}); // any other may yet hold an equation
    words->is_labelled = words->source;
    free(value);
}

// "z^n + c" speaks of all powers.
static bool is_family(const char *step) {
    Token tokens[6] = {token_first(step)};
    for (int i = 1; i < COUNT_OF(tokens); i++) tokens[i] = token_after(tokens[i - 1]);
    return token_is(tokens[0], "z") && token_is(tokens[1], "^") && tokens[2].kind == TOKEN_NAME &&
           token_is(tokens[3], "+") && token_is(tokens[4], "c") && tokens[5].kind == TOKEN_END;
}

// In an equation that people write, n is a power or an index, not the count.
static void lift_equation(TypedWords *words, char *text, const Equation *equation) {
    char *step = equation_respell(equation);
    if (!step) return;
    Error failure;
    error_format(&failure, STATUS_BAD_INPUT, NOT_TAKEN, step);
    bool is_usual = is_family(step) || scanner_knows_equation(equation->body);
    bool may_lift = !words->source && !equation->is_aside && !has_name(step, "n");
    if (!(may_lift && lift_step(words, text, equation, step, &failure)) && !is_usual && !words->failure.status)
        words->failure = failure;
    free(step);
}

// Those with c, or those without. Returns whether there were any.
static bool lift_equations(TypedWords *words, char *text, bool has_c) {
    Equation equation = {.end = text};
    bool found = false;
    for (int i = 0; i < MOST_EQUATIONS && equation_find(&equation, text, equation.end); i++) {
        if (equation.has_c != has_c || (!has_c && scanner_knows_equation(equation.body))) continue;
        lift_equation(words, text, &equation);
        found = true;
    }
    return found;
}

void typed_words_lift(TypedWords *words, char *text) {
    *words = (TypedWords){0};
    lift_labelled_step(words, text);
    if (!lift_equations(words, text, true) && !words->source) lift_equations(words, text, false);
    if (!words->source) lift_parts(words, text, false);
    for (Token name = token_first("z0 z_0"); name.length; name = token_after(name))
        if (source_has(words->source, SOURCE_STEP) && !source_has(words->source, SOURCE_START))
            lift_value(words, text, name, SOURCE_START);
}

// A name says more than an equation, which lacks a start and a test.
void typed_words_state(const TypedWords *words, Statements *statements, Reading *reading) {
    const Statement *name = statements_setting(statements, "formula");
    bool is_named = name->words && !text_starts_with(name->words, "mandelbrot");
    if (words->failure.status && !is_named) reading_warn(reading, "%s", words->failure.message);
    if (is_named && !words->is_labelled && source_has(words->source, SOURCE_STEP)) {
        reading_warn(reading, "the formula is taken from its name, not from \"%.60s\"",
                     source_text(words->source, SOURCE_STEP));
        return;
    }
    statements->has_own_key |= words->is_labelled;
    for (SourcePart part = 0; part < SOURCE_PARTS; part++) {
        const char *text = source_text(words->source, part);
        if (!*text) continue;
        *statements_setting(statements, source_part_name(part)) =
            (Statement){LABELLED, statements->text + words->places[part], .words = text, .length = strlen(text)};
        statements->numbers++;
    }
}
