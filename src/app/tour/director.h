// The tour that is being made in the window: its edits, and playing it with the camera.
#pragma once

#include "app/motion/camera.h"
#include "app/tour/rehearsal.h"
#include "video/route.h"

// In halvings a second. Beyond this a shape crosses the frame before the eye has taken it in.
#define WATCHABLE_SPEED 4.0

typedef struct {
    Tour tour, before; // the latter is what the last edit changed
    Route route;       // once there are two stops
    Rehearsal rehearsal;
    int chosen; // a stop, while there is one
    double time;
    bool open; // its card is shown
    bool playing, edited;
    bool opened;    // it has just come from a file; whoever takes up its size clears this
    bool grown;     // by a stop; whoever scrolls to that clears this
    unsigned moves; // the camera's, after it was last set
    int samples;    // the camera's, from before it played
} Director;

void director_init(Director *director, const RenderOptions *options);
void director_clear(Director *director);

// Each of these is an edit, unless it fails. The first takes the tour over, and leaves that empty.
bool director_take(Director *director, Tour *tour, Error *error);
// After the last stop, at a time that makes the way there easy to watch.
bool director_add(Director *director, const Location *view, Error *error);
// These change the chosen stop. The stops after it keep their distance in time.
bool director_replace(Director *director, const Location *view, Error *error);
bool director_retime(Director *director, double time, Error *error);
bool director_set(Director *director, const char *setting, const char *value, Error *error);
// Exchanges its view with that of the stop before, for -1, or after, for 1.
bool director_move(Director *director, int step, Error *error);
bool director_remove(Director *director, Error *error);
// Takes back the last edit, which may be an undoing.
bool director_undo(Director *director, Error *error);

// Shows the tour as it is at a time, for one that has a stop.
void director_show(Director *director, Camera *camera, double time);
void director_toggle_play(Director *director, Camera *camera);
// True while it plays. It keeps time, and leaves out the views that `may_show` refuses. Any other move of the camera
// ends it.
bool director_play(Director *director, Camera *camera, double seconds, ViewTest *may_show, void *context);
