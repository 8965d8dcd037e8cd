// The text of a job's job.mscope: its location, under a comment line such as
//     # 15 parts, engine auto, exact, Mandelscope 1.1.0
#pragma once

#include "render/renderer.h"

enum { MOST_PIECES = 999999, RECORD_FIELD_SIZE = 32 };

typedef enum { JOB_POSTER, JOB_VIDEO } JobKind;

typedef struct {
    JobKind kind;
    int pieces;
    double fps; // of a video
} JobShape;

// "part" or "frame".
const char *job_piece_name(JobKind kind);

// Free it. NULL without memory.
char *job_record_write(JobShape shape, const RenderOptions *render, const Location *view);

// False if the text is no record. The calls below take only those that are.
bool job_record_shape(const char *record, JobShape *shape);
const char *job_record_location_text(const char *record);
// Of the release that wrote it.
void job_record_version(const char *record, char version[RECORD_FIELD_SIZE]);

// Whether both have the same settings, however a release spelt them. If not, the message names the first that differs.
bool job_records_agree(const char *stored, const char *wanted, Error *error);
