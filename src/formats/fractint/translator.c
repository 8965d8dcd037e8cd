#include "formats/fractint/translator.h"

#include <stdarg.h>

#include "formula/expression.h"
#include "text/text.h"

enum { DEEPEST = MOST_NESTING / 4 };

Term translator_fail(FrmTranslator *translator, const char *format, ...) {
    char cause[sizeof translator->writer.error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (translator->writer.error.status == STATUS_OK)
        error_format(&translator->writer.error, STATUS_BAD_INPUT, "%s", cause);
    translator->at = "";
    return (Term){"", .binds = BINDS_WHOLE};
}

Term translator_refuse_text(FrmTranslator *translator, const char *cause) {
    const char *at = translator->at, *start = at;
    while (*at && start > translator->writer.source && at - start < 20 && !is_one_of(start[-1], ",:")) start--;
    if (!*at) return translator_fail(translator, "%s at its end", cause);
    return translator_fail(translator, "%s in \"%.*s\"", cause, (int)(at - start) + (int)MIN(strcspn(at, ",:"), 20),
                           start);
}

bool translator_accept(FrmTranslator *translator, const char *text) {
    bool found = text_starts_with(translator->at, text);
    if (found) translator->at += strlen(text);
    return found;
}

bool translator_nest(FrmTranslator *translator) {
    if (++translator->nesting <= DEEPEST) return true;
    translator_fail(translator, "it is nested over the limit of %d deep", DEEPEST);
    return false;
}

// -1 if there is none.
static int constant_named(const FrmSource *source, const char *name) {
    for (int i = 0; i < MOST_FRM_CONSTANTS && source->constants[i].name; i++)
        if (strcmp(source->constants[i].name, name) == 0) return i;
    return -1;
}

static bool is_called(const FrmVariable *variable, const char *names) {
    return word_is_listed(variable->name, strlen(variable->name), names);
}

static Term first_value(const FrmTranslator *translator, const FrmVariable *variable) {
    int constant = constant_named(translator->source, variable->name);
    if (constant >= 0) {
        FrmConstant given = translator->source->constants[constant];
        return term_constant(given.name, BINDS_WHOLE, given.value);
    }
    if (is_called(variable, "pixel")) return (Term){"pixel", BINDS_WHOLE, .nonzero = true};
    Term first = is_called(variable, "pi") ? term_constant("pi", BINDS_WHOLE, (Complex){M_PI, 0})
                 : is_called(variable, "e")
                     ? term_constant(variable->is_assigned ? "exp(1)" : "e", BINDS_WHOLE, (Complex){exp(1), 0})
                     : term_constant("0", BINDS_WHOLE, (Complex){0, 0});
    first.real = true;
    if (variable->is_assigned && !first.nonzero) first.stale = variable->name;
    return first;
}

// A name that means something else in our language gains a "_", and so does one that could be taken for such.
static void spell(const FrmTranslator *translator, FrmVariable *variable) {
    const char *name = variable->name;
    bool is_taken = is_called(variable, "i n pi pixel last smooth outcome") ||
                    is_called(variable, translator->source->reserved) || token_is_reserved(token_first(name)) ||
                    constant_named(translator->source, name) >= 0 || text_ends_with(name, "_");
    char *end = stpncpy(variable->spelling, is_called(variable, OUTCOME) ? "outcome" : name, FRM_NAME_SIZE - 1);
    *end = is_taken ? '_' : '\0';
}

// NULL after a failure.
static FrmVariable *find_variable(FrmTranslator *translator, const char *name, size_t length) {
    for (FrmVariable *variable = translator->variables; variable < translator->variables + translator->variable_count;
         variable++)
        if (strncmp(variable->name, name, length) == 0 && strlen(variable->name) == length) return variable;
    if (length >= FRM_NAME_SIZE || translator->variable_count == MOST_FRM_VARIABLES) {
        translator_fail(translator, "it has too many names, or too long a name, at %.30s", name);
        return NULL;
    }
    FrmVariable *variable = &translator->variables[translator->variable_count++];
    memcpy(variable->name, name, length);
    spell(translator, variable);
    variable->now = first_value(translator, variable);
    return variable;
}

static void note_use(const FrmTranslator *translator, const FrmVariable *variable) {
    FrmTranslation *result = translator->result;
    int constant = constant_named(translator->source, variable->name);
    if (constant >= 0) result->uses[constant] = true;
    if (variable->is_assigned && !variable->is_set && !is_called(variable, "pixel") && !*result->unset)
        *stpncpy(result->unset, variable->name, sizeof result->unset - 1) = '\0';
}

static Term value_of(const FrmVariable *variable) {
    Term value = variable->now;
    if (is_called(variable, "z")) value.z_use = USES_LATEST_Z;
    return value;
}

Term translator_read(FrmTranslator *translator, const char *name, size_t length) {
    if (translator->writer.lines && word_is_listed(name, length, "whitesq scrnpix scrnmax"))
        return translator_fail(translator, "%.*s depends on the screen", (int)length, name);
    if (translator->writer.lines && word_is_listed(name, length, "rand"))
        return translator_fail(translator, "rand depends on the pixels before");
    const FrmVariable *variable = find_variable(translator, name, length);
    if (!variable) return (Term){"", .binds = BINDS_WHOLE};
    if (translator->writer.lines) note_use(translator, variable);
    return value_of(variable);
}

const FrmVariable *translator_z(FrmTranslator *translator) {
    return find_variable(translator, "z", 1);
}

static void learn(FrmTranslator *translator, bool *known, bool found) {
    translator->has_learnt |= found && !*known;
    *known |= found;
}

Term translator_assign(FrmTranslator *translator, const char *name, size_t length, Term value) {
    TermWriter *writer = &translator->writer;
    FrmVariable *variable = find_variable(translator, name, length);
    if (!variable || !writer->lines) return value;
    learn(translator, &variable->is_assigned, true);
    learn(translator, &variable->changes, writer->in_loop);
    // Our c is the pixel already, and without this statement it can be the constant of a Julia set.
    bool is_idle = is_called(variable, "c") && strcmp(value.text, "pixel") == 0 && !variable->is_set &&
                   !writer->in_loop && translator->condition.constant;
    variable->is_set = true;
    if (!translator->condition.constant) {
        note_use(translator, variable);
        value = term_choice(writer, translator->condition, value, variable->now);
    }
    if (!is_idle) writer_assign(writer, variable->spelling, value.text);
    for (int i = 0; is_called(variable, "z") && i < translator->variable_count; i++)
        translator->variables[i].now.z_use = MIN(translator->variables[i].now.z_use, USES_EARLIER_Z);
    variable->now = term_called(value, variable->spelling);
    return value_of(variable);
}

void variables_start(FrmTranslator *translator) {
    for (int i = 0; i < translator->variable_count; i++) {
        FrmVariable *variable = &translator->variables[i];
        variable->now = first_value(translator, variable);
        variable->is_set = false;
    }
}

void variables_enter_loop(FrmTranslator *translator) {
    TermWriter *writer = &translator->writer;
    for (int i = 0; i < translator->variable_count; i++) {
        FrmVariable *variable = &translator->variables[i];
        if (!variable->changes) continue;
        Term first =
            writer->loop_has_cut && variable->now.constant ? term_beside_cut(writer, variable->now) : variable->now;
        int constant = constant_named(translator->source, first.text);
        if (constant >= 0) translator->result->uses[constant] = true;
        bool starts_so = strcmp(first.text, "0") == 0 && !is_called(variable, "c");
        if (strcmp(first.text, variable->spelling) != 0 && !starts_so)
            writer_assign(writer, variable->spelling, first.text);
        variable->now = (Term){variable->spelling, BINDS_WHOLE, .nonzero = first.nonzero && !variable->may_vanish,
                               .stale = first.stale ? first.stale : variable->later_stale};
    }
}

void variables_leave_loop(FrmTranslator *translator) {
    for (int i = 0; i < translator->variable_count; i++) {
        FrmVariable *variable = &translator->variables[i];
        learn(translator, &variable->may_vanish, variable->changes && !variable->now.nonzero);
        if (variable->later_stale || !variable->now.stale) continue;
        variable->later_stale = variable->now.stale;
        translator->has_learnt = true;
    }
}
