// Shows the inset, and lets the Julia constant be dragged on its map.
#pragma once

#include "app/motion/camera.h"
#include "app/work/inset.h"

// `size` is the window's, in points.
void inset_card_draw(const Inset *inset, Camera *camera, Position size);
