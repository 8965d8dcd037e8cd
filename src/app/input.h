// Sends each event to the panel or to the picture.
#pragma once

#include "app/app.h"

// Handles the queued events, as far as it can before the next frame. True if there were any.
bool input_handle(App *app);
// Lets the held keys and buttons act for so long. True while one is held.
bool input_hold(App *app, double seconds);
