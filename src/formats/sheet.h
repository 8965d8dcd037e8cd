// Keys with values, in the order of a file. Each syntax fills one in, and each format then takes what it knows.
#pragma once

#include "formats/reading.h"

enum { KEY_SIZE = 64, MOST_ROWS = 4096 };

typedef struct {
    char key[KEY_SIZE]; // with its table, as in "location.zoom"; empty for a line of other text
    char *value;
    int line;
    char separator; // what stood between key and value; '[' marks the start of one table of an array
} Row;

typedef struct {
    Reading *reading;
    Row *rows;
    int count;
    char *values, *end; // the rows' values, one after another
} Sheet;

// The values of its rows may hold as many bytes as the text, in all. Close it even after a failure.
bool sheet_open(Sheet *sheet, Reading *reading, const char *text);
void sheet_close(Sheet *sheet);
// A key that is too long is cut. NULL once the sheet is full.
Row *sheet_add_row(Sheet *sheet, const char *key, size_t length, int line);
// Appends to the last row's value.
void sheet_put(Sheet *sheet, char letter);
// Drops these characters from the end of the last row's value.
void sheet_trim(Sheet *sheet, const char *set);

// The first row with this key, in any letter case, or NULL.
Row *sheet_find(const Sheet *sheet, const char *key);
bool sheet_has_any(const Sheet *sheet, const char *const *keys, int count);
// As sheet_find, but an empty value counts as none, and it fails if the key has two different values.
bool sheet_take(const Sheet *sheet, const char *key, Row **row);
// Fails, putting the row's line and key before the message that the error has already.
bool sheet_blame(const Sheet *sheet, const Row *row);

// These leave the result as it is for a key that is absent.
bool sheet_number(const Sheet *sheet, const char *key, double *number);
bool sheet_switch(const Sheet *sheet, const char *key, bool *on);
bool sheet_int(const Sheet *sheet, const char *key, int *number, int least, int most);
bool sheet_setting(const Sheet *sheet, const char *key, const char *setting);
// One under 2 is taken as 2, which gives the same set.
bool sheet_escape_radius(const Sheet *sheet, const char *key);

// Fails if no row has the key, but a title or another value does.
bool sheet_check_not_buried(const Sheet *sheet, const char *key);

// The keys under which a format keeps the usual things.
typedef struct {
    const char *re, *im, *zoom, *iterations, *width, *height;
} PlaceKeys;

// It fails for one of the first four that is misspelt, and for lines of numbers that belong to no key.
bool sheet_place(const Sheet *sheet, const PlaceKeys *keys);
// A list of levels from 0 to 255, three to a colour, as the draft's palette.
bool sheet_colors(const Sheet *sheet, const char *key, bool blue_first);

// A setting that we lack.
typedef struct {
    const char *key;
    double usual;        // every number of its value is this when it is not in use; off is 0
    const char *refusal; // what it makes of the fractal; NULL if it only affects colour
} Lacking;

// Refuses, or notes as left out, those that are in use.
bool sheet_check(const Sheet *sheet, const Lacking *lacking, int count);
