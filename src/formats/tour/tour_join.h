// Which locations can be stops of one tour.
#pragma once

#include "base/error.h"
#include "view/location.h"

// Whether all that differs between them can change by degrees. If not, the message names what cannot.
bool stops_can_join(const Location *from, const Location *to, Error *error);
