// Turns frames into a video file through ffmpeg, run as a child process. The file appears whole or not at all.
#pragma once

#include <stdint.h>

#include "base/task.h"

typedef enum { QUALITY_NORMAL, QUALITY_DRAFT, QUALITY_BEST, VIDEO_QUALITIES } VideoQuality;
extern const char *const video_quality_names[VIDEO_QUALITIES];

typedef struct {
    int width, height;
    double fps;
    int frames;
    VideoQuality quality;
    const char *sound; // a file whose sound it has, cut or padded to its length; or NULL
    const char *tour;  // the text that it carries, as formats/video_text.h says; the encoder keeps a copy
} VideoFormat;

typedef struct VideoEncoder VideoEncoder;

// Whether the path ends in a video's extension.
bool video_encoder_takes(const char *path);
// The path's extension picks the format: .mp4, .mkv, .mov or .webm. It fails at once if ffmpeg is missing, has no
// encoder for that format, or cannot read the sound.
VideoEncoder *video_encoder_open(const char *path, VideoFormat format, Error *error);
// A frame is sRGB with three bytes a pixel.
bool video_encoder_write(VideoEncoder *encoder, const uint8_t *rgb, const Task *task, Error *error);
// Frees the encoder. If `complete`, it waits for ffmpeg, keeps the file and returns whether that worked; else it
// discards it and returns false, leaving the error as it is.
bool video_encoder_close(VideoEncoder *encoder, bool complete, const Task *task, Error *error);
