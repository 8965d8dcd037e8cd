// The settings of a location by name. One table serves options, help, the panel's fields and the location text.
// Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

// A location that is being put together. What depends on several settings, such as a zoom that fits a region to the
// frame, waits until all are known, so that their order does not matter.
typedef struct {
    Location location;
    bool has_re, has_im, has_zoom; // what it lacks comes from its fractal's home view
    Wide fit_width, fit_height;    // unless the height is 0, the zoom is the one that fits this rectangle
} Draft;

// `start` is a whole location to change, or NULL for the defaults.
void draft_init(Draft *draft, const Location *start);
void draft_clear(Draft *draft);
// Forgets where it is and what is iterated. The frame, the samples and the look stay.
void draft_forget_place(Draft *draft);
// Takes values as people type them. The message of a failure, which changes nothing, has the cause but not the name.
bool draft_set(Draft *draft, const char *name, const char *text, Error *error);
// `location` is initialised already.
void draft_finish(const Draft *draft, Location *location);

// How a value stands in TOML.
typedef enum { SAVED_NEVER, SAVED_AS_STRING, SAVED_BARE } SavedAs;

typedef struct {
    const char *name;  // of the long option, and of the key in the location text
    const char *value; // what help calls the value; NULL for a switch, whose values are "true" and "false"
    const char *help;
    SavedAs saved;
    bool (*set)(Draft *draft, const char *text, Error *error);
    char *(*get)(const Location *location);
} Setting;

// It ends with a row whose name is NULL.
extern const Setting location_settings[];
// NULL if there is none.
const Setting *setting_find(const char *name);

// Changes one setting, or fails with a message that starts with its name and changes nothing.
bool setting_set(Location *location, const char *name, const char *text, Error *error);
// Text that setting_set takes back to the same value. Free it. NULL without memory, or for a setting never saved.
char *setting_get(const Location *location, const char *name);
