// The rows of the Colour page for what goes over any colouring. A layer is one row until it is in use.
#pragma once

#include "view/look.h"

// Where the light stands. A colouring with a relief of its own has these rows beside it, and not among the layers'.
void draw_light(Look *look);
void draw_layers(Look *look);
void draw_inside(Look *look);
