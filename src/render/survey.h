// The smooth counts of points spread over the frame, for fitting colours to the view. The points depend on the
// frame's shape and not on its size.
#pragma once

enum { SURVEY_SAMPLES = 2304 };

typedef struct {
    int escaped;                          // the others of the SURVEY_SAMPLES are inside
    double smooth_counts[SURVEY_SAMPLES]; // of those that escaped, ascending
} Survey;
