// Which locations can be stops of one tour.
#pragma once

#include "base/error.h"
#include "view/location.h"

// Whether all that differs between them can change by degrees. If not, `setting` and the message name what cannot.
bool stops_can_join(const Location *from, const Location *to, const char **setting, Error *error);
