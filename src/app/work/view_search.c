#include "app/work/view_search.h"

#include "platform/threads.h"

void view_search_init(ViewSearch *search) {
    *search = (ViewSearch){0};
    location_init(&search->view);
}

void view_search_clear(ViewSearch *search) {
    background_job_abandon(&search->background);
    location_clear(&search->view);
}

// In a small circle first, since a wide one finds the largest minibrot and not the nearest. Morphing
// needs a closer aim still.
static bool seek(void *context, Task *task, Error *error) {
    static const double radii[] = {0.03, 0.125, 1}; // of the view's height
    ViewSearch *search = context;
    for (int i = search->query.doublings ? 0 : 1; i < COUNT_OF(radii) && task_may_continue(task, error); i++) {
        search->query.radius = radii[i] * search->view.height;
        if (solver_for(&search->view)->find(&search->view, search->query, &search->period, task, error)) return true;
    }
    return false;
}

bool view_search_minibrot(ViewSearch *search, const Location *view, Position near, int doublings, Error *error) {
    background_job_abandon(&search->background);
    location_copy(&search->view, view);
    search->for_stretch = false;
    search->query =
        (MinibrotQuery){.near = near, .doublings = doublings, .only_deeper = true, .threads = usable_threads(0)};
    return background_job_start(&search->background, seek, search, NULL, error);
}

static bool unstretch(void *context, Task *task, Error *error) {
    ViewSearch *search = context;
    return solver_for(&search->view)->unstretch(&search->view, task, error);
}

bool view_search_stretch(ViewSearch *search, const Location *view, Error *error) {
    background_job_abandon(&search->background);
    location_copy(&search->view, view);
    search->for_stretch = true;
    return background_job_start(&search->background, unstretch, search, NULL, error);
}
