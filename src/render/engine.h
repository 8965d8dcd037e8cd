// The kinds of arithmetic, and which of them is right for a view.
#pragma once

#include <stdbool.h>

#include "solve/field.h"
#include "view/location.h"

// From the least precise to the most. ENGINE_GPU stands apart: it is the shaders, which live outside the library
// and are right for any view.
typedef enum { ENGINE_AUTO, ENGINE_GPU, ENGINE_FLOAT, ENGINE_DOUBLE, ENGINE_PERTURB, ENGINE_KINDS } Engine;

// As the --engine option spells it.
const char *engine_name(Engine engine);
// The cheapest CPU engine that is right for the view, at its number of samples. For a Julia set with an automatic
// limit it is the one that finds the limit, which may then need a better one.
Engine engine_for(const Location *view, Channels channels);
// False for an engine forced past its precision.
bool engine_is_right(Engine engine, const Location *view, Channels channels);
