// The camera of a video: from the home view to a location, at a steady rate of zoom that is eased at both ends.
// The location's centre glides to the middle of the frame early on, and stays there. Its stretch grows with the depth.
#pragma once

#include "view/geometry.h"

typedef struct {
    const Location *target;
    int frames;
    double octaves;     // from home to the target; negative if the target is the wider
    Position home_spot; // where the target's centre lies in the home frame
    double ramp;        // the share of the time that each end's easing takes
} ZoomPath;

typedef struct {
    double height; // in octaves above the deepest frame
    double speed;  // in octaves a frame
    Position spot; // where the target's centre lies
    double stretch;
} Shot;

// The path borrows the target.
void zoom_path_init(ZoomPath *path, const Location *target, int frames, double fps);
// Frames count from 0.
Shot zoom_path_shot(const ZoomPath *path, int frame);
// The stretch so many octaves above the deepest frame.
double zoom_path_stretch(const ZoomPath *path, double height);
// Where a frame's offset from the spot lies, at the same zoom, in a view with another stretch.
Position zoom_path_restretch(const ZoomPath *path, Position offset, double from, double to);
// Into an initialised Location: the target's centre, seen from so many octaves above the deepest frame.
void zoom_path_centred_view(const ZoomPath *path, double height, Location *view);
// Into an initialised Location: what a frame shows.
void zoom_path_view(const ZoomPath *path, int frame, Location *view);
