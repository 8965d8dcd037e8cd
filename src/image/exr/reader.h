// Reads the field of an .exr that exr/writer.h wrote, a row at a time on each of a pool's threads.
// One thread at a time may call a reader.
#pragma once

#include <stdio.h>

#include "base/pool.h"
#include "base/task.h"
#include "image/exr/layout.h"
#include "render/pass.h"

typedef struct ExrReader ExrReader;

// Takes over the stream, which must be able to seek, and keeps the name for messages. It fails with STATUS_OK for what
// is no .exr of ours, and else with a cause such as "its header is damaged".
ExrReader *exr_reader_open(FILE *stream, const char *name, Error *error);
// NULL is allowed.
void exr_reader_close(ExrReader *reader);
// Closes the stream early, after the last pass: Windows replaces no file that is open.
void exr_reader_release_file(ExrReader *reader);
const ExrLayout *exr_reader_layout(const ExrReader *reader);
// As renderer_run, for a pass of whole rows of the file's pixels.
bool exr_reader_run(ExrReader *reader, const Pass *pass, Pool *pool, const Task *task, Error *error);
