// Fractint's .map: a line of "red green blue" for each colour, with any text after it.
#include "io/formats/formats.h"
#include "io/text.h"
#include "io/values.h"

// Above the first colour, a line is a title unless it is all numbers. Below it, only words and comments may stand.
static bool is_remark(const char *line, bool begun) {
    if (is_one_of(*line, ";#")) return true;
    if (begun) return !is_digit(line[strcspn(line, DIGITS "\n")]);
    int numbers = 0;
    for (size_t length = 0; (length = strspn(line, DIGITS ".-")) > 0; numbers++)
        line += length + strspn(line + length, LEVEL_SEPARATORS);
    return numbers < 2;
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
