// The fractal in the window: has the stream compute it, hands the results to the compositor, and eases the colours from
// one view's to the next's.
#pragma once

#include "app/notices.h"
#include "app/work/stream.h"
#include "gl/compositor.h"

typedef struct {
    Compositor *compositor;
    Stream *stream;
    Location subject; // the view being computed, with as many samples as the compositor can hold
    StreamProgress progress;
    uint64_t chart; // the last view's
    Engine engine;
    bool forced;   // the user chose the engine
    int64_t limit; // 0 until the first view is prepared
    Survey survey;
    Coloring coloring;
    Mapping mapping, old_mapping, fitted; // the first goes from the second to the third
    double ease_start, ease_end, moved_at;
    bool fit_due;   // the colours have yet to settle
    bool framed;    // the compositor has a chart for the tiles that are coming
    bool drawn_out; // the last frame showed all that there is, in its final colours
} Display;

// Close it after a failure too.
bool display_open(Display *display, const Location *view, const RenderOptions *options, Error *error);
void display_close(Display *display);
// Asks for the subject and takes what has arrived. True if the picture or its progress has changed.
// While it is `moving`, colours change as little as they can.
bool display_update(Display *display, const Location *subject, Position focus, bool moving, Notices *notices);
void display_draw(Display *display, const Location *shown, double now);
bool display_is_recoloring(const Display *display, double now);
bool display_is_finished(const Display *display);
