// Sizes that the cards share, in points.
#pragma once

#include <math.h>

#include "app/ui/ui.h"

enum { MARGIN = 12, PANEL_PADDING = 12, PANEL_WIDTH = 324, STATUS_ROOM = 40 };

// The most that a card may be high above the status line, in a window of this height.
static inline double card_room(double height) {
    return fmax(height - 2 * MARGIN - STATUS_ROOM, STATUS_ROOM);
}

// Puts the next item in one of the three columns of the panel.
static inline void panel_column(int column) {
    ui_beside(PANEL_PADDING + column * (ui_share(3) + ITEM_GAP));
}
