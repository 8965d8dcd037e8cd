// Surveys a tour in the background, as its video will, so that the window can play it in the video's colours.
#pragma once

#include "app/work/background_job.h"
#include "video/film.h"

// Zero all but its options, and end it with rehearsal_clear, after which it can begin again.
typedef struct {
    BackgroundJob background;
    RenderOptions options;
    bool begun;
    Tour tour;
    Renderer *renderer;
    Film *film;
} Rehearsal;

// Unless it has begun. If it fails, it just never has a view.
void rehearsal_begin(Rehearsal *rehearsal, const Tour *tour);
// Into an initialised Location. False while it is not ready.
bool rehearsal_view(Rehearsal *rehearsal, double time, Location *view);
void rehearsal_clear(Rehearsal *rehearsal);
