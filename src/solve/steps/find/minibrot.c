#include "solve/steps/find/minibrot.h"

#include <inttypes.h>

#include "solve/minibrot_query.h"
#include "solve/steps/find/period_search.h"
#include "solve/steps/find/refine.h"
#include "solve/steps/find/unstretch.h"

static bool frame(Location *view, const Patches *patches, const Nucleus *nucleus, MinibrotQuery query, Error *error) {
    Wide side = query_side(view, query, nucleus->size, view->formula.steps[0].power);
    Wide thinnest = wide_times(side, 1 / sqrt(view->stretch * view->stretch * sides_skew(nucleus->image.sides, NULL)));
    Point centre;
    point_init(&centre);
    bool refined = refine_nucleus(patches, nucleus, wide_times(thinnest, power_of_two(-NUCLEUS_BITS)), &centre);
    if (refined) {
        view_frame_nucleus(view, &centre, side, thinnest);
        view_unstretch_by(view, nucleus->patch, &nucleus->image);
    }
    point_clear(&centre);
    return refined || (task_may_continue(patches->task, error) &&
                       FAIL(error, STATUS_FAILED, "the nucleus of period %" PRId64 " that was found does not converge",
                            nucleus->image.step));
}

bool minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error) {
    if (view->julia) return FAIL(error, STATUS_BAD_INPUT, "a Julia set has no minibrots");
    query = query_with_radius(view, query);
    int64_t limit = MAX(view->iterations, LONGEST_USUAL_PERIOD);
    Patches patches;
    Nucleus nucleus;
    patches_init(&patches, view, patch_square(query.near, query.radius), limit, query.threads, task);
    bool found = period_search(&patches, query_largest_size(view, query), &nucleus, error) &&
                 frame(view, &patches, &nucleus, query, error);
    if (found) *period = nucleus.image.step;
    patches_clear(&patches);
    return found;
}
