#include "formats/settings/formula_names.h"

#include "formula/formula.h"
#include "formula/presets.h"
#include "formula/token.h"
#include "text/text.h"

static bool looks_like_name(const char *text) {
    for (Token token = token_first(text); token.kind != TOKEN_END; token = token_after(token))
        if (token_is_listed(token, "z c") || token_is_not_finite(token) ||
            (token.kind == TOKEN_SIGN && !token_is_listed(token, "- . , ^")))
            return false;
    return word_length(text) > 2;
}

bool formula_refuse_as_name(const char *text, Error *error) {
    if (!looks_like_name(text)) return false;
    char first[64], list[400] = "";
    snprintf(first, sizeof first, "%.*s", (int)strcspn(text, ",^\n"), text);
    const char *near = NULL;
    for (int i = 0; i < FORMULA_KINDS || preset_name(i - FORMULA_KINDS); i++) {
        const char *name = i < FORMULA_KINDS ? named_formulas[i].name : preset_name(i - FORMULA_KINDS);
        if (!near && (name_is_near(first, name) || text_starts_with(name, first))) near = name;
        list_append(list, sizeof list, name);
    }
    if (near && names_match(first, near))
        error_format(error, STATUS_BAD_INPUT, "%s takes no power, and is in no hybrid", near);
    else if (near)
        error_format(error, STATUS_BAD_INPUT, "no formula is called \"%s\"; did you mean %s?", first, near);
    else
        error_format(error, STATUS_BAD_INPUT, "\"%s\" is not one of %s", first, list);
    return true;
}
