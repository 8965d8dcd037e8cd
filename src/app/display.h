// The fractal in the window: has the stream compute it, and hands the results to the compositor.
#pragma once

#include "app/color_follower.h"
#include "app/work/stream.h"
#include "gl/compositor.h"

typedef struct {
    Compositor *compositor;
    Stream *stream;
    Location subject; // the view being computed, with as many samples as the compositor can hold
    StreamProgress progress;
    Engine engine;
    bool gpu_helps, helped; // the user's switch, and whether it takes effect in this view
    bool forced;            // the user chose the engine
    int64_t limit;          // 0 until the first view is prepared
    LimitState limit_state;
    const char *hint; // why the picture is blank, or NULL
    ColorFollower colors;
    double holding_since, refused_at; // for display_may_show
    bool framed;                      // the compositor has a chart for the tiles that are coming
    bool drawn_out;                   // the last frame showed all that there is, in its final colours
} Display;

// Close it after a failure too.
bool display_open(Display *display, const Location *view, const RenderOptions *options, Error *error);
void display_close(Display *display);
// Asks for the camera's subject, takes what has arrived, and adapts the goal's colours to it. True if the picture or
// its progress has changed.
bool display_update(Display *display, Navigator *navigator, Position focus, double now);
// Whether a flight is to wait for a whole picture of where it has got to.
bool display_holds_flight(const Display *display, const Camera *camera);
// Keeps a glide from pulling back past all that is computed, for a moment. Its context is the Display.
ViewTest display_may_show;
// Keeps a tour that is playing from outrunning all that is computed. Its context is the Display.
ViewTest display_may_play;
// Remembers it for later runs too.
void display_let_gpu_help(Display *display, bool helps);
const char *display_engine_name(const Display *display);
void display_draw(Display *display, const Camera *camera, double now);
bool display_is_recoloring(const Display *display, double now);
bool display_is_finished(const Display *display);
