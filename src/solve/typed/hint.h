// Why a typed formula draws nothing.
#pragma once

#include "base/error.h"
#include "view/location.h"

// True, with a sentence in the message, if the first steps of a few orbits show a cause. With `none_ends`, which says
// that no orbit in view has ended, it always has something to say of a typed view.
bool typed_hint(const Location *view, bool none_ends, Error *hint);
