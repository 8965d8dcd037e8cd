// The settings of a location by name. One table serves options, help, the panel's fields and the location text.
// Any thread may call these.
#pragma once

#include "formats/settings/setting.h"

// It ends with a row whose name is NULL.
extern const Setting location_settings[];
enum { MOST_SETTINGS = 64 }; // so that a set of them is one word
// In any letter case. NULL if there is none.
const Setting *setting_find(const char *name);

// Takes a value as people type it. A failure leaves that setting undefined; its message has the cause but not the name.
bool builder_set(LocationBuilder *builder, const char *name, const char *text, Error *error);
// For a setting that was given in some other way, so that a named formula leaves it alone.
void builder_note_chosen(LocationBuilder *builder, const char *name);
// Changes one setting, or fails with a message that starts with its name and changes nothing.
bool setting_set(Location *location, const char *name, const char *text, Error *error);
// Text that setting_set takes back to the same value. Free it. NULL without memory, or for a setting never saved.
char *setting_get(const Location *location, const char *name);
// The oldest format of the location text that holds the setting's present value, or 0 if the text leaves it out.
int setting_format(const Setting *setting, const Location *location);
