// Our language has no branches, so a statement under a condition becomes x = if(condition, value, x). A branch that the
// entry's parameters rule out is left out.
//
// How a statement is spelt depends on what later ones do, so the formula is read until that has settled.
#include "formats/fractint/translate.h"

#include <stdlib.h>

#include "formats/fractint/compact.h"
#include "formats/fractint/expression.h"
#include "text/text.h"

enum { LONGEST_FORMULA = 32 << 10, MOST_READINGS = 40, LONGEST_CONDITION = 32 };

typedef struct {
    FrmTranslator translator;
    TextBuffer *part;        // the start or the step
    const char *last_choice; // the "if" with whose "endif" the loop ends, or NULL
    Term last;               // the value of the last statement
} StatementWalk;

static void walk_statements(StatementWalk *walk);

static bool starts_with_word(const char *text, const char *words) {
    return word_is_listed(text, frm_name_length(text), words);
}

static bool ends_branch(const char *text) {
    return starts_with_word(text, "elseif else endif");
}

static bool accept_word(FrmTranslator *translator, const char *word) {
    return starts_with_word(translator->at, word) && translator_accept(translator, word);
}

static void end_statement(FrmTranslator *translator) {
    if (!translator_accept(translator, ",") && *translator->at && *translator->at != ':')
        translator_refuse_text(translator, "an operator or a comma is missing");
}

static bool is_never(Term condition) {
    return condition.constant && condition.value.re == 0;
}

static void run_under(StatementWalk *walk, Term condition) {
    walk->translator.condition = condition;
    walk->translator.writer.lines = is_never(condition) ? NULL : walk->part;
}

static Term both(TermWriter *writer, Term a, Term b) {
    if (a.constant) return is_never(a) ? a : b;
    if (b.constant) return is_never(b) ? b : a;
    return term_logic(writer, a, BINDS_AND, b);
}

static bool is_in_last_choice(const StatementWalk *walk) {
    return walk->last_choice && walk->translator.at > walk->last_choice;
}

// Whether the branch ahead is one plain assignment with no other after it, so that its condition needs no name.
static bool is_lone_assignment(const StatementWalk *walk) {
    const char *at = walk->translator.at, *end = at + strcspn(at, ",:"), *sign = at + frm_name_length(at);
    return *end == ',' && starts_with_word(end + 1, "endif") && *sign == '=' &&
           !memchr(sign + 1, '=', (size_t)(end - sign - 1)) && !strstr(walk->translator.writer.source, "lastsqr") &&
           !is_in_last_choice(walk);
}

// `open` is the condition under which its test is reached. Returns that of the next branch.
static Term walk_tested_branch(StatementWalk *walk, Term open) {
    FrmTranslator *translator = &walk->translator;
    TermWriter *writer = &translator->writer;
    run_under(walk, open);
    translator->may_assign = false;
    Term test = frm_parse_value(translator);
    end_statement(translator);
    if (is_in_last_choice(walk)) test = translator_assign(translator, OUTCOME, strlen(OUTCOME), test);
    Term taken = both(writer, open, test);
    if (!taken.constant && !is_lone_assignment(walk)) taken = term_named(writer, taken, "case");
    run_under(walk, taken);
    walk_statements(walk);
    run_under(walk, open);
    if (starts_with_word(translator->at, "endif")) return open;
    Term rest = both(writer, open, term_not(writer, test.constant ? test : taken));
    return !rest.constant && strlen(rest.text) > LONGEST_CONDITION ? term_named(writer, rest, "case") : rest;
}

// The "if" has been passed.
static void walk_choice(StatementWalk *walk) {
    FrmTranslator *translator = &walk->translator;
    Term outer = translator->condition, open = outer;
    do open = walk_tested_branch(walk, open);
    while (accept_word(translator, "elseif"));
    if (accept_word(translator, "else")) {
        end_statement(translator);
        run_under(walk, open);
        walk_statements(walk);
    }
    if (!accept_word(translator, "endif")) translator_refuse_text(translator, "an endif is missing");
    end_statement(translator);
    run_under(walk, outer);
}

static void walk_statements(StatementWalk *walk) {
    FrmTranslator *translator = &walk->translator;
    while (*translator->at && *translator->at != ':' && !ends_branch(translator->at)) {
        const char *start = translator->at;
        if (accept_word(translator, "if")) {
            if (translator_nest(translator)) walk_choice(walk);
            if (--translator->nesting > 0 || *translator->at || !translator->writer.in_loop) continue;
            translator->has_learnt |= !walk->last_choice;
            walk->last_choice = start;
            walk->last = translator_read(translator, OUTCOME, strlen(OUTCOME));
            continue;
        }
        translator->may_assign = true;
        walk->last = frm_parse_value(translator);
        end_statement(translator);
        if (is_in_last_choice(walk) && ends_branch(translator->at))
            translator_assign(translator, OUTCOME, strlen(OUTCOME), walk->last);
    }
}

