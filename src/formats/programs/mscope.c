// Our own location text.
#include "formats/programs/programs.h"
#include "formats/prose/prose.h"
#include "text/number.h"
#include "text/text.h"

// The newest value of the key `format`. A text names the oldest format that holds it, so older releases read all they
// can.
enum { LOCATION_TEXT_FORMAT = 3 };

// They say something of the location without shaping it.
static const char *const notes[] = {"format", "period"};

static bool is_own_key(const char *key) {
    return setting_find(key) || name_index(key, notes, COUNT_OF(notes)) >= 0;
}

bool mscope_probe(const KeyValues *kv) {
    const Row *format = kv_find(kv, "format");
    if (format && !is_digit(*format->value) && !kv_find(kv, "re") && prose_has_centre_key(kv)) return false;
    return format && (format->separator == '=' || (*format->value && !format->value[strspn(format->value, DIGITS)]));
}

bool mscope_check_format(const KeyValues *kv) {
    int format = LOCATION_TEXT_FORMAT;
    if (!kv_int(kv, "format", &format, 1, INT32_MAX)) return false;
    return format <= LOCATION_TEXT_FORMAT ||
           REFUSE(kv->reading, kv_find(kv, "format")->line,
                  "format %d is newer than this release, which reads format %d", format, LOCATION_TEXT_FORMAT);
}

static const char *name_near(const char *key) {
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (name_is_near(key, setting->name)) return setting->name;
    for (int note = 0; note < COUNT_OF(notes); note++)
        if (name_is_near(key, notes[note])) return notes[note];
    return NULL;
}

// "Seahorse valley", "Found: last May" and "z = z^2 + c" all are, above the first key. Numbers there may be the centre
// under another name.
static bool is_title(const KeyValues *kv, const Row *row) {
    if (number_starts(row->value + (*row->value == '(')) && !kv_find(kv, "re")) return false;
    return !*row->key || (!name_near(row->key) && (row->separator != '=' || strchr(row->value, ' ')));
}

bool mscope_refuse_row(Reading *reading, const Row *row) {
    if (!*row->key) return REFUSE(reading, row->line, "\"%.60s\" is not of the form key = value", row->value);
    const char *near = name_near(row->key);
    return near ? REFUSE(reading, row->line, "unknown key \"%s\"; did you mean %s?", row->key, near)
                : REFUSE(reading, row->line, "unknown key \"%s\"", row->key);
}

static bool apply_row(const KeyValues *kv, const Row *row) {
    if (!*row->value) return REFUSE(kv->reading, row->line, "%s: the value is missing", row->key);
    if (setting_find(row->key)) return kv_setting(kv, row->key, row->key);
    int64_t note = 0;
    return number_read_whole(&note, row->value, 1, MOST_ITERATIONS, kv->reading->error) || kv_blame(kv, row);
}

// Text that names no place, such as a pasted limit, changes only what it names.
static void start(const KeyValues *kv) {
    bool has_place = false, has_look = false, has_more = false;
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        const Setting *setting = setting_find(row->key);
        has_place = has_place || names_match(row->key, "format") || (setting && setting->kind == SETTING_OF_PLACE);
        has_look = has_look || (setting && setting->kind == SETTING_OF_LOOK);
        has_more = has_more || (setting && setting->kind != SETTING_OF_LOOK);
    }
    if (has_look && !has_more) return;
    kv->reading->report.found = FOUND_LOCATION;
    if (has_place) reading_start_place(kv->reading);
}

// A text with `format` was written whole, so a key that it leaves out is at its default.
static bool restore_left_out(const KeyValues *kv) {
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (setting->left_out_at && !setting->set(kv->reading->builder, setting->left_out_at, kv->reading->error))
            return false;
    return true;
}

static bool check_formula(const KeyValues *kv) {
    const char *setting = NULL;
    if (builder_check_formula(kv->reading->builder, &setting, kv->reading->error)) return true;
    kv->reading->line = kv_find(kv, setting) ? kv_find(kv, setting)->line : 0;
    return false;
}

bool mscope_read(const KeyValues *kv) {
    start(kv);
    if (kv_find(kv, "format") && !restore_left_out(kv)) return false;
    bool begun = false;
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        bool known = *row->key && is_own_key(row->key);
        if (!known && (begun || !is_title(kv, row))) return mscope_refuse_row(kv->reading, row);
        if (known && kv_find(kv, row->key) == row && !apply_row(kv, row)) return false;
        begun = begun || known;
    }
    if (!begun) return REFUSE(kv->reading, 0, NOTHING_FOUND);
    if (!check_formula(kv)) return false;
    return kv_check_not_buried(kv, "re") && kv_check_not_buried(kv, "im") && kv_check_not_buried(kv, "zoom");
}

bool mscope_probe_bare(const KeyValues *kv) {
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++)
        if (row->separator != '=' || !is_own_key(row->key)) return false;
    return kv->parsed && kv->count > 0;
}

// Our keys alone are our format, whose refusal stands unless all of the text makes sense as a person's.
bool mscope_read_bare(const KeyValues *kv) {
    Reading *reading = kv->reading;
    if (mscope_read(kv)) return true;
    Error refusal = *reading->error;
    int line = reading->line;
    reading->line = 0;
    if (prose_read(kv) && !*reading->report.warning) return true;
    *reading->error = refusal;
    reading->line = line;
    return false;
}

void mscope_write_setting(TextBuffer *text, const Setting *setting, const Location *location) {
    char *value = setting->get(location);
    bool quoted = setting->saved == SAVED_AS_STRING || (value && setting->value && !number_starts(value));
    text_append(text, "%s = ", setting->name);
    if (value && strchr(value, '\n'))
        text_append_value(text, "\"\"\"\n", value, "\n\"\"\"\n");
    else
        text_append_value(text, quoted ? "\"" : "", value, quoted ? "\"\n" : "\n");
}

void mscope_write(TextBuffer *text, const Location *location) {
    int format = 1;
    for (const Setting *setting = location_settings; setting->name; setting++)
        format = MAX(format, setting_format(setting, location));
    text_append(text, "format = %d\n", format);
    for (const Setting *setting = location_settings; setting->name; setting++) {
        if (!setting_format(setting, location) || (setting == setting_find("julia") && !location->julia)) continue;
        mscope_write_setting(text, setting, location);
    }
}
