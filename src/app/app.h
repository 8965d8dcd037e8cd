// All the state of one explorer window. It belongs to the main thread.
#pragma once

#include "app/display.h"
#include "app/events.h"
#include "app/explorer.h"
#include "app/motion/camera.h"
#include "app/motion/history.h"
#include "app/screen.h"
#include "app/store/bookmarks.h"
#include "app/ui/ui.h"
#include "app/work/inset.h"
#include "app/work/minibrot_search.h"
#include "app/work/saver.h"

enum { MOST_HELD_KEYS = 8 };

typedef enum { DRAG_NONE, DRAG_PAN, DRAG_BOX, DRAG_UI } Drag;

typedef struct {
    int key;  // GLFW's, whose release ends it
    int code; // as in a Binding
    double since;
} HeldKey;

typedef struct {
    Position cursor;
    bool cursor_inside, on_picture; // the latter if it is not over the panel either
    Drag drag;
    int drag_button;
    Position drag_start;
    Event last_key; // which a character that follows belongs to
    HeldKey held[MOST_HELD_KEYS];
    int held_count;
    bool awaiting_frame; // the interface must see the last event before it gets another
} Input;

typedef enum { PAGE_VIEW, PAGE_COLOR, PAGE_PLACES, PAGE_EXPORT, PAGES } Page;

enum { SWATCH_COLORS = 33, MOST_SWATCHES = 32 };

typedef struct {
    bool open;
    Page page;
    Location written; // the view whose centre is in `centre_texts`
    char *centre_texts[2];
    uint8_t swatches[MOST_SWATCHES][SWATCH_COLORS][3];
    int swatch_count;
    PlaceList places, bookmarks;
    char bookmark_name[128];
    int doomed_bookmark; // one more than the index of the bookmark whose removal awaits a second click
    int export_width, export_height, export_format;
    bool export_reshaped; // else the height follows from the width and the window's shape
} Panel;

typedef struct {
    GLFWwindow *window;
    Ui *ui;
    double scale; // pixels to the point
    double now;
    Events events;
    Input input;
    Camera camera;
    History history;
    Display display;
    Notices notices;
    Saver saver;
    MinibrotSearch search;
    Inset inset;
    Panel panel;
    Location before_julia, last_view;
    bool has_before_julia, has_last_view;
    bool moving, cycling, help_open, hint_open, inset_wanted, quitting;
    double preparing_since;
    Bounds windowed; // to return to from full screen
} App;
