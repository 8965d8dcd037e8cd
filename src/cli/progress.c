#include "cli/progress.h"

#include <stdio.h>

#include "base/clock.h"
#include "base/common.h"
#include "cli/console.h"
#include "platform/process.h"

static const char bar[] = "##############################";

void progress_draw(Progress *progress, const Task *task) {
    const char *stage = task->stage;
    if (!stage) return;
    const Estimate *estimate = &progress->estimate;
    estimate_update(&progress->estimate, stage, task->fraction, clock_seconds());
    progress->shown = true;
    double fraction = estimate->fraction;
    char line[160];
    int width = COUNT_OF(bar) - 1;
    snprintf(line, sizeof line, "%s [%-*.*s] %3d%%%s%s", stage, width, (int)(fraction * width), bar,
             (int)(fraction * 100), *estimate->time_left ? "  " : "", estimate->time_left);
    terminal_replace_line(line);
}

void progress_erase(Progress *progress) {
    if (progress->shown) console_clear_line();
    *progress = (Progress){0};
}
