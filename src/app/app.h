// All the state of one explorer window. It belongs to the main thread. Only what joins the parts sees it: the loop,
// the dispatch of input, the actions and the overlay.
#pragma once

#include "app/display.h"
#include "app/events.h"
#include "app/mouse.h"
#include "app/navigator.h"
#include "app/screen.h"
#include "app/ui/panel.h"
#include "app/ui/ui.h"
#include "app/work/inset.h"
#include "app/work/saver.h"
#include "base/estimate.h"

enum { MOST_HELD_KEYS = 8 };
// A card learns of a click in one frame, of its new contents in the next, and has their size in the third.
enum { LAYOUT_FRAMES = 3 };

typedef struct {
    int key;  // GLFW's, whose release ends it
    int code; // as in a Binding
    double since;
} HeldKey;

typedef struct {
    Event last_key; // which a character that follows belongs to
    HeldKey held[MOST_HELD_KEYS];
    int held_count;
    int frames_awaited; // in which the interface takes the last event in, before it gets another
} Input;

// What a run begins with, until the user is under way: the main keys at the first, and later the view of the run
// before.
typedef enum { GREETING_NONE, GREETING_HINT, GREETING_LAST_VIEW } Greeting;

typedef struct {
    GLFWwindow *window;
    Ui *ui;
    double scale; // pixels to the point
    double now;
    Events events;
    Input input;
    Mouse mouse;
    Navigator navigator;
    Display display;
    Notices notices;
    Saver saver;
    Inset inset;
    Probe probe;
    Autopilot autopilot;
    Panel panel;
    bool moving, cycling, help_open, quitting;
    Greeting greeting;
    double preparing_since;
    struct {
        Estimate view, search, export, shot;
    } estimates;
    IntRect windowed; // to return to from full screen
} App;
