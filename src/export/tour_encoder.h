// The encoder of a tour's video, alike for a single run and for `join`.
#pragma once

#include "export/job_record.h"

// The file will carry the tour. `sound` may be NULL.
VideoEncoder *tour_encoder_open(const char *path, const Tour *tour, JobShape shape, const char *sound, Error *error);
