// How far long work has got, and how long it will take yet.
#pragma once

// A zeroed Estimate has seen nothing.
typedef struct {
    const char *stage;
    double stage_start, start_fraction; // when this stage was first seen, and how far it was then
    double seen_at;
    double fraction;    // of the stage, held between 0 and 1
    char time_left[24]; // such as "1:05 left"; empty until that can be told
} Estimate;

// Call it several times a second with what the task reports.
void estimate_update(Estimate *estimate, const char *stage, double fraction, double now);
