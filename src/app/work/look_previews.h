// Small pictures of one view in each of the finished looks. They are rendered in the background, one at a time.
#pragma once

#include "app/work/background_job.h"
#include "color/finished_looks.h"
#include "render/renderer.h"

enum { PREVIEW_WIDTH = 288, PREVIEW_HEIGHT = 168 };

typedef struct {
    Location view;                     // that they are of, at their size
    unsigned textures[FINISHED_LOOKS]; // 0 for none. Those from `made` on are of an earlier view
    int made;
    Renderer *renderer; // the background's, as is the rest
    uint8_t *rgb;
    BackgroundJob background;
} LookPreviews;

void look_previews_init(LookPreviews *previews);
void look_previews_clear(LookPreviews *previews);
// Call it in each frame that shows them. `limit` is the view's, or 0 while its own picture is to go first.
void look_previews_want(LookPreviews *previews, const Location *view, int64_t limit);
// True if another frame would show more. While they are not `shown`, they stop and give up their renderer.
bool look_previews_update(LookPreviews *previews, bool shown);
