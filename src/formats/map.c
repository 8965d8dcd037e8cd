// Fractint's .map: a line of "red green blue" for each colour, with any text after it.
#include "formats/formats.h"
#include "formats/values.h"
#include "text/text.h"

int map_count_numbers(const char *line) {
    int numbers = 0;
    for (int word = 0; word < 3; word++) {
        line += strspn(line, LEVEL_SEPARATORS);
        size_t length = strcspn(line, LEVEL_SEPARATORS "\n");
        numbers += strspn(line, DIGITS ".eE+-") >= length && strcspn(line, DIGITS " \n") < length;
        line += length;
    }
    return numbers;
}

// Above the first colour, a line is a title unless it looks like a damaged colour. Below it, a line has no digits.
static bool is_remark(const char *line, bool begun) {
    if (is_one_of(*line, ";#")) return true;
    return begun ? !is_digit(line[strcspn(line, DIGITS "\n")]) : map_count_numbers(line) < 2;
}

bool map_read(Reading *reading, const char *text) {
    PaletteChoice *palette = reading_start_palette(reading);
    Cursor cursor = {text, 1};
    for (cursor_skip(&cursor, BLANKS ">"); *cursor.at; cursor_finish_line(&cursor), cursor_skip(&cursor, BLANKS ">")) {
        uint8_t rgb[3];
        const char *rest = cursor.at;
        reading->line = cursor.line;
        if (value_scan_levels(&rest, rgb) == 3) {
            if (!palette_add_stop(palette, rgb, reading->error)) return false;
        } else if (!is_remark(cursor.at, palette->stop_count > 0)) {
            return REFUSE(reading, cursor.line, "\"%.*s\" is not three levels from 0 to 255",
                          (int)MIN(strcspn(cursor.at, "\n"), 60), cursor.at);
        }
    }
    reading->line = 0;
    return true;
}
