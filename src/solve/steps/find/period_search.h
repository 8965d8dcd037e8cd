// Searches the patches of a view for the copy of the set that has the lowest period.
#pragma once

#include "solve/steps/find/nucleus.h"

// Passes over copies larger than `largest`. It fails if there is none, or with the reason why it stopped looking.
bool period_search(Patches *patches, Wide largest, Nucleus *best, Error *error);
