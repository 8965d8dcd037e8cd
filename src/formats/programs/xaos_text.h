// From a formula in XaoS's spelling, such as "POWD(SINH(Z);2.8)+0.2P^2", to ours.
#pragma once

#include "base/error.h"

// Free it. It fails for a function that we lack. `uses_p` is set if it names the z before the last, and else left.
char *xaos_translate(const char *text, bool *uses_p, Error *error);
