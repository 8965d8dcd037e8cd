// All that is drawn over the picture.
#pragma once

#include "app/app.h"

// True while it needs another frame to settle.
bool overlay_draw(App *app, double seconds);
bool overlay_shows_inset(const App *app);
// Whether it shows the progress of long work, other than in the status line.
bool overlay_shows_activity(const App *app);
