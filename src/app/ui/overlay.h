// All that is drawn over the picture.
#pragma once

#include "app/app.h"

enum { MARGIN = 12, PANEL_PADDING = 12, PANEL_WIDTH = 324, STATUS_ROOM = 40 }; // in points

// True while it needs another frame to settle.
bool overlay_draw(App *app, double seconds);
bool overlay_shows_inset(const App *app);
// Whether it shows the progress of long work, other than in the status line.
bool overlay_shows_activity(const App *app);

// The window's size in points.
Position overlay_size(const App *app);
void panel_clear(Panel *panel);
void panel_draw(App *app);
void help_draw(const App *app);

// The pages of the panel.
void page_view(App *app);
void page_color(App *app);
void page_places(App *app);
void page_export(App *app);
// Puts the next item in one of the three columns of the panel.
void panel_column(int column);
// A row that two pages have.
void draw_antialiasing(Location *view);
