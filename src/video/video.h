// A zoom from the home view to a location. After the stages of video/film.h, these report "frames".
#pragma once

#include "export/job_folder.h"

typedef struct {
    double duration; // seconds
    double fps;
} VideoTiming;

// Into a .mp4, .mkv, .mov or .webm file, which appears whole or not at all.
bool video_export(Renderer *renderer, const Location *view, VideoTiming timing, const char *path, Task *task,
                  Error *error);
// Renders those of the shard's frames that the folder lacks.
bool video_export_frames(Renderer *renderer, const Location *view, VideoTiming timing, const JobRequest *request,
                         Task *task, Error *error);
