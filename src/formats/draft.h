// A location that is being put together. What depends on several settings, such as a zoom that fits a region to the
// frame, waits until all are known, so that their order does not matter. Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

typedef struct {
    Location location;
    bool has_re, has_im, has_zoom; // what it lacks comes from its fractal's home view
    Wide fit_width, fit_height;    // unless the height is 0, the zoom is the one that fits this rectangle
} Draft;

// `start` is a whole location to change, or NULL for the defaults.
void draft_init(Draft *draft, const Location *start);
void draft_clear(Draft *draft);
// `to` is initialised already.
void draft_copy(Draft *to, const Draft *from);
// Forgets where it is and what is iterated. The frame, the samples and the look stay.
void draft_forget_place(Draft *draft);
// These fail for a zoom outside its limits.
bool draft_zoom(Draft *draft, Wide zoom, Error *error);
bool draft_fit(Draft *draft, Wide width, Wide height, Error *error);
// `location` is initialised already.
void draft_finish(const Draft *draft, Location *location);
