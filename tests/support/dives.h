// Views that people stumble into: by following the black edge, and by going to minibrots and into their crevices.
#pragma once

#include "support/random.h"
#include "view/location.h"

// Initialises the view, at 160x90 with an automatic limit, and returns the kind of dive. It depends on the seed alone.
const char *dive_view(uint64_t seed, Location *view);
// Zooms in two to four times, so many times, toward pixels beside the inside. The limit grows with the counts.
void dive_along_edge(Location *view, int times, Random *random);
