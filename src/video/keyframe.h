// A picture of the plane that frames are made from: a core, and a margin over which it fades into what lies under it.
//
// A ring is painted once, and leaves the middle to the next keyframe. Any other keeps its field, and is painted again
// whenever the look changes.
#pragma once

#include "video/kept_field.h"
#include "video/storyboard.h"

// A zeroed Keyframe is empty.
typedef struct {
    const KeyframeSpec *spec;
    Location view;              // whose pixels are the keyframe's
    Extent core;                // in those
    Raster sizes[RASTER_SIZES]; // of a ring, each half as large as the one before; else only the first
    uint8_t *memory;
    KeptField field;
} Keyframe;

// Fills an empty keyframe, which is so again after a failure. Only a ring needs the painter.
bool keyframe_render(Keyframe *keyframe, const Storyboard *board, const KeyframeSpec *spec, const Painter *painter,
                     Renderer *renderer, Task *task, Error *error);
void keyframe_clear(Keyframe *keyframe);
// Where the keyframe lies in a frame.
FrameLayer keyframe_layer(const Keyframe *keyframe, const Location *frame, double opacity);
