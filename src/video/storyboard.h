// Which keyframes a video has, and which of them make each frame.
//
// A keyframe is a picture of the plane that covers the frames of a stretch of time, in which the zoom changes by a
// halving at most. Deeper ones, before or after it, are laid over it. Where the fractal changes, each frame has its
// own.
#pragma once

#include "base/task.h"
#include "solve/field.h"
#include "video/layers.h"
#include "video/shot.h"

typedef enum {
    KEYFRAME_MOVING,
    KEYFRAME_STOP,  // just the view of a stop at which the camera halts
    KEYFRAME_ALONE, // of a fractal that only one frame has
} KeyframeKind;

typedef struct {
    KeyframeKind kind;
    const Leg *leg;
    double from, to;   // the time of the frames that it covers
    double time;       // when the camera has its centre and axes
    double level;      // the height of the view that is its frame, as in the route
    Extent core;       // what it must cover, in that frame
    double fineness;   // its pixels along one of that frame's; 0 if it is never shown
    Channels channels; // that the looks of its frames need
    // From its survey.
    int64_t limit, base;
    float scale; // with the base, that of its mappings
} KeyframeSpec;

typedef struct {
    Timeline timeline;
    KeyframeSpec *specs; // in the order of time
    int count, room;
    int depth;  // how many halvings a frame shows, the innermost as a pixel or two
    bool rings; // each keyframe is painted once, and leaves its middle to the next
} Storyboard;

typedef struct {
    int keyframe;
    double opacity;
} Showing;

// The caller has set up the timeline, and zeroed the rest. Clear it even after a failure.
bool storyboard_draw(Storyboard *board, const Task *task, Error *error);
void storyboard_clear(Storyboard *board);
// Whether it is one dive from home whose look stays the same at every size, so that rings can make it.
bool storyboard_is_plain(const Storyboard *board);
// Settles the keyframes' fineness and channels. Rings are for a plain one whose colours never change.
void storyboard_finish(Storyboard *board, bool rings);

// Into an initialised Location.
bool storyboard_frame_of(const Storyboard *board, const KeyframeSpec *spec, Location *view, Error *error);
// The keyframe whose stretch of time it is, or else the last before it.
const KeyframeSpec *storyboard_spec_at(const Storyboard *board, double time);
// From the bottom up, the first being the one that covers the frame. Returns how many there are.
int storyboard_layers(const Storyboard *board, Shot shot, Showing layers[MOST_LAYERS]);
// The deepest keyframe that is reached from this one without zooming out.
int storyboard_deepest(const Storyboard *board, int keyframe);
// Of all those from which it is reached.
int64_t storyboard_highest_limit(const Storyboard *board, int deepest);
