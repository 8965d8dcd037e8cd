// A picture made as a folder of parts, so that it can be resumed or shared among machines. The parts are the bands
// that picture_export renders, so export/join.h makes the same picture of them.
#pragma once

#include "export/field_source.h"
#include "export/job_folder.h"

// Renders those of the shard's parts that the folder lacks.
bool poster_export_parts(FieldSource source, const Location *view, const JobRequest *request, Task *task, Error *error);
