#include "cli/progress.h"

#include <stdio.h>

#include "base/clock.h"
#include "base/common.h"
#include "cli/console.h"
#include "platform/process.h"

static const char bar[] = "##############################";
static const double least_seconds_to_estimate = 0.7, most_seconds_left = 1e8;

static void write_time_left(char *text, size_t size, double seconds) {
    int whole = (int)MIN(seconds, most_seconds_left) + 1;
    if (whole < 3600)
        snprintf(text, size, "  %d:%02d left", whole / 60, whole % 60);
    else
        snprintf(text, size, "  %d:%02d:%02d left", whole / 3600, whole / 60 % 60, whole % 60);
}

void progress_draw(Progress *progress, const Task *task) {
    const char *stage = task->stage;
    double reported = task->fraction, fraction = reported > 0 ? MIN(reported, 1) : 0, now = clock_seconds();
    if (!stage) return;
    if (stage != progress->stage || fraction < progress->start_fraction)
        *progress = (Progress){stage, now, fraction, true};
    char left[48] = "", line[160];
    double seconds = now - progress->stage_start, done = fraction - progress->start_fraction;
    if (seconds > least_seconds_to_estimate && done > 0)
        write_time_left(left, sizeof left, seconds * (1 - fraction) / done);
    int width = COUNT_OF(bar) - 1;
    snprintf(line, sizeof line, "%s [%-*.*s] %3d%%%s", stage, width, (int)(fraction * width), bar,
             (int)(fraction * 100), left);
    terminal_replace_line(line);
}

void progress_erase(Progress *progress) {
    if (progress->shown) console_clear_line();
    *progress = (Progress){0};
}
