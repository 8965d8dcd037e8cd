// The pass that makes the count smooth, for any test. docs/mathematics.md derives it.
#pragma once

#include "formula/recurrence.h"

// Sets the fraction, and adds the variables that remember what the test compared. A lack of memory is noted in the
// graph.
void recurrence_add_fraction(Recurrence *recurrence);
