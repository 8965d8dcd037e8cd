// A tour as a video, or as a folder of its frames. After the stages of video/film.h, these report "frames".
#pragma once

#include "export/job_folder.h"

enum { USUAL_FPS = 30 };

typedef struct {
    const Tour *tour; // of at least two stops that can be joined
    double fps;
    VideoStyle style;
    const char *sound; // a file, or NULL; a folder of frames has none
} VideoRequest;

// Makes an empty tour the glide from home to the target, in a whole number of frames.
bool video_tour_from_home(Tour *tour, const Location *target, double seconds, double fps, Error *error);
// Into a .mp4, .mkv, .mov or .webm file, which appears whole or not at all.
bool video_export(Renderer *renderer, const VideoRequest *video, const char *path, Task *task, Error *error);
// Renders those of the shard's frames that the folder lacks.
bool video_export_frames(Renderer *renderer, const VideoRequest *video, const JobRequest *request, Task *task,
                         Error *error);
