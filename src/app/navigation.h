// Takes the window to another location.
#pragma once

#include "app/app.h"

// Initialises `view` to the goal, for changing.
void app_init_view(const App *app, Location *view);
// Goes there, with a way back.
void app_go(App *app, const Location *view, Travel travel);
// These two take a location or a palette, and otherwise leave the view as it is and say why.
bool app_open_text(App *app, const char *text, Travel travel);
bool app_open_file(App *app, const char *path, Travel travel);
