// What a location's typed texts come to.
#pragma once

#include "formula/mistake.h"
#include "formula/recurrence.h"
#include "view/location.h"

// A built-in formula has one too. Clear it even after a failure.
bool view_recurrence(const Location *view, Recurrence *recurrence, Error *error);
// Checks the texts, and settles whether the view is typed. If they spell a built-in formula, the view gets that and
// its escape radius. A failure changes nothing.
bool view_settle_formula(Location *view, Mistake *mistake);
