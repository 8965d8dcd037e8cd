// The card on which a tour is made: its list of stops, and the means to play it.
#pragma once

#include "app/navigator.h"

// What is left to the panel.
typedef enum { TOUR_WISH_NONE, TOUR_WISH_OPEN, TOUR_WISH_SAVE, TOUR_WISH_EXPORT } TourWish;

// Its top right corner is at `right`, and like the height that is in points.
TourWish tour_card_draw(Navigator *navigator, double right, double most_height);
// A line on the speed of a zoom, in halvings a second.
void draw_speed(const char *what, double speed);
