// The interactive explorer.
#pragma once

#include "base/error.h"
#include "base/task.h"
#include "render/renderer.h"
#include "view/tour.h"

typedef struct {
    const Location *view;       // the first
    const Tour *tour;           // of which that is the first stop; else empty
    const char *file;           // from which that was read, or NULL
    double aspect;              // as in the report on that
    bool entry_chosen;          // else the entries of a file that has several are offered
    RenderOptions render;       // an automatic engine moves between the shader and the CPU engines by itself
    const char *screenshot_dir; // NULL: the pictures folder, else the current one
    bool samples_chosen;        // else a view with one sample a pixel gets the window's own antialiasing
    bool size_chosen;           // else a view of the default size gets the size that the window last had
    const Task *task;           // optional: cancelling it, from a signal handler too, closes the window
} ExplorerOptions;

// Opens the window and returns when it closes. Main thread only. It fails without a display or OpenGL 3.3, and with
// STATUS_CANCELLED if the task was cancelled.
bool explorer_run(const ExplorerOptions *options, Error *error);
