// Writes colours and their field as an .exr of any size, some rows at a time, deflating them on a pool's threads.
// One thread at a time may call a writer.
#pragma once

#include "base/pool.h"
#include "base/task.h"
#include "color/srgb.h"
#include "image/exr/layout.h"
#include "image/output_file.h"

typedef struct ExrWriter ExrWriter;

// Writes the header. The arguments must outlive the writer. After the last row the caller finishes the file.
ExrWriter *exr_writer_open(OutputFile *file, const ExrLayout *layout, Pool *pool, Error *error);
// The next rows.
bool exr_writer_write(ExrWriter *writer, const Light *colors, const uint32_t *planes, int rows, const Task *task,
                      Error *error);
// NULL is allowed.
void exr_writer_close(ExrWriter *writer);
