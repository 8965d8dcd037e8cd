// What the mouse does to the picture. Positions are in pixels.
#pragma once

#include "app/motion/camera.h"

// A button that is held still turns a pan or a box into DRAG_DIVE or DRAG_CLIMB, which the cursor then steers.
typedef enum { DRAG_NONE, DRAG_PAN, DRAG_BOX, DRAG_DIVE, DRAG_CLIMB, DRAG_STRETCH, DRAG_CONSTANT, DRAG_UI } Drag;

// A zeroed Mouse is ready.
typedef struct {
    Position cursor;
    bool inside, on_picture; // the latter if it is not over the panel either
    Drag drag;
    int button; // of the drag
    Position start;
    bool still;                    // since the drag began
    double pressed_at, clicked_at; // the latter of a click that may be the first of two, or 0
    double spun, spun_at;          // the notches that the wheel has lately turned one way
} Mouse;

// `scale` is in pixels to the point.
void mouse_move(Mouse *mouse, Camera *camera, Position to, double scale);
void mouse_press(Mouse *mouse, Drag drag, int button, double time, double scale);
void mouse_release(Mouse *mouse, Camera *camera, double time, double scale);
// Lets a held button act for so long. True if one does.
bool mouse_hold(Mouse *mouse, Camera *camera, double now, double seconds);
// Whether a button is down that will begin to act if it stays still.
bool mouse_is_waiting(const Mouse *mouse);
// As many of the notches as count: a flick of a trackpad sends more than anyone means.
double mouse_spin(Mouse *mouse, double notches, double time);
