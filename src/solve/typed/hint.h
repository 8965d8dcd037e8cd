// Why a typed formula draws nothing.
#pragma once

#include "view/location.h"

// A sentence that lasts for ever, if the first steps of a few orbits show a cause; else NULL. `none_ends` says that
// no orbit in view has ended.
const char *typed_hint(const Location *view, bool none_ends);
