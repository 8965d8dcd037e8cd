#include "formats/sheet.h"

#include <float.h>
#include <stdlib.h>

#include "formats/values.h"
#include "text/number.h"
#include "text/text.h"

bool sheet_open(Sheet *sheet, Reading *reading, const char *text) {
    *sheet = (Sheet){.reading = reading, .rows = malloc(MOST_ROWS * sizeof(Row))};
    sheet->end = sheet->values = malloc(strlen(text) + MOST_ROWS + 1);
    return (sheet->rows && sheet->values) || FAIL_MEMORY(reading->error);
}

void sheet_close(Sheet *sheet) {
    free(sheet->rows);
    free(sheet->values);
}

Row *sheet_add_row(Sheet *sheet, const char *key, size_t length, int line) {
    if (sheet->count == MOST_ROWS) {
        (void)REFUSE(sheet->reading, line, "there are more than %d settings", MOST_ROWS);
        return NULL;
    }
    Row *row = &sheet->rows[sheet->count++];
    *row = (Row){.value = ++sheet->end, .line = line};
    memcpy(row->key, key, MIN(length, KEY_SIZE - 1));
    *sheet->end = '\0';
    return row;
}

void sheet_put(Sheet *sheet, char letter) {
    *sheet->end++ = letter;
    *sheet->end = '\0';
}

void sheet_trim(Sheet *sheet, const char *set) {
    while (sheet->end > sheet->rows[sheet->count - 1].value && is_one_of(sheet->end[-1], set)) *--sheet->end = '\0';
}

static Row *find_from(const Sheet *sheet, Row *row, const char *key) {
    for (; row < sheet->rows + sheet->count; row++)
        if (names_match(row->key, key)) return row;
    return NULL;
}

Row *sheet_find(const Sheet *sheet, const char *key) {
    return find_from(sheet, sheet->rows, key);
}

bool sheet_has_any(const Sheet *sheet, const char *const *keys, int count) {
    for (int index = 0; index < count; index++)
        if (sheet_find(sheet, keys[index])) return true;
    return false;
}

bool sheet_take(const Sheet *sheet, const char *key, Row **row) {
    Row *first = sheet_find(sheet, key);
    *row = first && *first->value ? first : NULL;
    for (Row *other = first; other && (other = find_from(sheet, other + 1, key));)
        if (strcmp(other->value, first->value) != 0)
            return REFUSE(sheet->reading, other->line, "%s has another value on line %d", other->key, first->line);
    return true;
}

bool sheet_blame(const Sheet *sheet, const Row *row) {
    Error *error = sheet->reading->error;
    sheet->reading->line = row->line;
    return FAIL(error, error->status, "%s: %s", row->key, error->message);
}

bool sheet_number(const Sheet *sheet, const char *key, double *number) {
    Row *row = NULL;
    if (!sheet_take(sheet, key, &row)) return false;
    return !row || number_read_double(number, row->value, -MOST_TURN, MOST_TURN, sheet->reading->error) ||
           sheet_blame(sheet, row);
}

bool sheet_switch(const Sheet *sheet, const char *key, bool *on) {
    Row *row = NULL;
    if (!sheet_take(sheet, key, &row)) return false;
    return !row || value_read_switch(on, row->value, sheet->reading->error) || sheet_blame(sheet, row);
}

bool sheet_int(const Sheet *sheet, const char *key, int *number, int least, int most) {
    Row *row = NULL;
    if (!sheet_take(sheet, key, &row)) return false;
    return !row || number_read_int(number, row->value, least, most, sheet->reading->error) || sheet_blame(sheet, row);
}

bool sheet_setting(const Sheet *sheet, const char *key, const char *setting) {
    Row *row = NULL;
    if (!sheet_take(sheet, key, &row)) return false;
    return !row || draft_set(sheet->reading->draft, setting, row->value, sheet->reading->error) ||
           sheet_blame(sheet, row);
}

bool sheet_escape_radius(const Sheet *sheet, const char *key) {
    Row *row = NULL;
    double *radius = &sheet->reading->draft->location.escape_radius;
    if (!sheet_take(sheet, key, &row)) return false;
    if (row && !number_read_double(radius, row->value, 1e-9, MOST_ESCAPE_RADIUS, sheet->reading->error))
        return sheet_blame(sheet, row);
    *radius = MAX(*radius, 2);
    return true;
}

