// Screenshots and exports, written in the background under names that no file has.
#pragma once

#include "app/display.h"
#include "app/motion/camera.h"
#include "app/work/background_job.h"
#include "platform/path.h"

enum { MOST_SHOTS = 8 };

typedef struct {
    BackgroundJob background;
    RenderOptions options;
    Location view;
    Path path;
    double asked_at;
    uint8_t *rgb; // the window's own pixels; without them the view is rendered again
} Saving;

typedef struct {
    RenderOptions options;
    const Task *task; // cancels everything
    Path folder;
    Saving *shots[MOST_SHOTS]; // one that is not busy waits for the window to finish its view
    Saving *export;
} Saver;

// `folder` may be NULL, for the pictures folder.
void saver_init(Saver *saver, const char *folder, const RenderOptions *options, const Task *task);
// Abandons an export. Screenshots get a moment to finish, and of one that needs longer the location is saved instead.
void saver_close(Saver *saver, Notices *notices);
void saver_shoot(Saver *saver, const Camera *camera, const Display *display, Notices *notices);
// One at a time. The extension, with its dot, picks the format.
void saver_export(Saver *saver, const Location *view, const char *extension, Notices *notices);
// Starts what was waiting and reports what has ended. `finished` says that the last frame was the subject, complete;
// `hidden`, that no frames are being drawn.
void saver_update(Saver *saver, Display *display, bool finished, bool hidden, Notices *notices);
// The task of a screenshot that was asked for before this time and is not saved yet, or NULL.
Task *saver_slow_shot(const Saver *saver, double before);
