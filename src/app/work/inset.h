// A small picture, rendered in the background: the Julia set of the point under the cursor or, while a Julia set fills
// the window, the map on which its constant lies.
#pragma once

#include "app/work/background_job.h"
#include "render/renderer.h"

enum { INSET_WIDTH = 200, INSET_HEIGHT = 140 }; // in points

typedef struct {
    bool hidden; // by the user, in this run or an earlier one
    BackgroundJob background;
    Renderer *renderer;
    Location wanted, view, shown; // the last two are of the job and of the texture
    double started_at;
    uint8_t *rgb;
    unsigned texture; // 0 until there is a picture
} Inset;

void inset_init(Inset *inset);
void inset_clear(Inset *inset);
void inset_toggle(Inset *inset);
// Starts on the picture for a position in the view, unless it is busy or has it. `scale` is in pixels to the point.
void inset_want(Inset *inset, const Location *view, Position at, double scale);
// True if the texture has a new picture.
bool inset_update(Inset *inset);

// Changes the view to the whole Julia set of the point at a position in it.
void view_enter_julia(Location *view, Position at);
