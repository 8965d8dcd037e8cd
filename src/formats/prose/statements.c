#include "formats/prose/statements.h"

#include "text/text.h"

// Numbers that agree as far as a double shows may still be two places of a deep zoom.
static bool agree(const Statement *a, const Statement *b) {
    enum { DOUBLE_DIGITS = 15 };
    if (a->words || b->words)
        return a->words && b->words && a->length == b->length && letters_match(a->words, b->words, a->length);
    const ProseNumber *x = &a->number, *y = &b->number;
    double first = prose_rough(x), second = prose_rough(y);
    if (!isnormal(first) && (x->decades != y->decades || x->exponent != y->exponent)) return false;
    if (first != second && !(fabs(first - second) <= 1e-14 * fabs(first))) return false;
    size_t length = x->digits_end - x->digits;
    return length <= DOUBLE_DIGITS ||
           (length == (size_t)(y->digits_end - y->digits) && memcmp(x->digits, y->digits, length) == 0);
}

void statements_add(Statements *statements, Statement *slot, Statement statement) {
    statements->count++;
    if (statement.confidence > slot->confidence) {
        *slot = statement;
    } else if (statement.confidence == slot->confidence && statement.confidence != IN_COMMENT &&
               !agree(&statement, slot)) {
        if (statement.confidence != LABELLED)
            statements_note_unread(statements, statement.at);
        else if (!statements->clash[0])
            memcpy(statements->clash, (const char *[]){slot->at, statement.at}, sizeof statements->clash);
    }
}

Statement *statements_setting(Statements *statements, const char *name) {
    return &statements->settings[setting_find(name) - location_settings];
}

static bool continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

// That of its line if that is near, and otherwise that of its word, or of the key before its mark.
static const char *quote_start(const Statements *statements, const char *at) {
    const char *start = at;
    while (start > statements->text && start[-1] != '\n' && at - start <= QUOTE_SIZE / 2) start--;
    if (at - start <= QUOTE_SIZE / 2) return start + strspn(start, " ");
    while (at > start && (is_letter(at[-1]) || is_one_of(at[-1], "-_\"'"))) at--;
    return at;
}

const char *statements_quote(const Statements *statements, const char *at, char quote[QUOTE_SIZE]) {
    const char *start = quote_start(statements, at);
    int length = 0;
    while (length < QUOTE_SIZE - 3 && !text_ends_line(start + length)) length++;
    while (length > 0 && (continues_character(start[length]) || start[length - 1] == ' ')) length--;
    snprintf(quote, QUOTE_SIZE, "\"%.*s\"", length, start);
    return quote;
}

void statements_note_unread(Statements *statements, const char *at) {
    if (statements->unread_count && at >= statements->quoted_from && at < statements->quoted_to) return;
    char quote[QUOTE_SIZE];
    statements_quote(statements, at, quote);
    statements->unread_count++;
    statements->figures += !quote[1 + strspn(quote + 1, DIGITS ".eE+-\"")];
    statements->quoted_from = quote_start(statements, at);
    statements->quoted_to = statements->quoted_from + strlen(quote) - 2;
    if (!strstr(statements->unread, quote)) list_append(statements->unread, sizeof statements->unread, quote);
}

int statements_line(const Statements *statements, const char *at) {
    int line = 1;
    for (const char *letter = statements->text; letter < at; letter++) line += *letter == '\n';
    return line;
}
