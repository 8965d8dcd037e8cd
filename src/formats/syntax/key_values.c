#include "formats/syntax/key_values.h"

#include <float.h>
#include <stdlib.h>

#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

bool kv_open(KeyValues *kv, Reading *reading, const char *text) {
    return kv_open_for(kv, reading, text, MOST_ROWS);
}

bool kv_open_for(KeyValues *kv, Reading *reading, const char *text, int most_rows) {
    *kv = (KeyValues){
        .reading = reading, .text = text, .rows = malloc((size_t)most_rows * sizeof(Row)), .most = most_rows};
    kv->end = kv->values = malloc(strlen(text) + (size_t)most_rows + 1);
    return (kv->rows && kv->values) || FAIL_MEMORY(reading->error);
}

void kv_close(KeyValues *kv) {
    free(kv->rows);
    free(kv->values);
}

bool kv_read_unpacked(Reading *reading, char *text, KeyValueParser *parse, KeyValueReader *read) {
    KeyValues kv;
    bool good = kv_open(&kv, reading, text) && parse(&kv) && read(&kv);
    kv_close(&kv);
    free(text);
    return good;
}

Row *kv_add_row(KeyValues *kv, const char *key, size_t length, int line) {
    if (kv->count == kv->most) {
        (void)REFUSE(kv->reading, line, "there are more than %d settings", kv->most);
        return NULL;
    }
    Row *row = &kv->rows[kv->count++];
    *row = (Row){.value = ++kv->end, .line = line};
    memcpy(row->key, key, MIN(length, KEY_SIZE - 1));
    *kv->end = '\0';
    return row;
}

void kv_put(KeyValues *kv, char letter) {
    *kv->end++ = letter;
    *kv->end = '\0';
}

void kv_trim(KeyValues *kv, const char *set) {
    while (kv->end > kv->rows[kv->count - 1].value && is_one_of(kv->end[-1], set)) *--kv->end = '\0';
}

static Row *find_from(const KeyValues *kv, Row *row, const char *key) {
    for (; row < kv->rows + kv->count; row++)
        if (names_match(row->key, key)) return row;
    return NULL;
}

Row *kv_find(const KeyValues *kv, const char *key) {
    return find_from(kv, kv->rows, key);
}

bool kv_has(const KeyValues *kv, const char *key, char separator) {
    const Row *row = kv_find(kv, key);
    return row && row->separator == separator;
}

bool kv_has_any(const KeyValues *kv, const char *const *keys, int count) {
    for (int index = 0; index < count; index++)
        if (kv_find(kv, keys[index])) return true;
    return false;
}

bool kv_take(const KeyValues *kv, const char *key, Row **row) {
    Row *first = kv_find(kv, key);
    if (first) first->taken = true;
    *row = first && *first->value ? first : NULL;
    for (Row *other = first; other && (other = find_from(kv, other + 1, key));)
        if (strcmp(other->value, first->value) != 0)
            return REFUSE(kv->reading, other->line, "%s has another value on line %d", other->key, first->line);
    return true;
}

bool kv_blame(const KeyValues *kv, const Row *row) {
    Error *error = kv->reading->error;
    kv->reading->line = row->line;
    return FAIL(error, error->status, "%s: %s", row->key, error->message);
}

bool kv_number(const KeyValues *kv, const char *key, double *number) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    return !row || number_read_double(number, row->value, -MOST_TURN, MOST_TURN, kv->reading->error) ||
           kv_blame(kv, row);
}

bool kv_switch(const KeyValues *kv, const char *key, bool *on) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    return !row || value_read_switch(on, row->value, kv->reading->error) || kv_blame(kv, row);
}

bool kv_int(const KeyValues *kv, const char *key, int *number, int least, int most) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    return !row || number_read_int(number, row->value, least, most, kv->reading->error) || kv_blame(kv, row);
}

bool kv_setting(const KeyValues *kv, const char *key, const char *setting) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    return !row || builder_set(kv->reading->builder, setting, row->value, kv->reading->error) || kv_blame(kv, row);
}

bool kv_required(const KeyValues *kv, const char *key, const char *setting) {
    const Row *row = kv_find(kv, key);
    return row && *row->value ? kv_setting(kv, key, setting) : REFUSE(kv->reading, 0, "the key %s is missing", key);
}

