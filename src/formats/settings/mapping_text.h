// A mapping as text: "base 533000 scale 724.08 turn 0.31 knee 1.414". A histogram has "shares 0 12 40 ..." in place
// of the knee: its curve in thousandths, from the base's knot up to where it stops rising.
#pragma once

#include "base/error.h"
#include "view/look.h"

bool mapping_read(Mapping *mapping, const char *text, Error *error);
// Free it.
char *mapping_write(const Mapping *mapping);
