// Keys with values, in the order of a file. Each syntax fills one in, and each format then takes what it knows.
#pragma once

#include "formats/syntax/reading.h"

enum { KEY_SIZE = 64, MOST_ROWS = 4096 };

typedef struct {
    char key[KEY_SIZE]; // with its table, as in "location.zoom"; empty for a line of other text
    char *value;
    int line;
    char separator; // what stood between key and value; '[' marks the start of one table of an array
    bool indented, taken;
} Row;

typedef struct {
    Reading *reading;
    const char *text; // that the rows come from
    bool parsed;      // all of it fitted its syntax
    Row *rows;
    int count, most;
    char *values, *end; // the rows' values, one after another
} KeyValues;

// The values of its rows may hold as many bytes as the text, in all. Close it even after a failure.
bool kv_open(KeyValues *kv, Reading *reading, const char *text);
// The same for more than MOST_ROWS.
bool kv_open_for(KeyValues *kv, Reading *reading, const char *text, int most_rows);
void kv_close(KeyValues *kv);

// Fills the list from its text.
typedef bool KeyValueParser(KeyValues *kv);
typedef bool KeyValueReader(const KeyValues *kv);
// For text that stood packed in another. Frees it.
bool kv_read_unpacked(Reading *reading, char *text, KeyValueParser *parse, KeyValueReader *read);

// A key that is too long is cut. NULL once the list is full.
Row *kv_add_row(KeyValues *kv, const char *key, size_t length, int line);
// Appends to the last row's value.
void kv_put(KeyValues *kv, char letter);
// Drops these characters from the end of the last row's value.
void kv_trim(KeyValues *kv, const char *set);

// The first row with this key, in any letter case, or NULL.
Row *kv_find(const KeyValues *kv, const char *key);
bool kv_has(const KeyValues *kv, const char *key, char separator);
bool kv_has_any(const KeyValues *kv, const char *const *keys, int count);
// As kv_find, but an empty value counts as none, and it fails if the key has two different values.
bool kv_take(const KeyValues *kv, const char *key, Row **row);
// Fails, putting the row's line and key before the message that the error has already.
bool kv_blame(const KeyValues *kv, const Row *row);

// These leave the result as it is for a key that is absent.
bool kv_number(const KeyValues *kv, const char *key, double *number);
bool kv_switch(const KeyValues *kv, const char *key, bool *on);
bool kv_int(const KeyValues *kv, const char *key, int *number, int least, int most);
bool kv_setting(const KeyValues *kv, const char *key, const char *setting);
// It fails for a key that is absent.
bool kv_required(const KeyValues *kv, const char *key, const char *setting);
bool kv_coordinate(const KeyValues *kv, const char *key, mpfr_ptr number);
// A key whose value is `per_doubling` times the stretch's logarithm to base 2.
bool kv_stretch(const KeyValues *kv, const char *key, double per_doubling);
// One under 2 is taken as 2, which gives the same set.
bool kv_escape_radius(const KeyValues *kv, const char *key);

// Fails if no row has the key, but a title or another value does.
bool kv_check_not_buried(const KeyValues *kv, const char *key);

// The keys under which a format keeps the usual things.
typedef struct {
    const char *re, *im, *zoom, *iterations, *width, *height;
} PlaceKeys;

// It fails for one of the first four that is misspelt, and for lines of numbers that belong to no key.
bool kv_place(const KeyValues *kv, const PlaceKeys *keys);
// The key of the first of the centre's parts and the zoom that was not given, or NULL.
const char *kv_missing_place_key(const KeyValues *kv, const PlaceKeys *keys);
// A list of levels from 0 to 255, three to a colour, as the builder's palette.
bool kv_colors(const KeyValues *kv, const char *key, bool blue_first);

// A setting that we lack.
typedef struct {
    const char *key;
    double usual;        // every number of its value is this when it is not in use; off is 0
    const char *refusal; // what it makes of the fractal; NULL if it only affects colour
} Unsupported;

// Refuses, or notes as left out, those that are in use.
bool kv_check_unsupported(const KeyValues *kv, const Unsupported *unsupported, int count);
