// Small pictures of places. They are rendered in the background, one at a time, and kept on disk between runs.
#pragma once

#include "app/work/background_job.h"
#include "view/location.h"

enum { THUMBNAIL_WIDTH = 192, THUMBNAIL_HEIGHT = 120 };

typedef struct {
    uint32_t key;
    unsigned texture; // 0 if it could not be made
} Thumbnail;

// A zeroed Thumbnails is ready.
typedef struct {
    Thumbnail *made;
    int count;
    BackgroundJob background;
    struct ThumbnailJob *job; // what runs in the background
    double started_at;
} Thumbnails;

void thumbnails_clear(Thumbnails *thumbnails);
// What tells a location's thumbnail from others. It takes as long as writing the location.
uint32_t thumbnail_key(const Location *view);
// Whether it has been made, or has failed, which leaves the texture 0.
bool thumbnails_find(const Thumbnails *thumbnails, uint32_t key, unsigned *texture);
// The texture, or 0 while there is none: then ask again in later frames. It is stored if it is to be `kept`.
unsigned thumbnails_get(Thumbnails *thumbnails, const Location *view, uint32_t key, bool kept);
// True if another frame would show more.
bool thumbnails_update(Thumbnails *thumbnails);
// Stores the middle of a picture of the view's size as its thumbnail, which saves a deep view being rendered again.
void thumbnail_store(const Location *view, const uint8_t *rgb);
void thumbnail_forget(uint32_t key);
