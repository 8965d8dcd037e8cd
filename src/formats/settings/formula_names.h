// What is said of a formula's name that does not exist.
#pragma once

#include "base/error.h"

// For text that has failed as a typed formula. If it looks like a name, this says that there is no such, and is true.
bool formula_refuse_as_name(const char *text, Error *error);
