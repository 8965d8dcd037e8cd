#include "app/work/seeker.h"

#include "deep/minibrot.h"

void seeker_init(Seeker *seeker) {
    *seeker = (Seeker){0};
    location_init(&seeker->view);
}

void seeker_clear(Seeker *seeker) {
    chore_abandon(&seeker->chore);
    location_clear(&seeker->view);
}

// In a small circle first, since a wide one finds the largest minibrot and not the nearest.
static bool seek(void *context, Task *task, Error *error) {
    static const double radii[] = {0.125, 1}; // of the view's height
    Seeker *seeker = context;
    for (int i = 0; i < COUNT_OF(radii) && task_may_continue(task, error); i++)
        if (minibrot_find(&seeker->view, seeker->near, radii[i] * seeker->view.height, &seeker->period, task, error))
            return true;
    return false;
}

bool seeker_start(Seeker *seeker, const Location *view, Position near, Error *error) {
    chore_abandon(&seeker->chore);
    location_copy(&seeker->view, view);
    seeker->near = near;
    return chore_start(&seeker->chore, seek, seeker, NULL, error);
}
