// The list of keys.
#pragma once

#include "view/geometry.h"

// `size` is the window's, in points.
void help_draw(Position size);
