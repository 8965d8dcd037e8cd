#include "app/mouse.h"

#include <GLFW/glfw3.h>

#include "app/motion/views.h"

enum { STILL_POINTS = 3, LEAST_BOX_POINTS = 6, LEAST_LEVER_POINTS = 10 };
static const double hold_seconds = 0.45, double_click_seconds = 0.4;
static const double double_click_doublings = 2, dive_doublings_a_second = 2;
static const double constant_gain = 0.125; // a Julia set changes far faster than its constant does
// More than a finger gets out of a wheel at one stroke, and in a second. A trackpad's fractions weigh double.
static const double burst_notches = 40, notches_a_second = 20;

static bool is_near_start(const Mouse *mouse, double pixels) {
    return hypot(mouse->cursor.x - mouse->start.x, mouse->cursor.y - mouse->start.y) < pixels;
}

// What was grabbed keeps up with the cursor, along the line from the middle. Near the middle that would be violent.
static void stretch(const Mouse *mouse, Camera *camera, Position to, double scale) {
    const double least = LEAST_LEVER_POINTS * scale;
    Position middle = view_middle(&camera->goal), along = {mouse->start.x - middle.x, mouse->start.y - middle.y};
    double length = hypot(along.x, along.y);
    if (length < least) return;
    double before = ((mouse->cursor.x - middle.x) * along.x + (mouse->cursor.y - middle.y) * along.y) / length;
    double after = ((to.x - middle.x) * along.x + (to.y - middle.y) * along.y) / length;
    camera_stretch(camera, along, fmax(after, least) / fmax(before, least));
}

void mouse_move(Mouse *mouse, Camera *camera, Position to, double scale) {
    Position by = {to.x - mouse->cursor.x, to.y - mouse->cursor.y};
    if (mouse->drag == DRAG_PAN) camera_pan(camera, by, true);
    if (mouse->drag == DRAG_CONSTANT)
        camera_shift_constant(camera, (Position){by.x * constant_gain, by.y * constant_gain});
    if (mouse->drag == DRAG_STRETCH) stretch(mouse, camera, to, scale);
    mouse->cursor = to;
    mouse->inside = true;
    mouse->still &= is_near_start(mouse, STILL_POINTS * scale);
}

void mouse_press(Mouse *mouse, Drag drag, int button, double time, double scale) {
    if (time > mouse->clicked_at + double_click_seconds || !is_near_start(mouse, LEAST_BOX_POINTS * scale))
        mouse->clicked_at = 0;
    mouse->drag = drag;
    mouse->button = button;
    mouse->start = mouse->cursor;
    mouse->still = true;
    mouse->pressed_at = time;
}

void mouse_release(Mouse *mouse, Camera *camera, double time, double scale) {
    bool clicked = mouse->drag == DRAG_PAN && mouse->button == GLFW_MOUSE_BUTTON_LEFT && mouse->still;
    bool twice = clicked && mouse->clicked_at > 0;
    if (twice) camera_zoom(camera, mouse->cursor, double_click_doublings);
    if (mouse->drag == DRAG_BOX && !is_near_start(mouse, LEAST_BOX_POINTS * scale))
        camera_zoom_to_box(camera, mouse->start, mouse->cursor);
    mouse->clicked_at = clicked && !twice ? time : 0;
    mouse->drag = DRAG_NONE;
}

bool mouse_is_waiting(const Mouse *mouse) {
    return (mouse->drag == DRAG_PAN || mouse->drag == DRAG_BOX) && mouse->still &&
           mouse->button != GLFW_MOUSE_BUTTON_MIDDLE;
}

bool mouse_hold(Mouse *mouse, Camera *camera, double now, double seconds) {
    if (mouse_is_waiting(mouse) && now > mouse->pressed_at + hold_seconds)
        mouse->drag = mouse->drag == DRAG_PAN ? DRAG_DIVE : DRAG_CLIMB;
    if (mouse->drag != DRAG_DIVE && mouse->drag != DRAG_CLIMB) return false;
    camera_zoom(camera, mouse->cursor, (mouse->drag == DRAG_DIVE ? 1 : -1) * dive_doublings_a_second * seconds);
    return true;
}

double mouse_spin(Mouse *mouse, double notches, double time) {
    double weight = notches == round(notches) ? 1 : 2;
    double spent = mouse->spun * notches > 0 ? fabs(mouse->spun) - notches_a_second * (time - mouse->spun_at) : 0;
    spent = fmax(spent, 0);
    double counted = fmin(fabs(notches), (burst_notches - spent) / weight);
    mouse->spun = copysign(spent + counted * weight, notches);
    mouse->spun_at = time;
    return copysign(counted, notches);
}
