// Input moves the goal at once and exactly; the view that is shown glides after it.
#pragma once

#include "app/motion/flight.h"
#include "view/geometry.h"

typedef enum { TRAVEL_JUMP, TRAVEL_BRISK, TRAVEL_LEISURELY } Travel;

typedef struct {
    Location goal; // anyone may change what is not its centre, zoom or angle
    Location shown, ahead;
    Position pan_rest; // pans are by whole pixels, and this is what is still owed
    Flight flight;
    Travel travel; // TRAVEL_JUMP when there is no flight
    double flown_seconds;
    unsigned moves; // goes up whenever it is moved or taken over
} Camera;

void camera_init(Camera *camera, const Location *view);
void camera_clear(Camera *camera);

// Each of these ends a flight: a brisk one at its goal, a leisurely one where it has got to. Zooming out stops with
// the whole fractal in sight.
void camera_zoom(Camera *camera, Position about, double doublings);
void camera_zoom_to_box(Camera *camera, Position corner, Position opposite);
void camera_turn(Camera *camera, double degrees);
// Draws the picture out about its middle, in a direction on the screen, and narrows it across. It does not glide.
void camera_stretch(Camera *camera, Position along, double factor);
// Moves the picture by so many pixels. A drag does not glide.
void camera_pan(Camera *camera, Position by, bool dragged);
// Moves the constant of a Julia set by the way that so many pixels span.
void camera_shift_constant(Camera *camera, Position by);
void camera_take_over(Camera *camera);

// Takes everything from `view` but the frame's size.
void camera_go(Camera *camera, const Location *view, Travel travel);
typedef bool ViewTest(void *context, const Camera *camera, const Location *next);
// Brings `shown` up to date. False once it is the goal. A glide waits while `may_show`, which is optional, refuses.
bool camera_advance(Camera *camera, double seconds, ViewTest *may_show, void *context);
// The view to compute now: the one that will be shown by the time that it is ready, unless a flight is `held` up.
const Location *camera_subject(Camera *camera, bool held);
