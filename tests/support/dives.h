// Views that people stumble into: by following the black edge, and by going to minibrots and into their crevices.
#pragma once

#include "support/landmarks.h"
#include "support/random.h"
#include "view/location.h"

// Initialises the view, at 160x90 with an automatic limit, and returns the kind of dive. It depends on the seed alone.
const char *dive_view(uint64_t seed, Location *view);
// Zooms in two to four times, so many times, toward pixels beside the inside. The limit grows with the counts.
void dive_along_edge(Location *view, int times, Random *random);
// Initialises the view, and the copy: one past the end of doubles, with no fold across it.
void find_small_copy(Location *view, Formula formula, Random *random, Copy *copy);
// The same for the copy of that period which lies nearest to -2.
void find_tip_copy(Location *view, int period, Copy *copy);
// The centre and the height are in the copy's own terms. The limit becomes a thousand of its periods.
void look_into_copy(Location *view, const Copy *copy, double _Complex centre, double height);