static void walk_part(StatementWalk *walk, TextBuffer *part) {
    walk->part = part;
    run_under(walk, term_constant("1", BINDS_WHOLE, (Complex){1, 0}));
    walk_statements(walk);
}

static void walk_formula(StatementWalk *walk) {
    FrmTranslator *translator = &walk->translator;
    TermWriter *writer = &translator->writer;
    bool had_cut = writer->loop_has_cut;
    translator->at = writer->source;
    translator->has_learnt = writer->in_loop = false;
    variables_start(translator);
    writer->lines = &translator->result->start;
    if (strchr(writer->source, ':')) {
        walk_part(walk, &translator->result->start);
        if (!translator_accept(translator, ":")) translator_refuse_text(translator, "an if is missing");
    }
    if (!*translator->at) translator_fail(translator, "it has no loop");
    variables_enter_loop(translator);
    writer->in_loop = true;
    walk_part(walk, &translator->result->step);
    if (*translator->at)
        translator_refuse_text(translator, *translator->at == ':' ? "there is a second colon" : "an if is missing");
    variables_leave_loop(translator);
    translator->has_learnt |= writer->loop_has_cut != had_cut;
}

// Our orbits end once z overflows, and Fractint's only when their test comes to see that: a pass later, or never.
static void outlast_overflow(TermWriter *writer, ZUse in_test) {
    if (in_test == USES_NO_Z) writer_assign(writer, "z", "if(|z| < 1e300, z, 1e300 + 1e300i)");
    if (in_test == USES_EARLIER_Z) writer_assign(writer, "z", "if(|z| < 1e300 or |last| > 1e300, z, 1e300 + 1e300i)");
}

static void take_test(StatementWalk *walk, const FrmVariable *z) {
    FrmTranslator *translator = &walk->translator;
    FrmTranslation *result = translator->result;
    if (z->changes && !translator->source->cannot_overflow) outlast_overflow(&translator->writer, walk->last.z_use);
    const char *stale = walk->last.stale || !translator->source->shows_z ? walk->last.stale : z->now.stale;
    if (stale) translator_fail(translator, "%s is read before it is set, and so depends on the pixel before", stale);
    result->goes_on = strdup(term_within(&translator->writer, walk->last, BINDS_AND));
    result->ends = strdup(term_not(&translator->writer, walk->last).text);
}

static void read_until_settled(StatementWalk *walk) {
    FrmTranslator *translator = &walk->translator;
    int readings = 0;
    do {
        frm_translation_clear(translator->result);
        writer_forget(&translator->writer);
        walk_formula(walk);
        if (++readings > MOST_READINGS) translator_fail(translator, "its variables depend on each other too deeply");
    } while (translator->has_learnt && translator->writer.error.status == STATUS_OK);
    const FrmVariable *z = translator_z(translator);
    if (z && translator->writer.error.status == STATUS_OK) take_test(walk, z);
}

static bool translate_compact(StatementWalk *walk, Error *error) {
    TermWriter *writer = &walk->translator.writer;
    const FrmTranslation *result = walk->translator.result;
    if (strlen(writer->source) > LONGEST_FORMULA)
        return FAIL(error, STATUS_BAD_INPUT, "it is over the limit of %d KiB", LONGEST_FORMULA >> 10);
    read_until_settled(walk);
    writer_forget(writer);
    if (writer->error.status != STATUS_OK) return *error = writer->error, false;
    return (result->goes_on && result->ends && !result->start.failed && !result->step.failed) || FAIL_MEMORY(error);
}

bool frm_translate(FrmTranslation *translation, const FrmSource *source, Error *error) {
    *translation = (FrmTranslation){0};
    char *compact = frm_compact(source->text);
    StatementWalk *walk = calloc(1, sizeof *walk);
    if (walk) {
        walk->translator.source = source;
        walk->translator.result = translation;
        walk->translator.writer.source = compact;
    }
    bool translated = compact && walk ? translate_compact(walk, error) : FAIL_MEMORY(error);
    free(walk);
    free(compact);
    return translated;
}

void frm_translation_clear(FrmTranslation *translation) {
    free(translation->start.text);
    free(translation->step.text);
    free(translation->goes_on);
    free(translation->ends);
    *translation = (FrmTranslation){0};
}
