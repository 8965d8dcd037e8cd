// The text of a job's job.mscope: its location or its tour, under a comment line such as
//     # 15 parts, engine auto, exact, Mandelscope 1.1.0
#pragma once

#include "export/video_style.h"
#include "render/renderer.h"
#include "view/tour.h"

enum { MOST_PIECES = 999999, RECORD_FIELD_SIZE = 32 };

typedef enum { JOB_POSTER, JOB_VIDEO } JobKind;

typedef struct {
    JobKind kind;
    int pieces;
    double fps; // of a video, as is
    VideoStyle style;
} JobShape;

// "part" or "frame".
const char *job_piece_name(JobKind kind);

// A video has a tour, whose last stop is the view. Free it. NULL without memory.
char *job_record_write(JobShape shape, const RenderOptions *render, const Location *view, const Tour *tour);

// False if the text is no record. The calls below take only those that are.
bool job_record_shape(const char *record, JobShape *shape);
const char *job_record_location_text(const char *record);
// Into an empty tour, which for a poster has just one stop. `path` is for messages, or NULL.
bool job_record_tour(const char *record, const char *path, Tour *tour, Error *error);
// Of the release that wrote it.
void job_record_version(const char *record, char version[RECORD_FIELD_SIZE]);

// Whether both have the same settings, however a release spelt them. If not, the message names the first that differs.
bool job_records_agree(const char *stored, const char *wanted, Error *error);
