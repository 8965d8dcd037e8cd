// A paint may offer whole steps of colour or smooth ones, by a parameter of this name that is 1 or 0.
#pragma once

#include "base/error.h"
#include "view/location.h"

#define BANDS_PARAMETER "bands"

typedef enum { BANDS_NOT_OFFERED, BANDS_OFF, BANDS_ON } Bands;

Bands paint_bands_of(const Location *view);
// It changes nothing where they are not offered.
bool paint_set_bands(Location *view, bool on, Error *error);
