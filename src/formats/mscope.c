// Our own location text.
#include "formats/formats.h"
#include "formats/location_write.h"
#include "text/number.h"
#include "text/text.h"

// They say something of the location without shaping it.
static const char *const notes[] = {"format", "period"};

bool mscope_check_format(const Sheet *sheet) {
    int format = LOCATION_TEXT_FORMAT;
    if (!sheet_int(sheet, "format", &format, 1, INT32_MAX)) return false;
    return format <= LOCATION_TEXT_FORMAT ||
           REFUSE(sheet->reading, sheet_find(sheet, "format")->line,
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
static bool is_title(const Sheet *sheet, const Row *row) {
    if (number_starts(row->value + (*row->value == '(')) && !sheet_find(sheet, "re")) return false;
    return !*row->key || (!name_near(row->key) && (row->separator != '=' || strchr(row->value, ' ')));
}

static bool refuse_row(Reading *reading, const Row *row) {
    if (!*row->key) return REFUSE(reading, row->line, "\"%.60s\" is not of the form key = value", row->value);
    const char *near = name_near(row->key);
    return near ? REFUSE(reading, row->line, "unknown key \"%s\"; did you mean %s?", row->key, near)
                : REFUSE(reading, row->line, "unknown key \"%s\"", row->key);
}

static bool apply_row(const Sheet *sheet, const Row *row) {
    if (!*row->value) return REFUSE(sheet->reading, row->line, "%s: the value is missing", row->key);
    if (setting_find(row->key)) return sheet_setting(sheet, row->key, row->key);
    int64_t note = 0;
    return number_read_whole(&note, row->value, 1, MOST_ITERATIONS, sheet->reading->error) || sheet_blame(sheet, row);
}

static bool holds_only_look(const Sheet *sheet) {
    static const char *const look[] = {"palette", "coloring", "density", "offset"};
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (sheet_find(sheet, setting->name) && name_index(setting->name, look, COUNT_OF(look)) < 0) return false;
    return sheet_has_any(sheet, look, COUNT_OF(look));
}

bool mscope_read(const Sheet *sheet) {
    // Text that names no place, such as a pasted limit, changes only what it names.
    static const char *const place[] = {"format", "re", "im", "zoom", "bounds", "formula", "power", "julia"};
    if (!holds_only_look(sheet)) {
        sheet->reading->report.found = FOUND_LOCATION;
        if (sheet_has_any(sheet, place, COUNT_OF(place))) reading_start_place(sheet->reading);
    }
    bool begun = false;
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        bool known = *row->key && (setting_find(row->key) || name_index(row->key, notes, COUNT_OF(notes)) >= 0);
        if (!known && (begun || !is_title(sheet, row))) return refuse_row(sheet->reading, row);
        if (known && sheet_find(sheet, row->key) == row && !apply_row(sheet, row)) return false;
        begun = begun || known;
    }
    if (!begun) return REFUSE(sheet->reading, 0, NOTHING_FOUND);
    return sheet_check_not_buried(sheet, "re") && sheet_check_not_buried(sheet, "im") &&
           sheet_check_not_buried(sheet, "zoom");
}
