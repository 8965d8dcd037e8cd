#include "formats/programs/xaos_text.h"

#include <stdlib.h>

#include "base/common.h"
#include "formula/source.h"
#include "formula/token.h"
#include "text/text.h"
#include "text/text_buffer.h"

enum { MOST_DEPTH = 32, MOST_ARGUMENTS = 3 };

typedef struct {
    const char *names;
    int arguments;
    const char *spelling; // with $0 for the name, $1 for the first argument, and #1 for that in any brackets it needs
} Translation;

static const Translation translations[] = {
    {"z c p n i e pi", 0, "$0"},
    {"pi_2", 0, "(pi/2)"},
    {"pi2", 0, "(2pi)"},
    {"sin cos tan asin acos atan sinh cosh tanh exp log sqrt abs re im", 1, "$0($1)"},
    {"cot", 1, "(1/tan($1))"},
    {"coth", 1, "(1/tanh($1))"},
    {"log10", 1, "(log($1)/log(10))"},
    {"log2", 1, "(log($1)/log(2))"},
    {"logn logcn", 2, "(log($2)/log($1))"},
    {"pow powi powdc", 2, "(#1^#2)"},
    {"powd", 2, "(#1^re($2))"},
    {"sqr", 1, "(#1^#1)"}, // so XaoS computes it
    {"rtni", 3, "(#1^(1/#2)*exp(2pi*i*#3/#2))"},
    {"inv", 1, "(1/#1)"},
    {"rabs", 1, "abs(re($1))"},
    {"(", 1, "($1)"},
    {"{", 2, "($1 + #2*i)"},
};

typedef struct {
    Token token;
    bool uses_p;
    Error *error;
} Translator;

static bool translate_sum(Translator *translator, TextBuffer *out, int depth);

static bool take(Translator *translator, const char *signs) {
    bool is_there = translator->token.length == 1 && is_one_of(*translator->token.text, signs);
    if (is_there) translator->token = token_after(translator->token);
    return is_there;
}

static bool refuse_token(const Translator *translator) {
    Token token = translator->token;
    return token.length
               ? FAIL(translator->error, STATUS_BAD_INPUT, "cannot take \"%.*s\"", MIN(token.length, 30), token.text)
               : FAIL(translator->error, STATUS_BAD_INPUT, "it ends too soon");
}

// Ends the buffers.
static void fill_in(TextBuffer *out, const char *spelling, TextBuffer arguments[MOST_ARGUMENTS + 1]) {
    for (const char *at = spelling; *at; at++) {
        if (!is_one_of(*at, "$#")) {
            text_append(out, "%c", *at);
            continue;
        }
        const TextBuffer *argument = &arguments[at[1] - '0'];
        const char *text = argument->text ? argument->text : "";
        text_append(out, *at++ == '#' && token_after(token_first(text)).length ? "(%s)" : "%s", text);
        out->failed |= argument->failed;
    }
    for (int i = 0; i <= MOST_ARGUMENTS; i++) free(text_finish(&arguments[i]));
}

static bool translate_call(Translator *translator, TextBuffer *out, const Translation *translation, int depth) {
    Token name = translator->token;
    if (name.kind == TOKEN_NAME) translator->token = token_after(name);
    translator->uses_p |= token_is(name, "p");
    TextBuffer arguments[MOST_ARGUMENTS + 1] = {{0}};
    text_append(&arguments[0], "%.*s", name.length, name.text);
    bool good = true;
    for (int i = 1; good && i <= translation->arguments; i++)
        good = (take(translator, i == 1 ? "({" : ";,") || refuse_token(translator)) &&
               translate_sum(translator, &arguments[i], depth + 1);
    good = good && (!translation->arguments || take(translator, ")}") || refuse_token(translator));
    fill_in(out, good ? translation->spelling : "", arguments);
    return good;
}

static bool translate_value(Translator *translator, TextBuffer *out, int depth) {
    Token token = translator->token;
    if (depth > MOST_DEPTH) return FAIL(translator->error, STATUS_BAD_INPUT, "it is too deeply nested");
    if (token.kind == TOKEN_NUMBER) {
        text_append(out, "%.*s", token.length, token.text);
        translator->token = token_after(token);
        return true;
    }
    for (const Translation *translation = translations; translation < translations + COUNT_OF(translations);
         translation++)
        if (token_is_listed(token, translation->names)) return translate_call(translator, out, translation, depth);
    return refuse_token(translator);
}

// Two values side by side multiply. XaoS reads a^b^c from the left, and we from the right, so that is refused.
static bool translate_sum(Translator *translator, TextBuffer *out, int depth) {
    for (char before = '\0';;) {
        if (take(translator, "-"))
            text_append(out, "-");
        else
            take(translator, "+");
        if (!translate_value(translator, out, depth)) return false;
        if (out->length > MOST_SOURCE_BYTES) return FAIL(translator->error, STATUS_BAD_INPUT, "it is too long");
        char sign = *translator->token.text;
        if (!sign || is_one_of(sign, ")};,")) return true;
        if (sign == '^' && before == '^') return refuse_token(translator);
        before = (char)(take(translator, "+-*/^") ? sign : '*');
        text_append(out, is_one_of(before, "+-") ? " %c " : "%c", before);
    }
}

char *xaos_translate(const char *text, bool *uses_p, Error *error) {
    char *lower = strdup(text);
    if (!lower) return (void)FAIL_MEMORY(error), NULL;
    for (char *at = lower; *at; at++) *at = (char)(*at == '"' ? ' ' : to_lower(*at));
    Translator translator = {token_first(lower), .error = error};
    TextBuffer out = {0};
    bool good = translate_sum(&translator, &out, 0) && (!translator.token.length || refuse_token(&translator));
    char *ours = text_finish(&out);
    *uses_p |= translator.uses_p;
    free(lower);
    if (good && (ours || FAIL_MEMORY(error))) return ours;
    free(ours);
    return NULL;
}
