#include "formats/prose/statements.h"

#include "text/number.h"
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

// Above 0 if the first counts for more.
static int compare(const Statement *a, const Statement *b) {
    bool are_keys = a->is_key && b->is_key && MIN(a->confidence, b->confidence) >= IN_PROSE;
    if (are_keys && a->is_loose != b->is_loose) return a->is_loose ? -1 : 1;
    return (int)a->confidence - (int)b->confidence;
}

void statements_add(Statements *statements, Statement *slot, Statement statement) {
    int order = compare(&statement, slot);
    Statement loser = order > 0 ? *slot : statement;
    if (order > 0) *slot = statement;
    if (order > 0 && statements->clash[0] == loser.at && loser.at) {
        statements_note_unread(statements, statements->clash[1]);
        statements->clash[0] = NULL;
    }
    if (loser.confidence <= IN_COMMENT || (order != 0 && !loser.is_key) || agree(&loser, slot)) return;
    slot->has_rival |= order == 0;
    if (order != 0 || loser.confidence != LABELLED)
        statements_note_unread(statements, loser.at);
    else if (!statements->clash[0])
        memcpy(statements->clash, (const char *[]){slot->at, loser.at}, sizeof statements->clash);
}

bool statements_have(const Statements *statements, Quantity first, Quantity last) {
    for (Quantity quantity = first; quantity <= last; quantity++)
        if (statements->quantities[quantity].confidence) return true;
    return false;
}

Statement *statements_setting(Statements *statements, const char *name) {
    return &statements->settings[setting_find(name) - location_settings];
}

static bool continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

static bool is_in_word(char letter) {
    return is_letter(letter) || is_digit(letter) || is_one_of(letter, "-_.>") || (letter & 0x80);
}

// Goes back over the rest of its word, from a value to its key, and then over a few more words.
static const char *quote_start(const char *text, const char *at) {
    enum { MOST_WORDS_BEFORE = 2 };
    const char *limit = at - MIN(at - text, QUOTE_SIZE / 2), *start = at;
    while (start > limit && is_in_word(start[-1])) start--;
    while (start < at && continues_character(*start)) start++;
    for (int words = 0; words < MOST_WORDS_BEFORE && !(*start == '-' && !number_starts(start)); words++) {
        const char *gap = is_letter(*start) ? " " : " :=|*" QUOTES, *end = start;
        while (end > limit && is_one_of(end[-1], gap)) end--;
        const char *word = end;
        while (word > limit && is_in_word(word[-1])) word--;
        bool is_cut = word == limit && word > text && is_in_word(word[-1]);
        if (word == end || is_cut || end[-1] == '.' || !is_letter(word[strspn(word, "-")])) break;
        start = word;
    }
    return start;
}

static bool ends_quote(const char *at, bool has_number) {
    const char *next = skip_spaces(at + 1);
    if (is_one_of(*at, ";&)]}") || text_starts_with(at, ". ") ||
        (text_starts_with(at, " -") && (at[2] == '-' || is_letter(at[2]))))
        return true;
    if (text_starts_with(at, " # ") || text_starts_with(at, " //")) return true;
    if (*at == ',') return !number_starts(next);
    return has_number && (*at == '|' || (*at == ' ' && word_length(next) > 1 && !is_one_of(at[-1], "+-*/")));
}

// Goes on to the end of its clause, of the first value that is a number, or of a point that others stand beside.
static const char *quote_end(const Statements *statements, const char *start, const char *at) {
    const Statement *point = &statements->quantities[BARE_IM];
    const char *end = at == point->at ? point->number.end : NULL;
    bool has_number = false;
    for (int depth = 0; at != end && at - start < QUOTE_SIZE - 3 && !text_ends_line(at); at++) {
        if ((depth == 0 && ends_quote(at, has_number)) || (*at == '/' && at + 1 == point->at)) break;
        depth += is_one_of(*at, "([{") - is_one_of(*at, ")]}");
        has_number = has_number || (is_digit(*at) && (at == start || !is_letter(at[-1])));
    }
    while (at > start && (continues_character(*at) || is_one_of(at[-1], " ,|"))) at--;
    return at;
}

const char *statements_quote(const Statements *statements, const char *at, char quote[QUOTE_SIZE]) {
    const char *start = quote_start(statements->text, at), *end = quote_end(statements, start, at);
    char *out = quote;
    *out++ = '"';
    for (; start < end; start++)
        if (*start != '"') *out++ = *start;
    memcpy(out, "\"", 2);
    return quote;
}

void statements_note_unread(Statements *statements, const char *at) {
    if (statements->unread_count && at >= statements->quoted_from && at < statements->quoted_to) return;
    const char *start = quote_start(statements->text, at), *end = quote_end(statements, start, at);
    bool fills_line = (start == statements->text || start[-1] == '\n') && text_ends_line(end);
    statements->figures += fills_line && start + strspn(start, DIGITS ".eE+-") == end;
    statements->unread_count++;
    statements->quoted_from = start;
    statements->quoted_to = end;
    char quote[QUOTE_SIZE];
    if (!strstr(statements->unread, statements_quote(statements, at, quote)))
        list_append(statements->unread, sizeof statements->unread, quote);
}

int statements_line(const Statements *statements, const char *at) {
    int line = 1;
    for (const char *letter = statements->text; letter < at; letter++) line += *letter == '\n';
    return line;
}
