// What the keys and the panel can do. An action's amount is a number of steps, or a direction, and may be ignored.
#pragma once

#include "app/app.h"

typedef void Action(App *app, double amount);

Action action_pan_right, action_pan_down, action_zoom, action_dive, action_turn, action_limit, action_auto_limit;
Action action_home, action_history, action_julia, action_minibrot, action_bookmark, action_copy, action_paste;
Action action_palette, action_coloring, action_fit_colors, action_lock_colors, action_cycle, action_inset,
    action_screenshot, action_file;
Action action_readout, action_copy_point, action_orbit, action_autopilot, action_unstretch;
Action action_stop, action_panel, action_tour, action_help, action_full_screen, action_escape, action_quit;

// The cursor if it is over the picture, else the middle.
Position app_focus(const App *app);
