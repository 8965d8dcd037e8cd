// The readers, one for each format.
#pragma once

#include "formats/syntax/key_values.h"

#define NOTHING_FOUND "there is no location or palette in it"

typedef enum {
    SYNTAX_UNKNOWN, // perhaps written by hand
    SYNTAX_KEYED,
    SYNTAX_BRACED,
    SYNTAX_COMMANDS,
    SYNTAX_SECTIONS,
    SYNTAX_LEVELS,
} Syntax;

Syntax formats_detect(const char *text);
// Text of any format.
bool formats_read(Reading *reading, const char *text);

// Fails if the list is location text from a later release, whose other keys may mean anything.
bool mscope_check_format(const KeyValues *kv);
bool mscope_read(const KeyValues *kv);
bool mscope_has_only_own_keys(const KeyValues *kv);
// Whether text with this setting starts a new place, and whether the setting only affects colour.
bool mscope_names_place(const char *key);
bool mscope_names_look(const char *key);
bool kfr_read(const KeyValues *kv);
bool f3_read(const KeyValues *kv);
bool rust_fractal_read(const KeyValues *kv);
bool par_read(const KeyValues *kv);
bool par_read_colors(const KeyValues *kv);
bool ultra_fractal_read(const KeyValues *kv);
bool fdn_read(const KeyValues *kv);
bool imagina_is_text(const KeyValues *kv);
bool imagina_read(const KeyValues *kv);
bool fct_read(KeyValues *kv, const char *text);
bool xpf_read(KeyValues *kv, const char *text);
bool map_read(Reading *reading, const char *text);
// How many of the first three words of a line are numbers.
int map_count_numbers(const char *line);
bool handwritten_read(Reading *reading, const char *text);
// Whether people use this key for some part of a location.
bool handwritten_knows(const char *key);

typedef struct {
    const char *name;    // the other program's
    const char *formula; // as our setting takes it
    int power;
} KnownFormula;

// Gives the builder the formula that the key names, or refuses it under the program's name.
bool kv_formula(const KeyValues *kv, const char *key, const char *program, const KnownFormula *formulas, int count);
// The same for a power with a real and an imaginary part.
bool formula_read_power(Reading *reading, const char *program, char *const parts[2], int line);
