#include "solve/steps/plain.h"

#include "number/complex.h"

static Complex julia_constant(const Location *view) {
    return (Complex){mpfr_get_d(view->julia_c.re, MPFR_RNDN), mpfr_get_d(view->julia_c.im, MPFR_RNDN)};
}

// A sample's point is c or, in a Julia set, the first z.
void plain_place(const Scene *scene, const Samples *samples, Batch *batch) {
    bool julia = scene->view->julia;
    int size = batch->size = samples->size;
    plane_points(&scene->map, samples->x, samples->y, julia ? batch->x : batch->cx, julia ? batch->y : batch->cy, size);
    Complex shared = julia ? julia_constant(scene->view) : (Complex){0, 0};
    double *re = julia ? batch->cx : batch->x, *im = julia ? batch->cy : batch->y;
    for (int i = 0; i < size; i++) re[i] = shared.re;
    for (int i = 0; i < size; i++) im[i] = shared.im;
}

// An orbit that comes back to within a sliver of a pixel is exactly periodic for a c that near. In a Julia set c is
// fixed, so there only the last digits may differ.
static double trap_distance(const Location *view, Precision precision) {
    if (view->julia) return precision == PRECISION_FLOAT ? 0x1p-23 : 0x1p-48;
    return power_of_two(MIN(view_shortest_step(view).exponent, -8) - 9);
}

static void put_at_start(Checkpoint *point, double x, double y) {
    *point = (Checkpoint){x, y, .stage = STAGE_PLAIN};
}

static void resume(const StepsRun *run, EscapeRule rule) {
    const Batch *batch = &run->scratch->batch;
    int listed = 0;
    for (int id = 0; id < batch->size; id++) {
        Checkpoint *point = &run->samples->checkpoints[id];
        if (point->stage == STAGE_START) put_at_start(point, batch->x[id], batch->y[id]);
        if (run->look_back) run->look_back->origins[id] = *point;
        if (point->stage == STAGE_PLAIN) run->scratch->ids[listed++] = id;
    }
    run_plainly(run, rule, 1, run->scratch->ids, listed);
}

static void start(const StepsRun *run, EscapeRule rule) {
    Batch *batch = &run->scratch->batch;
    rule.waypoints = run_waypoints(run, batch->size, 1);
    for (int id = 0; run->look_back && id < batch->size; id++)
        put_at_start(&run->look_back->origins[id], batch->x[id], batch->y[id]);
    run->samples->work += kernels_escape(run->kernels, &rule, batch, &run->scratch->escape);
    for (int id = 0; run->look_back && id < batch->size; id++)
        if (run->look_back->waypoints.latest[id] && batch->counts[id] > 0)
            run_move_origin(run, id, id, batch->counts[id], &(Checkpoint){.stage = STAGE_PLAIN}, 1);
}

void plain_sample(const Scene *scene, Precision precision, const StepsRun *run) {
    const Location *view = scene->view;
    const Effort *effort = &run->effort;
    Complex c = julia_constant(view);
    bool from_zero = effort->shortcuts && !view->julia;
    EscapeRule rule = {.formula = view->formula,
                       .radius = view->escape_radius,
                       .limit = effort->limit,
                       .trap_distance = effort->shortcuts ? trap_distance(view, precision) : 0,
                       .test_bulbs = from_zero && formula_is_classic(&view->formula),
                       .may_return = view->julia && hypot(c.re, c.im) > view->escape_radius,
                       .task = effort->task,
                       .in_floats = precision == PRECISION_FLOAT,
                       .seek_cycles = from_zero && formula_is_unicritical(&view->formula),
                       .may_go_on = effort->resumes};
    plain_place(scene, run->samples, &run->scratch->batch);
    (effort->resumes ? resume : start)(run, rule);
}
