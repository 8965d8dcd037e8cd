// Which arithmetic is right for a view of a list of steps. docs/mathematics.md derives it.
#pragma once

#include "solve/engine.h"
#include "solve/field.h"
#include "view/location.h"

// As a Solver's precision_for.
Precision steps_precision_for(const Location *view, Channels channels);
