#include "text/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool is_one_of(char letter, const char *set) {
    return letter && strchr(set, letter);
}

char *text_trim(char *text) {
    text += strspn(text, BLANKS);
    for (char *end = text + strlen(text); end > text && is_one_of(end[-1], BLANKS);) *--end = '\0';
    return text;
}

bool text_starts_with(const char *text, const char *start) {
    for (; *start; text++, start++)
        if (to_lower(*text) != to_lower(*start)) return false;
    return true;
}

bool text_ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && text_starts_with(text + strlen(text) - strlen(end), end);
}

bool letters_match(const char *a, const char *b, size_t length) {
    for (size_t index = 0; index < length; index++)
        if (to_lower(a[index]) != to_lower(b[index])) return false;
    return true;
}

size_t word_length(const char *text) {
    size_t length = 0;
    while (is_letter(text[length])) length++;
    return length;
}

bool word_is_listed(const char *word, size_t length, const char *list) {
    for (const char *end = list; *list; list = end + (*end == ' ')) {
        for (end = list; *end && *end != ' ';) end++;
        if ((size_t)(end - list) == length && letters_match(word, list, length)) return true;
    }
    return false;
}

const char *text_scan_color(const char *text, uint8_t rgb[3]) {
    size_t length = strspn(text, HEX_DIGITS), width = length == 3 ? 1 : 2;
    if (is_letter(text[length]) || (length != 3 && length != 6 && length != 8)) return NULL;
    for (size_t part = 0; part < 3; part++)
        rgb[part] = (uint8_t)strtol((char[]){text[part * width], text[part * width + width - 1], '\0'}, NULL, 16);
    return text + length;
}

bool names_match(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " -_");
        b += strspn(b, " -_");
        if (to_lower(*a) != to_lower(*b)) return false;
        if (!*a) return true;
    }
}

int name_index(const char *name, const char *const *names, int count) {
    for (int index = 0; index < count; index++)
        if (names_match(name, names[index])) return index;
    return -1;
}

// A slip adds, drops or changes a letter, or swaps two.
static bool within_slips(const char *a, const char *b, int slips) {
    for (; *a && to_lower(*a) == to_lower(*b); a++) b++;
    if (!*a && !*b) return true;
    if (slips-- == 0) return false;
    bool swapped = *a && *b && to_lower(a[0]) == to_lower(b[1]) && to_lower(a[1]) == to_lower(b[0]);
    return (*a && within_slips(a + 1, b, slips)) || (*b && within_slips(a, b + 1, slips)) ||
           (*a && *b && within_slips(a + 1, b + 1, slips)) || (swapped && within_slips(a + 2, b + 2, slips));
}

bool name_is_near(const char *typed, const char *name) {
    return within_slips(typed, name, strlen(name) > 6 ? 2 : 1);
}

void list_append(char *list, size_t size, const char *name) {
    static const char more[] = ", ...";
    size_t used = strlen(list);
    if (used + 2 + strlen(name) + sizeof more <= size)
        snprintf(list + used, size - used, "%s%s", used ? ", " : "", name);
    else if (used < 3 || strcmp(list + used - 3, "...") != 0)
        snprintf(list + used, size - used, "%s", more);
}

void list_end_with_or(char *list, size_t size) {
    char *comma = strrchr(list, ',');
    if (!comma || strlen(list) + 2 >= size) return;
    memmove(comma + 2, comma, strlen(comma) + 1);
    comma[0] = ' ';
    comma[1] = 'o';
    comma[2] = 'r';
}

char *text_format(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return length < 0 ? NULL : text;
}
