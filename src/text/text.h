// Text as people save it, made plain. Nothing here depends on the locale.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define BLANKS " \n"
#define QUOTES "\"'"

// From UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8 in which every line end is "\n", every other blank is " ", and
// dashes, quotes and digits are ASCII's. Free it. It fails for bytes that are not text.
char *text_decode(const void *bytes, size_t size, Error *error);

static inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static inline bool is_capital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

static inline char to_lower(char letter) {
    return (char)(is_capital(letter) ? letter + 'a' - 'A' : letter);
}

static inline bool is_letter(char letter) {
    return to_lower(letter) >= 'a' && to_lower(letter) <= 'z';
}

static inline bool text_ends_line(const char *text) {
    return !*text || *text == '\n';
}

static inline const char *skip_spaces(const char *text) {
    return text + strspn(text, " ");
}

// Unlike strchr, false for the terminator.
bool is_one_of(char letter, const char *set);
// Cuts blanks off the end, and returns the place past those at the start.
char *text_trim(char *text);
// In any letter case.
bool text_starts_with(const char *text, const char *start);
bool text_ends_with(const char *text, const char *end);
// Whether the first `length` letters are the same, in any case. Both have that many.
bool letters_match(const char *a, const char *b, size_t length);
// How many letters the text starts with.
size_t word_length(const char *text);
// Whether the word of that length is, in any letter case, one of a list that spaces part.
bool word_is_listed(const char *word, size_t length, const char *list);
// "f0c040", with two more digits for an opacity or not, or "fc4". Returns the place past it, or NULL.
const char *text_scan_color(const char *text, uint8_t rgb[3]);
// In any letter case, with or without spaces, hyphens and underscores: "Burning Ship" is "burning-ship".
bool names_match(const char *a, const char *b);
// The index of the matching name, or -1.
int name_index(const char *name, const char *const *names, int count);
// Whether a slip of the hand could have turned `name` into `typed`.
bool name_is_near(const char *typed, const char *name);
// Adds to a list of names that commas separate, and ends it with "..." when it is full.
void list_append(char *list, size_t size, const char *name);
// Turns the last comma of such a list into "or", if there is room.
void list_end_with_or(char *list, size_t size);
// As asprintf. NULL without memory.
char *text_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
