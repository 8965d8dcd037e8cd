#include "app/formula_draft.h"

#include <stdlib.h>

#include "formula/built_in.h"
#include "formula/parameters.h"
#include "formula/parser.h"
#include "text/text.h"
#include "view/typed_formula.h"

void formula_draft_init(FormulaDraft *draft) {
    *draft = (FormulaDraft){0};
    location_init(&draft->taken);
    formula_draft_reset(draft, &draft->taken);
}

void formula_draft_clear(FormulaDraft *draft) {
    source_release(draft->texts);
    location_clear(&draft->taken);
}

void formula_draft_reset(FormulaDraft *draft, const Location *view) {
    location_copy(&draft->taken, view);
    source_release(draft->texts);
    draft->texts = source_share(view->source);
    draft->wrong = false;
    char *spelt = source_has(view->source, SOURCE_STEP) ? NULL : formula_spell(&view->formula);
    if (spelt) source_set(&draft->texts, SOURCE_STEP, spelt, &(Error){0});
    free(spelt);
}

void formula_draft_follow(FormulaDraft *draft, const Location *view) {
    if (!location_same_formula(&draft->taken, view)) formula_draft_reset(draft, view);
}

// A built-in step stays so for as long as its text is left alone.
static bool take_texts(Location *view, const FormulaSource *texts, Error *error) {
    char *spelt = source_has(view->source, SOURCE_STEP) ? NULL : formula_spell(&view->formula);
    bool good = true;
    for (SourcePart part = 0; good && part < SOURCE_PARTS; part++) {
        char *text = strdup(source_text(texts, part));
        bool untouched = part == SOURCE_STEP && spelt && text && strcmp(text, spelt) == 0;
        good = text ? untouched || source_set(&view->source, part, text_trim(text), error) : FAIL_MEMORY(error);
        free(text);
    }
    free(spelt);
    return good;
}

static bool settle(const FormulaDraft *draft, Location *view, Mistake *mistake) {
    const char *step = source_text(draft->texts, SOURCE_STEP);
    *mistake = (Mistake){.part = SOURCE_STEP};
    if (!step[strspn(step, BLANKS)]) return FAIL(&mistake->error, STATUS_BAD_INPUT, "type a step, such as z^3 + c");
    if (!take_texts(view, draft->texts, &mistake->error)) return false;
    if (view_settle_formula(view, mistake)) return true;
    mistake->start += (int)strspn(source_text(draft->texts, mistake->part), BLANKS);
    return false;
}

// Pasted text may have a minus sign or a cross, which become ASCII.
void formula_draft_edit(FormulaDraft *draft, Location *view, SourcePart part, const char *text) {
    Location changed;
    location_init(&changed);
    location_copy(&changed, view);
    draft->mistake = (Mistake){.part = part};
    char *plain = text_decode(text, strlen(text), &draft->mistake.error);
    draft->wrong = !plain || !source_set(&draft->texts, part, plain, &draft->mistake.error) ||
                   !settle(draft, &changed, &draft->mistake);
    if (!draft->wrong) location_copy(view, &changed);
    location_copy(&draft->taken, view);
    location_clear(&changed);
    free(plain);
}

bool formula_draft_set_parameter(FormulaDraft *draft, Location *view, Token name, const char *value, Error *error) {
    Mistake mistake;
    if (value && !constant_parse(&(Complex){0, 0}, value, &mistake)) return mistake_report(&mistake, value, error);
    const char *list = source_text(draft->texts, SOURCE_PARAMETERS);
    char *change = value ? text_format("%.*s = %s", name.length, name.text, value) : NULL;
    char *changed = !value ? parameters_without(list, name) : change ? parameters_merge(list, change) : NULL;
    if (changed) formula_draft_edit(draft, view, SOURCE_PARAMETERS, changed);
    bool set = changed || FAIL_MEMORY(error);
    free(change);
    free(changed);
    return set;
}
