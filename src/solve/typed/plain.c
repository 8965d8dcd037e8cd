#include "solve/typed/plain.h"

#include "solve/typed/inside.h"
#include "solve/typed/texture.h"

// A checkpoint is from before the last step that was taken, so that taking it again restores what the fraction needs.
// Orbits share one count, so they go on only if all have come equally far. Returns how far that is.
static int64_t resume(const Portion *portion) {
    const Checkpoint *points = portion->samples->checkpoints + portion->first;
    for (int i = 0; i < portion->size; i++)
        if (points[i].count != points->count || points->count == 0 || points->count >= portion->effort.limit) return 0;
    for (int i = 0; i < portion->size; i++) {
        column(portion->state, 0)[i] = points[i].x;
        column(portion->state, 1)[i] = points[i].y;
    }
    return points->count;
}

static void leave_checkpoints(const Portion *portion) {
    Checkpoint *points = portion->samples->checkpoints + portion->first;
    for (int i = 0; i < portion->size; i++)
        points[i] = (Checkpoint){column(portion->state, 0)[i], column(portion->state, 1)[i],
                                 .count = portion->effort.limit - 1};
}

static void follow_orbits(const Portion *portion) {
    bool resumes = portion->effort.resumes && portion->code->carries_only_z;
    OrbitRun run = portion_run(portion);
    run.done = resumes ? resume(portion) : 0;
    run.limit = portion->effort.limit;
    run.counts = portion->samples->counts + portion->first;
    portion_iterate(portion, &run);
    if (resumes) leave_checkpoints(portion);
}

void typed_plain_sample(Portion portion, AttractorBatch *attractors) {
    Channels channels = portion.effort.channels;
    // A look ahead takes no longer than it would with z^2 + c.
    if (portion.effort.hasty) portion.effort.limit = DIVIDE_UP(portion.effort.limit, portion.code->step_cost);
    for (; portion.first < portion.samples->size; portion.first += portion.size) {
        portion.size = MIN(portion.samples->size - portion.first, portion.room);
        portion_start(&portion);
        follow_orbits(&portion);
        if (channels != FIELD_COUNTS) {
            portion_find_fractions(&portion);
            portion_find_channels(&portion);
        }
        if (channels_have(channels, CHANNEL_TEXTURE)) texture_weigh(&(TextureWatcher){0}, &portion);
        if (channels_include(channels, FIELD_CYCLES)) typed_inside_describe(&portion, attractors);
    }
}
