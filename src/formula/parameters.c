#include "formula/parameters.h"

#include <stdlib.h>

#include "formula/functions.h"
#include "formula/parser.h"
#include "text/text.h"
#include "text/text_buffer.h"

// A value may hold commas and line ends, but no "=".
static bool starts_parameter(Token token) {
    return token.kind == TOKEN_END || token_is_assigned(token);
}

bool parameters_next(const char **list, Parameter *parameter) {
    Token token = token_first(*list);
    while (!starts_parameter(token)) token = token_after(token);
    if (token.kind == TOKEN_END) return false;
    *parameter = (Parameter){.name = token};
    for (token = token_after(token_after(token)); !starts_parameter(token); token = token_after(token)) {
        if (token.kind == TOKEN_BREAK || token_is(token, ",")) continue;
        if (!parameter->value) parameter->value = token.text;
        parameter->value_length = (int)(token.text + token.length - parameter->value);
    }
    *list = token.text;
    return true;
}

static void append_parameter(TextBuffer *list, Parameter parameter) {
    text_append(list, "%s%.*s = %.*s", list->length ? "; " : "", parameter.name.length, parameter.name.text,
                parameter.value_length, parameter.value);
}

char *parameters_without(const char *list, Token name) {
    TextBuffer rest = {0};
    for (Parameter parameter; parameters_next(&list, &parameter);)
        if (!tokens_match(parameter.name, name)) append_parameter(&rest, parameter);
    return text_finish(&rest);
}

bool parameters_look_up(const char *list, Parameter *parameter) {
    bool found = false;
    for (Parameter other; parameters_next(&list, &other);) {
        if (!tokens_match(other.name, parameter->name)) continue;
        *parameter = other;
        found = true;
    }
    return found;
}

// Whether its value names a parameter that the list lacks.
static bool needs_another(Parameter parameter, const char *list) {
    const char *end = parameter.value + parameter.value_length;
    for (Token token = token_first(parameter.value); token.text < end; token = token_after(token)) {
        bool is_known = token_is_listed(token, "i pi e") || function_named(token);
        if (token.kind == TOKEN_NAME && !is_known && !parameters_look_up(list, &(Parameter){.name = token}))
            return true;
    }
    return false;
}

char *parameters_merge(const char *list, const char *changes) {
    TextBuffer merged = {0};
    const char *lists[] = {list, changes};
    text_append(&merged, "%s", "");
    for (int i = 0; i < 2; i++) {
        for (Parameter parameter; !merged.failed && parameters_next(&lists[i], &parameter);) {
            if (parameters_look_up(merged.text, &parameter)) continue;
            if (parameters_look_up(changes, &parameter) && i == 0 && needs_another(parameter, merged.text)) continue;
            append_parameter(&merged, parameter);
        }
    }
    return text_finish(&merged);
}

bool parameter_is_used(Parameter parameter, const FormulaSource *source) {
    for (SourcePart part = SOURCE_START; part < SOURCE_PARTS; part++)
        if (token_is_listed(parameter.name, source_text(source, part))) return true;
    return token_is_listed(parameter.name, parameter.value + parameter.value_length);
}

bool parameters_same_value(Parameter a, Parameter b) {
    return a.value_length == b.value_length && memcmp(a.value, b.value, (size_t)a.value_length) == 0;
}

bool parameter_value(Parameter parameter, Complex *value) {
    char *text = text_format("%.*s", parameter.value_length, parameter.value);
    bool parsed = text && constant_parse(value, text, &(Mistake){0});
    free(text);
    return parsed;
}
