#include "formats/fractint/compact.h"

#include <stdlib.h>

#include "base/common.h"
#include "text/text.h"

size_t frm_number_length(const char *text) {
    if (!is_digit(text[*text == '.'])) return 0;
    const char *end = text + strspn(text, DIGITS);
    if (*end == '.') end += 1 + strspn(end + 1, DIGITS);
    const char *exponent = *end == 'e' ? end + 1 + is_one_of(end[1], "+-") : "";
    return (size_t)((is_digit(*exponent) ? exponent + strspn(exponent, DIGITS) : end) - text);
}

size_t frm_name_length(const char *text) {
    size_t length = 0;
    while (is_letter(text[length]) || text[length] == '_' || (length && is_digit(text[length]))) length++;
    return length;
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
