#include "formats/fractint/compact.h"

#include <stdlib.h>

#include "base/common.h"
#include "formula/token.h"
#include "text/text.h"

// Numbers and names are spelt as ours are.
static size_t length_if(const char *text, TokenKind kind) {
    Token token = token_first(text);
    return token.kind == kind ? (size_t)token.length : 0;
}

size_t frm_number_length(const char *text) {
    return length_if(text, TOKEN_NUMBER);
}

size_t frm_name_length(const char *text) {
    return length_if(text, TOKEN_NAME);
}

static void strip(char *plain, const char *text) {
    char *end = plain;
    for (bool joins = false; *text && *text != '}'; text++) {
        if (*text == ';')
            text += strcspn(text, "\n") - 1;
        else if (*text == '\\')
            joins = true;
        else if (*text == '\n' && joins)
            joins = false;
        else if (*text == ':' && end > plain && end[-1] == ',')
            end[-1] = ':';
        else if (!is_one_of(*text, " ,\n"))
            *end++ = to_lower(*text);
        else if (*text != ' ' && end > plain && !is_one_of(end[-1], ",:"))
            *end++ = ',';
    }
    end[end > plain && end[-1] == ',' ? -1 : 0] = '\0';
}

// Fractint takes any two numbers with a comma between for one, even where that comma was meant to end a statement.
static void mark_pairs(char *text) {
    for (bool is_second = false; *text;) {
        size_t length = frm_number_length(text);
        text += length ? length : MAX(frm_name_length(text), 1);
        if (!length) continue;
        is_second = !is_second && is_one_of(*text, "," PAIR_MARK) && frm_number_length(text + 1 + (text[1] == '-'));
        if (is_second) *text = *PAIR_MARK;
    }
}

char *frm_compact(const char *text) {
    const char *end = text + strcspn(text, ";}");
    while (*end == ';') end += strcspn(end, "\n"), end += strcspn(end, ";}");
    char *plain = malloc((size_t)(end - text) + 1);
    if (!plain) return NULL;
    strip(plain, text);
    mark_pairs(plain);
    return plain;
}
