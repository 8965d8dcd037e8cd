// Looks for a minibrot in the background.
#pragma once

#include "app/work/background_job.h"
#include "deep/minibrot.h"

typedef struct {
    BackgroundJob background; // once it has succeeded, `view` frames the minibrot
    Location view;
    MinibrotQuery query;
    int64_t period;
} MinibrotSearch;

void minibrot_search_init(MinibrotSearch *search);
void minibrot_search_clear(MinibrotSearch *search);
// Gives up any search that is under way. `doublings` is as in a MinibrotQuery.
bool minibrot_search_start(MinibrotSearch *search, const Location *view, Position near, int doublings, Error *error);
