// What the readers of all formats share. Each takes text that text_decode has made plain, and may leave the builder in
// any state when it fails.
#pragma once

#include "formats/settings/settings.h"
#include "formats/syntax/read_report.h"
#include "text/cursor.h"

#define NOTHING_FOUND "there is no location or palette in it"

typedef struct {
    LocationBuilder *builder;
    ReadOptions options;
    ReadReport report;
    char left_out[256]; // the names of settings that only affect colour, and that we lack
    const char *name;   // of the file; empty for pasted text
    const char *path;   // NULL unless it is in a folder
    bool has_place;     // reading_start_place was called
    int line;           // of the failure, from 1; 0 if it has none
    Error *error;
} Reading;

// For `return REFUSE(reading, line, "...", ...)`.
#define REFUSE(reading, at, ...) ((reading)->line = (at), FAIL((reading)->error, STATUS_BAD_INPUT, __VA_ARGS__))

// Adds a sentence to the report's warning.
void reading_warn(Reading *reading, const char *format, ...) __attribute__((format(printf, 2, 3)));
void reading_leave_out(Reading *reading, const char *name);
// Called before the first setting of a location.
void reading_start_place(Reading *reading);
// The builder's palette, emptied for new stops.
PaletteChoice *reading_start_palette(Reading *reading);
// Puts the file's name and the line, where there are such, before a message.
void reading_say_where(Error *message, Status status, const char *name, int line, const char *text);
