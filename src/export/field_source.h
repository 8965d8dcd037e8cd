// Where a picture's field comes from: it is computed, or read from an .exr file that holds it.
#pragma once

#include "image/exr/reader.h"
#include "image/pixel_type.h"
#include "render/renderer.h"

typedef struct {
    Renderer *renderer;
    ExrReader *stored; // optional; then the renderer only lends its threads
} FieldSource;

// The field of the file at `path`, if it serves for such pixels of the view. If not, NULL, and the error has the cause,
// or STATUS_OK for a file that is no .exr of ours. The path must outlive the result.
ExrReader *stored_field_open(const char *path, const Location *view, PixelType pixel, Error *error);

// Of the field that such pixels of the view are made from, and that an .exr then holds.
Channels field_source_channels(FieldSource source, const Location *view, PixelType pixel);

// These stand for the renderer's calls.
bool field_source_prepare(FieldSource source, const Location *view, Channels channels, Task *task, Error *error);
int64_t field_source_limit(FieldSource source);
const Survey *field_source_survey(FieldSource source, Task *task, Error *error);
bool field_source_run(FieldSource source, const Pass *pass, Task *task, Error *error);
