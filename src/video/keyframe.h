// One octave of a zoom. Keyframe n is centred on the target, n octaves above the deepest frame. Its core is the frame
// at that zoom, with a margin around it over which it fades into the next wider keyframe. All but keyframe 0 are
// rings: the middle half of the core is left to the next deeper keyframe, unless that has another stretch.
#pragma once

#include "color/painter.h"
#include "video/layers.h"
#include "video/zoom_path.h"

enum { KEYFRAME_SIZES = 24 };

typedef struct {
    int number;
    double fineness; // its pixels along one of the frame's, when its core fills the frame
    int samples;     // along each side of one of its pixels
    int64_t limit;
    const Painter *painter;
} KeyframeSpec;

// A zeroed Keyframe is empty.
typedef struct {
    int number;
    double fineness;
    Raster sizes[KEYFRAME_SIZES]; // each half as large as the one before, down to one pixel
    uint8_t *memory;
} Keyframe;

// Replaces what the keyframe held. After a failure it is empty.
bool keyframe_render(Keyframe *keyframe, const KeyframeSpec *spec, const ZoomPath *path, Renderer *renderer, Task *task,
                     Error *error);
void keyframe_clear(Keyframe *keyframe);
// Where the keyframe lies in a frame.
FrameLayer keyframe_layer(const Keyframe *keyframe, const ZoomPath *path, Shot shot);
