#include "formats/location_write.h"

#include "formats/formats.h"
#include "platform/path.h"
#include "text/text.h"

const FileFormat *location_format_of(const char *path, Error *error) {
    if (!path || !strchr(path_name(path), '.')) path = ".mscope";
    char extensions[128] = "";
    for (const FileFormat *format = file_formats; format->name; format++) {
        if (!format->write) continue;
        if (text_ends_with(path, format->extension)) return format;
        list_append(extensions, sizeof extensions, format->extension);
    }
    list_end_with_or(extensions, sizeof extensions);
    error_format(error, STATUS_BAD_INPUT, "%.800s: a location is written as %s", path, extensions);
    return NULL;
}

bool location_format_is_ours(const FileFormat *format) {
    return format->write == mscope_write;
}

bool location_fits_format(const Location *location, const FileFormat *format, Error *error) {
    if (location_format_is_ours(format)) return true;
    if (location->typed)
        return FAIL(error, STATUS_BAD_INPUT, "%s has no typed formulas: write a .mscope file", format->name);
    if (location->julia)
        return FAIL(error, STATUS_BAD_INPUT, "%s has no Julia sets: write a .mscope file", format->name);
    return format->holds_formula(&location->formula, error);
}

char *location_write(const Location *location, const FileFormat *format) {
    TextBuffer text = {0};
    format->write(&text, location);
    return text_finish(&text);
}

char *location_to_text(const Location *location) {
    return location_write(location, location_format_of(NULL, &(Error){0}));
}
