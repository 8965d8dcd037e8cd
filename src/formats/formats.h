// The readers, one for each format.
#pragma once

#include "formats/key_values.h"

#define NOTHING_FOUND "there is no location or palette in it"

typedef enum {
    SYNTAX_UNKNOWN, // perhaps a bare point
    SYNTAX_KEYED,
    SYNTAX_BRACED,
    SYNTAX_COMMANDS,
    SYNTAX_LEVELS,
} Syntax;

Syntax formats_detect(const char *text);
// Text of any format.
bool formats_read(Reading *reading, const char *text);

// Fails if the list is location text from a later release, whose other keys may mean anything.
bool mscope_check_format(const KeyValues *kv);
bool mscope_read(const KeyValues *kv);
bool kfr_read(const KeyValues *kv);
bool f3_read(const KeyValues *kv);
bool rust_fractal_read(const KeyValues *kv);
bool par_read(const KeyValues *kv);
bool par_read_colors(const KeyValues *kv);
bool ugr_read(const KeyValues *kv);
bool xpf_read(KeyValues *kv, const char *text);
bool map_read(Reading *reading, const char *text);
// How many of the first three words of a line are numbers.
int map_count_numbers(const char *line);
bool bare_point_read(Reading *reading, const char *text);
// Whether the line starts like "c =" or "Centre:".
bool bare_point_has_label(const char *line);

// One step of a formula as Kalles Fraktaler's hybrids and Fraktaler 3 give it: fold, then negate, then raise.
typedef struct {
    bool abs_x, abs_y, neg_x, neg_y;
    int power;
} Fold;

// Gives the builder that formula, or refuses one that is not among ours.
bool fold_apply(Reading *reading, Fold fold, int line);
