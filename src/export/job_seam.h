// Releases may differ in their pixels, as after a change to the automatic limit. So a job that another release began
// makes one finished piece again, to see whether the new ones will match it.
#pragma once

#include "export/job_folder.h"

// A finished piece beside an unfinished one; -1 if there is none, or if this release began the job.
int job_seam_piece(const JobFolder *job);
// Warns if the piece in the folder looks different from these pixels.
void job_seam_compare(const JobFolder *job, int piece, const uint8_t *rgb, int rows);
