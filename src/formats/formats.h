// The formats of locations and palettes, a row for each.
#pragma once

#include "formats/detect.h"
#include "formats/programs/programs.h"

struct FileFormat {
    const char *name;
    Syntax syntax;      // with SYNTAX_NONE, it is offered any text, even one that breaks the syntax it seems to have
    FormatProbe *probe; // whether the text is of this format; NULL takes all of that syntax
    KeyValueReader *read;
    // The rest is for a format that is written.
    const char *extension;
    FormatWriter *write;
    bool (*holds_formula)(const Formula *formula, Error *error); // NULL for our own, which holds every location
};

// It ends with a row whose name is NULL.
extern const struct FileFormat file_formats[];

// The first format that takes the text reads it.
bool formats_read(Reading *reading, const char *text);
