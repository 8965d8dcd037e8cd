#include "formats/palettes/map.h"

#include "formats/settings/values.h"
#include "text/text.h"

enum { FULL_MAP = 256 };

static bool is_all_numbers(const char *line) {
    return text_ends_line(line + strspn(line, DIGITS LEVEL_SEPARATORS ".+-"));
}

// Above the first colour, a line is a title unless it looks like a damaged colour. Between colours, it has no digits.
static bool is_remark(const char *line, bool begun) {
    if (is_one_of(*line, ";#")) return true;
    return begun ? !is_digit(line[strcspn(line, DIGITS "\n")]) : value_count_levels(line) < 2;
}

static int quoted_length(const char *line) {
    return (int)MIN(strcspn(line, "\n"), 60);
}

static bool refuse_line(Reading *reading, TextCursor line) {
    return REFUSE(reading, line.line, "\"%.*s\" is not three levels from 0 to 255", quoted_length(line.at), line.at);
}

// Below the last colour stands a trailer, such as its maker's name and a date. That of a full map may be anything.
bool map_read(const KeyValues *kv) {
    Reading *reading = kv->reading;
    PaletteChoice *palette = reading_start_palette(reading);
    TextCursor cursor = {kv->text, 1}, trailer = {0};
    for (cursor_skip(&cursor, BLANKS ">"); *cursor.at; cursor_finish_line(&cursor), cursor_skip(&cursor, BLANKS ">")) {
        uint8_t rgb[3];
        const char *rest = cursor.at;
        reading->line = cursor.line;
        if (value_scan_levels(&rest, rgb) == 3) {
            if (trailer.at) return refuse_line(reading, trailer);
            if (!palette_add_stop(palette, rgb, reading->error)) return false;
        } else if (palette->stop_count == FULL_MAP) {
            break;
        } else if (!is_remark(cursor.at, palette->stop_count > 0)) {
            if (palette->stop_count == 0 || is_all_numbers(cursor.at)) return refuse_line(reading, cursor);
            if (!trailer.at) trailer = cursor;
        }
    }
    if (trailer.at && value_count_levels(trailer.at) >= 2)
        reading_warn(reading, "\"%.*s\" is not taken as a colour", quoted_length(trailer.at), trailer.at);
    reading->line = 0;
    return true;
}