bool kv_coordinate(const KeyValues *kv, const char *key, mpfr_ptr number) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    return !row || number_read_coordinate(number, row->value, kv->reading->error) || kv_blame(kv, row);
}

bool kv_stretch(const KeyValues *kv, const char *key, double per_doubling) {
    double amount = 0;
    if (!kv_number(kv, key, &amount)) return false;
    return builder_stretch(kv->reading->builder, exp2(amount / per_doubling), kv->reading->error) ||
           kv_blame(kv, kv_find(kv, key));
}

bool kv_escape_radius(const KeyValues *kv, const char *key) {
    Row *row = NULL;
    double *radius = &kv->reading->builder->location.escape_radius;
    if (!kv_take(kv, key, &row)) return false;
    if (row && !number_read_double(radius, row->value, 1e-9, MOST_ESCAPE_RADIUS, kv->reading->error))
        return kv_blame(kv, row);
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

bool kv_check_not_buried(const KeyValues *kv, const char *key) {
    if (kv_find(kv, key)) return true;
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        const char *last_word = strrchr(row->key, ' ');
        if (holds_key(row->value, key) || (last_word && names_match(last_word, key) && number_starts(row->value)))
            return REFUSE(kv->reading, row->line, "%s stands inside other text: give it a line of its own", key);
    }
    return true;
}

// Other programs have many keys that we pass over, but a slip in one of these would give another view.
static bool take_vital(const KeyValues *kv, const char *key, const char *setting) {
    const Row *given = kv_find(kv, key);
    if (given && !*given->value && given->separator == '=')
        return REFUSE(kv->reading, given->line, "%s: the value is missing", given->key);
    if (given) return kv_setting(kv, key, setting);
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++)
        if (number_starts(row->value) && name_is_near(row->key, key))
            return REFUSE(kv->reading, row->line, "unknown key \"%s\"; did you mean %s?", row->key, key);
    return kv_check_not_buried(kv, key);
}

// Text may stand above the first key, and prose below it.
static bool has_no_stray_numbers(const KeyValues *kv, const PlaceKeys *keys) {
    const char *const vital[] = {keys->re, keys->im, keys->zoom, keys->iterations};
    bool begun = false;
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (begun && !*row->key && strpbrk(row->value, DIGITS))
            return REFUSE(kv->reading, row->line, "\"%.60s\" belongs to no key", row->value);
        begun = begun || name_index(row->key, vital, COUNT_OF(vital)) >= 0;
    }
    return true;
}

bool kv_place(const KeyValues *kv, const PlaceKeys *keys) {
    Location *location = &kv->reading->builder->location;
    return has_no_stray_numbers(kv, keys) && take_vital(kv, keys->re, "re") && take_vital(kv, keys->im, "im") &&
           take_vital(kv, keys->zoom, "zoom") && take_vital(kv, keys->iterations, "iterations") &&
           kv_int(kv, keys->width, &location->width, 1, MOST_SIDE) &&
           kv_int(kv, keys->height, &location->height, 1, MOST_SIDE);
}

const char *kv_missing_place_key(const KeyValues *kv, const PlaceKeys *keys) {
    const LocationBuilder *builder = kv->reading->builder;
    return !builder->has_re ? keys->re : !builder->has_im ? keys->im : !builder->has_zoom ? keys->zoom : NULL;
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

bool kv_colors(const KeyValues *kv, const char *key, bool blue_first) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    return !row || read_levels(reading_start_palette(kv->reading), row->value, blue_first, kv->reading->error) ||
           kv_blame(kv, row);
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

bool kv_check_unsupported(const KeyValues *kv, const Unsupported *unsupported, int count) {
    for (const Unsupported *end = unsupported + count; unsupported < end; unsupported++) {
        Row *row = NULL;
        if (!kv_take(kv, unsupported->key, &row)) return false;
        if (!row || is_usual(row->value, unsupported->usual)) continue;
        if (unsupported->refusal)
            return REFUSE(kv->reading, row->line, "cannot draw %s (%s is %.40s)", unsupported->refusal, row->key,
                          row->value);
        reading_leave_out(kv->reading, unsupported->key);
    }
    return true;
}
