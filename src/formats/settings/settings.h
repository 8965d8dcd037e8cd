// The settings of a location by name. One table serves options, help, the panel's fields and the location text.
// Any thread may call these.
#pragma once

#include "base/error.h"
#include "formats/settings/location_builder.h"

#define MOST_TURN 1e15 // of the frame in degrees, and of the palette in cycles

// How a value stands in TOML.
typedef enum { SAVED_NEVER, SAVED_AS_STRING, SAVED_BARE } SavedAs;

// Takes plain text with no blanks round it.
typedef bool SettingSetter(LocationBuilder *builder, const char *text, Error *error);
typedef char *SettingGetter(const Location *location);

typedef struct {
    const char *name;  // of the long option, and of the key in the location text
    const char *value; // what help calls the value; NULL for a switch, whose values are "true" and "false"
    const char *help;
    SavedAs saved;
    SettingSetter *set;
    SettingGetter *get;
    // For a key that format 1 lacks: its default, as `get` spells it. Any other value is written, and needs format 2.
    const char *left_out_at;
    // For a key of format 1 that has gained values: whether the location holds one of them.
    bool (*needs_format_2)(const Location *location);
} Setting;

// It ends with a row whose name is NULL.
extern const Setting location_settings[];
// In any letter case. NULL if there is none.
const Setting *setting_find(const char *name);

// Takes a value as people type it. A failure leaves that setting undefined; its message has the cause but not the name.
bool builder_set(LocationBuilder *builder, const char *name, const char *text, Error *error);
// Changes one setting, or fails with a message that starts with its name and changes nothing.
bool setting_set(Location *location, const char *name, const char *text, Error *error);
// Text that setting_set takes back to the same value. Free it. NULL without memory, or for a setting never saved.
char *setting_get(const Location *location, const char *name);
// The oldest format of the location text that holds the setting's present value, or 0 if the text leaves it out.
int setting_format(const Setting *setting, const Location *location);
