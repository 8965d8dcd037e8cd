#include "app/tour/rehearsal.h"

#include "video/video.h"

static bool survey(void *context, Task *task, Error *error) {
    enum { MOST_FRAMES = 20000 };
    Rehearsal *rehearsal = context;
    double seconds = tour_seconds(&rehearsal->tour), frames = CLAMP(round(seconds * USUAL_FPS), 2, MOST_FRAMES);
    JobShape shape = {JOB_VIDEO, (int)frames, .fps = frames / seconds};
    rehearsal->renderer = renderer_create(&rehearsal->options, error);
    if (rehearsal->renderer) rehearsal->film = film_create(&rehearsal->tour, shape, rehearsal->renderer, task, error);
    return rehearsal->film != NULL;
}

void rehearsal_begin(Rehearsal *rehearsal, const Tour *tour) {
    Error ignored;
    if (rehearsal->begun) return;
    rehearsal->begun = true;
    if (tour_copy(&rehearsal->tour, tour, &ignored))
        background_job_start(&rehearsal->background, survey, rehearsal, NULL, &ignored);
}

bool rehearsal_view(Rehearsal *rehearsal, double time, Location *view) {
    background_job_collect(&rehearsal->background);
    if (rehearsal->background.busy || !rehearsal->film || !film_pose(rehearsal->film, time, &(Error){0})) return false;
    location_copy(view, film_view(rehearsal->film));
    return true;
}

void rehearsal_clear(Rehearsal *rehearsal) {
    background_job_abandon(&rehearsal->background);
    film_destroy(rehearsal->film);
    renderer_destroy(rehearsal->renderer);
    tour_clear(&rehearsal->tour);
    *rehearsal = (Rehearsal){.options = rehearsal->options};
}
