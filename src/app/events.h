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

typedef struct {
    void (*call)(void *context);
    void *context;
} EventsRedraw;

// A zeroed Events is empty.
typedef struct {
    Event *list;
    int first, count, capacity;
    bool exposed;           // the window must be measured and drawn again
    double pixels_per_unit; // of the window; its owner keeps this current
    EventsRedraw redraw;    // these two hold during events_wait
    double exposed_at;
} Events;

// Sets the window's callbacks and user pointer.
void events_listen(Events *events, GLFWwindow *window);
// Takes in what has happened, after waiting so long at most for anything to. While the user resizes the window, Windows
// and macOS do not let this return, so it has the window redrawn meanwhile, from within a callback of GLFW's.
void events_wait(Events *events, double seconds, EventsRedraw redraw);
void events_clear(Events *events);
bool events_take(Events *events, Event *event);
bool events_waiting(const Events *events);
