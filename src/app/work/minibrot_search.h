// Looks for a minibrot in the background.
#pragma once

#include "app/work/background_job.h"
#include "view/geometry.h"

typedef struct {
    BackgroundJob background; // once it has succeeded, `view` frames the minibrot
    Location view;
    Position near;
    int64_t period;
} MinibrotSearch;

void minibrot_search_init(MinibrotSearch *search);
void minibrot_search_clear(MinibrotSearch *search);
// Gives up any search that is under way.
bool minibrot_search_start(MinibrotSearch *search, const Location *view, Position near, Error *error);
