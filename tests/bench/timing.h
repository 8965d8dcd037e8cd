// Times renders of a view's counts.
#pragma once

#include "render/renderer.h"

typedef struct {
    double prepare, total, card_share;
    RenderPlan plan;
} Timing;

// Prints the error and ends the benchmark.
_Noreturn void stop(const Error *error);
// The best of so many, each from nothing.
Timing time_view(const Location *view, RenderOptions options, CardUse card, int runs);
