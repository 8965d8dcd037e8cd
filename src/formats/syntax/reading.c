#include "formats/syntax/reading.h"

#include <stdarg.h>

#include "text/text.h"

void reading_warn(Reading *reading, const char *format, ...) {
    char sentence[sizeof reading->report.warning], *warning = reading->report.warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    Error line;
    error_format(&line, STATUS_OK, "%s%s%s", warning, *warning ? "; " : "", sentence);
    snprintf(warning, sizeof sentence, "%.*s", (int)sizeof sentence - 1, line.message);
}

void reading_leave_out(Reading *reading, const char *name) {
    list_append(reading->left_out, sizeof reading->left_out, name);
}

void reading_start_place(Reading *reading) {
    builder_forget_place(reading->builder);
    reading->has_place = true;
    reading->report.found = FOUND_LOCATION;
}

PaletteChoice *reading_start_palette(Reading *reading) {
    PaletteChoice *palette = &reading->builder->location.look.palette;
    *palette = (PaletteChoice){0};
    builder_note_chosen(reading->builder, "palette");
    return palette;
}

void reading_say_where(Error *message, Status status, const char *name, int line, const char *text) {
    char at[32] = "";
    if (line) snprintf(at, sizeof at, "%sline %d", *name ? ", " : "", line);
    error_format(message, status, "%.240s%s%s%s", name, at, *name || line ? ": " : "", text);
}
