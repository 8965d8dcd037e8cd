// Screenshots, exports and videos, written in the background. Unless the user names it, a file gets a name that none
// has.
#pragma once

#include "app/display.h"
#include "app/motion/camera.h"
#include "app/work/background_job.h"
#include "formats/location_write.h"
#include "platform/path.h"
#include "video/video.h"

enum { MOST_SHOTS = 8 };

typedef struct {
    BackgroundJob background;
    RenderOptions options;
    Location view;
    Path path;
    bool named; // by the user, who has agreed to replace what is there
    Tour tour;  // of a video
    VideoRequest video;
    Path sound;
    double asked_at;
    uint8_t *rgb; // the window's own pixels; without them the view is rendered again
} SaveJob;

typedef struct {
    RenderOptions options;
    const Task *task; // cancels everything
    Path folder;
    SaveJob *shots[MOST_SHOTS]; // one that is not busy waits for the window to finish its view
    SaveJob *export;
} Saver;

// The file's extension picks the format, of a picture or of a video.
typedef struct {
    const Location *view;
    const Path *path;      // NULL for a new name in the saver's folder,
    const char *extension; // which then ends in this
    VideoRequest video;    // without a tour, a video glides from home to the view
    double seconds;        // in this time
} ExportRequest;

// `folder` may be NULL, for the pictures folder.
void saver_init(Saver *saver, const char *folder, const RenderOptions *options, const Task *task);
// Abandons an export. Screenshots get a moment to finish, and of one that needs longer the location is saved instead.
void saver_close(Saver *saver, Notices *notices);
void saver_shoot(Saver *saver, const Camera *camera, const Display *display, Notices *notices);
// One at a time. False, with a complaint, if it is refused at once.
bool saver_export(Saver *saver, const ExportRequest *request, Notices *notices);
// At once. `limit` stands for an automatic one in formats that have none, and is 0 if it is not known yet.
bool saver_write_location(const Location *view, int64_t limit, const FileFormat *format, const Path *path,
                          Notices *notices);
bool saver_write_tour(const Tour *tour, const Path *path, Notices *notices);
// Starts what was waiting and reports what has ended. `finished` says that the last frame was the subject, complete;
// `hidden`, that no frames are being drawn.
void saver_update(Saver *saver, Display *display, bool finished, bool hidden, Notices *notices);
// The task of a screenshot that was asked for before this time and is not saved yet, or NULL.
Task *saver_slow_shot(const Saver *saver, double before);
