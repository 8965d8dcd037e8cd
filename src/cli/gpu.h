// The graphics card of a command that has no window.
#pragma once

#include "render/renderer.h"

typedef struct Gpu Gpu;

// Has the renderer compute every view on the card. It fails without OpenGL 3.3.
Gpu *gpu_open(Renderer *renderer, Error *error);
void gpu_close(Gpu *gpu);
