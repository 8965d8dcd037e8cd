// A location that is being put together. What depends on several settings, such as a zoom that fits a region to the
// frame, waits until all are known, so that their order does not matter. Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

typedef struct {
    Location location;
    bool has_re, has_im, has_zoom; // what it lacks comes from its fractal's home view
    Wide fit_width, fit_height;    // unless the height is 0, the zoom is the one that fits this rectangle
    double least_aspect;           // a narrower frame is zoomed out, until one of this shape fits
    uint64_t chosen;               // the settings that were given, a bit for each row of their table
    unsigned given_parts;          // of the source, a bit for each, since builder_check_formula
    bool given_power;              // likewise
} LocationBuilder;

// `start` is a whole location to change, or NULL for the defaults.
void builder_init(LocationBuilder *builder, const Location *start);
void builder_clear(LocationBuilder *builder);
// `to` is initialised already.
void builder_copy(LocationBuilder *to, const LocationBuilder *from);
// Forgets where it is and what is iterated. The frame, the samples and the look stay, but for its mapping.
void builder_forget_place(LocationBuilder *builder);
// These fail for a zoom outside its limits.
bool builder_zoom(LocationBuilder *builder, Wide zoom, Error *error);
bool builder_fit(LocationBuilder *builder, Wide width, Wide height, Error *error);
bool builder_fit_width(LocationBuilder *builder, Wide width, Error *error);
// It fails for a stretch outside its limits. One that differs from 1 by rounding alone is none.
bool builder_stretch(LocationBuilder *builder, double stretch, Error *error);
// The parts of a typed formula make sense only together, so this follows the last of a file's settings. The message of
// a failure starts with the name of the setting, which is also left in `setting` unless that is NULL.
bool builder_check_formula(LocationBuilder *builder, const char **setting, Error *error);
// `location` is initialised already. It checks the formula too, and a failure leaves the location as it was.
bool builder_finish(const LocationBuilder *builder, Location *location, Error *error);
