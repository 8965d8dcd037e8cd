// One line on what a text changed, for the window to show after a paste.
#pragma once

#include "formats/syntax/reading.h"

// Fills in the report's summary, such as "centre -0.75, 0.1; zoom 1e7; iterations 5000". `before` is the builder as
// it was.
void summarise(Reading *reading, const LocationBuilder *before);
