#include "base/estimate.h"

#include <stdio.h>

#include "base/common.h"

static const double least_seconds_to_estimate = 0.7, most_seconds_left = 1e8;
static const double longest_gap_seconds = 2; // after which the same stage is taken for new work

void estimate_update(Estimate *estimate, const char *stage, double fraction, double now) {
    fraction = fraction > 0 ? MIN(fraction, 1) : 0;
    if (stage != estimate->stage || fraction < MAX(estimate->start_fraction, estimate->fraction - 0.05) ||
        now > estimate->seen_at + longest_gap_seconds)
        *estimate = (Estimate){stage, now, .start_fraction = fraction};
    estimate->fraction = fraction;
    estimate->seen_at = now;
    double seconds = now - estimate->stage_start, done = fraction - estimate->start_fraction;
    if (seconds <= least_seconds_to_estimate || done <= 0) return;
    int whole = (int)MIN(seconds * (1 - fraction) / done, most_seconds_left) + 1;
    if (whole < 3600)
        snprintf(estimate->time_left, sizeof estimate->time_left, "%d:%02d left", whole / 60, whole % 60);
    else
        snprintf(estimate->time_left, sizeof estimate->time_left, "%d:%02d:%02d left", whole / 3600, whole / 60 % 60,
                 whole % 60);
}
