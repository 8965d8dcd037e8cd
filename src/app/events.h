// The window's input as a queue, so that it is handled in order however much arrives between two frames.
#pragma once

#include <GLFW/glfw3.h>

#include "view/geometry.h"

typedef enum { EVENT_KEY, EVENT_CHARACTER, EVENT_BUTTON, EVENT_CURSOR, EVENT_LEAVE, EVENT_WHEEL, EVENT_DROP } EventKind;

typedef struct {
    EventKind kind;
    int code; // GLFW's key or button, or a Unicode character
    int scancode;
    int action;  // GLFW_PRESS, GLFW_REPEAT or GLFW_RELEASE
    int mods;    // GLFW_MOD_SHIFT and the like, as they are after the event
    Position at; // the cursor, in framebuffer pixels
    double notches, time;
    char *path; // of a dropped file; whoever takes the event frees it
} Event;

// A zeroed Events is empty.
typedef struct {
    Event *list;
    int first, count, capacity;
    bool exposed;           // the window must be measured and drawn again
    double pixels_per_unit; // of the window; its owner keeps this current
} Events;

// Sets the window's callbacks and user pointer.
void events_listen(Events *events, GLFWwindow *window);
void events_clear(Events *events);
bool events_take(Events *events, Event *event);
bool events_waiting(const Events *events);