static bool holds_key(const char *text, const char *key) {
    for (const char *at = text; *at; at++) {
        if ((at > text && is_letter(at[-1])) || !text_starts_with(at, key)) continue;
        const char *after = at + strlen(key);
        after += strspn(after, " *");
        if (is_one_of(*after, "=:") && number_starts(after + 1 + strspn(after + 1, " *\"'"))) return true;
    }
    return false;
}

bool sheet_check_not_buried(const Sheet *sheet, const char *key) {
    if (sheet_find(sheet, key)) return true;
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        const char *last_word = strrchr(row->key, ' ');
        if (holds_key(row->value, key) || (last_word && names_match(last_word, key) && number_starts(row->value)))
            return REFUSE(sheet->reading, row->line, "%s stands inside other text: give it a line of its own", key);
    }
    return true;
}

// Other programs have many keys that we pass over, but a slip in one of these would give another view.
static bool take_vital(const Sheet *sheet, const char *key, const char *setting) {
    const Row *given = sheet_find(sheet, key);
    if (given && !*given->value && given->separator == '=')
        return REFUSE(sheet->reading, given->line, "%s: the value is missing", given->key);
    if (given) return sheet_setting(sheet, key, setting);
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->count; row++)
        if (number_starts(row->value) && name_is_near(row->key, key))
            return REFUSE(sheet->reading, row->line, "unknown key \"%s\"; did you mean %s?", row->key, key);
    return sheet_check_not_buried(sheet, key);
}

// Text may stand above the first key, and prose below it.
static bool has_no_stray_numbers(const Sheet *sheet, const PlaceKeys *keys) {
    const char *const vital[] = {keys->re, keys->im, keys->zoom, keys->iterations};
    bool begun = false;
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        if (begun && !*row->key && strpbrk(row->value, DIGITS))
            return REFUSE(sheet->reading, row->line, "\"%.60s\" belongs to no key", row->value);
        begun = begun || name_index(row->key, vital, COUNT_OF(vital)) >= 0;
    }
    return true;
}

bool sheet_place(const Sheet *sheet, const PlaceKeys *keys) {
    Location *location = &sheet->reading->draft->location;
    return has_no_stray_numbers(sheet, keys) && take_vital(sheet, keys->re, "re") &&
           take_vital(sheet, keys->im, "im") && take_vital(sheet, keys->zoom, "zoom") &&
           take_vital(sheet, keys->iterations, "iterations") &&
           sheet_int(sheet, keys->width, &location->width, 1, MOST_SIDE) &&
           sheet_int(sheet, keys->height, &location->height, 1, MOST_SIDE);
}

static bool read_levels(PaletteChoice *palette, const char *text, bool blue_first, Error *error) {
    while (*text) {
        uint8_t levels[3];
        if (value_scan_levels(&text, levels) < 3)
            return FAIL(error, STATUS_BAD_INPUT, "colour %d is not three levels from 0 to 255",
                        palette->stop_count + 1);
        uint8_t swapped[] = {levels[2], levels[1], levels[0]};
        if (!palette_add_stop(palette, blue_first ? swapped : levels, error)) return false;
        text += strspn(text, LEVEL_SEPARATORS);
    }
    return true;
}

bool sheet_colors(const Sheet *sheet, const char *key, bool blue_first) {
    Row *row = NULL;
    if (!sheet_take(sheet, key, &row)) return false;
    return !row || read_levels(reading_start_palette(sheet->reading), row->value, blue_first, sheet->reading->error) ||
           sheet_blame(sheet, row);
}

// A word that is no number or switch counts as unusual.
static bool is_usual(const char *value, double usual) {
    if (usual == 0 && !value[strspn(value, "0.,/ +-")]) return true;
    Error ignored;
    bool on = false;
    double number = 0;
    if (value_read_switch(&on, value, &ignored)) return on == usual;
    return number_read_double(&number, value, -DBL_MAX / 2, DBL_MAX / 2, &ignored) && fabs(number - usual) < 1e-9;
}

bool sheet_check(const Sheet *sheet, const Lacking *lacking, int count) {
    for (const Lacking *end = lacking + count; lacking < end; lacking++) {
        Row *row = NULL;
        if (!sheet_take(sheet, lacking->key, &row)) return false;
        if (!row || is_usual(row->value, lacking->usual)) continue;
        if (lacking->refusal)
            return REFUSE(sheet->reading, row->line, "cannot draw %s (%s is %.40s)", lacking->refusal, row->key,
                          row->value);
        reading_leave_out(sheet->reading, lacking->key);
    }
    return true;
}
