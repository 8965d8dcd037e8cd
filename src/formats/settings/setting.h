// One row of the table of settings.
#pragma once

#include "base/error.h"
#include "formats/settings/location_builder.h"

#define MOST_TURN 1e15 // of the frame in degrees, and of the palette in cycles

// How a value stands in TOML.
typedef enum { SAVED_NEVER, SAVED_AS_STRING, SAVED_BARE } SavedAs;

// Text with a setting of the place starts a new one. A setting of the look only affects colour, and one of the output
// only how the colours are stored.
typedef enum { SETTING_OTHER, SETTING_OF_PLACE, SETTING_OF_LOOK, SETTING_OF_OUTPUT } SettingKind;

// Takes plain text with no blanks round it.
typedef bool SettingSetter(LocationBuilder *builder, const char *text, Error *error);
typedef char *SettingGetter(const Location *location);

typedef struct {
    const char *name;  // of the long option, and of the key in the location text
    const char *value; // what help calls the value; NULL for a switch, whose values are "true" and "false"
    const char *help;
    SavedAs saved;
    SettingKind kind;
    SettingSetter *set;
    SettingGetter *get;
    // For a key that format 1 lacks: its default, as `get` spells it. Any other value is written.
    const char *left_out_at;
    int since_format; // that has such a key; 0 means 2
    // For a key of format 1 that has gained values: the oldest format that has the location's.
    int (*format_of_value)(const Location *location);
} Setting;
