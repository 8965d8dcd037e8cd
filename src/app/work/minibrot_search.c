#include "app/work/minibrot_search.h"

#include "deep/minibrot.h"

void minibrot_search_init(MinibrotSearch *search) {
    *search = (MinibrotSearch){0};
    location_init(&search->view);
}

void minibrot_search_clear(MinibrotSearch *search) {
    background_job_abandon(&search->background);
    location_clear(&search->view);
}

// In a small circle first, since a wide one finds the largest minibrot and not the nearest.
static bool seek(void *context, Task *task, Error *error) {
    static const double radii[] = {0.125, 1}; // of the view's height
    MinibrotSearch *search = context;
    for (int i = 0; i < COUNT_OF(radii) && task_may_continue(task, error); i++)
        if (minibrot_find(&search->view, search->near, radii[i] * search->view.height, &search->period, task, error))
            return true;
    return false;
}

bool minibrot_search_start(MinibrotSearch *search, const Location *view, Position near, Error *error) {
    background_job_abandon(&search->background);
    location_copy(&search->view, view);
    search->near = near;
    return background_job_start(&search->background, seek, search, NULL, error);
}
