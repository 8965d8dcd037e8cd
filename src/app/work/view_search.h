// Looks for a better view in the background: of a minibrot, or with the stretch that undoes the streaks.
#pragma once

#include "app/work/background_job.h"
#include "solve/solvers.h"

typedef struct {
    BackgroundJob background; // once it has succeeded, `view` is what it found
    Location view;
    bool for_stretch;
    MinibrotQuery query;
    int64_t period;
} ViewSearch;

void view_search_init(ViewSearch *search);
void view_search_clear(ViewSearch *search);
// These give up any search that is under way. `doublings` is as in a MinibrotQuery.
bool view_search_minibrot(ViewSearch *search, const Location *view, Position near, int doublings, Error *error);
bool view_search_stretch(ViewSearch *search, const Location *view, Error *error);
