#include "solve/steps/steps.h"

#include <stdlib.h>

#include "bignum/precise.h"
#include "platform/memory.h"
#include "solve/steps/conditioning.h"
#include "solve/steps/find/minibrot.h"
#include "solve/steps/find/unstretch.h"
#include "solve/steps/perturb.h"
#include "solve/steps/plain.h"
#include "solve/steps/precision.h"
#include "solve/steps/proof.h"

// With an automatic limit, an orbit that shows no sign of ending is cut here.
static const int64_t longest_automatic_orbit = 1 << 26;

typedef struct {
    Batch batch;
    EscapeScratch escape;
    PerturbScratch perturb;
} StepsScratch;

typedef struct {
    Scene scene;
    const Kernels *kernels;
    int threads;
    StepsScratch *scratches; // one for each worker
    Precision precision;
    Reference reference;
    Perturbation perturbation;
} StepsScene;

static void destroy(Scene *scene) {
    StepsScene *steps = (StepsScene *)scene;
    reference_clear(&steps->reference);
    large_free(steps->scratches);
    free(steps);
}

static Scene *create(const Kernels *kernels, int threads) {
    StepsScene *steps = malloc(sizeof *steps);
    if (!steps) return NULL;
    *steps = (StepsScene){.scene.solver = &steps_solver,
                          .kernels = kernels,
                          .threads = threads,
                          .scratches = large_alloc((size_t)threads * sizeof(StepsScratch))};
    reference_init(&steps->reference);
    if (!steps->scratches) return destroy(&steps->scene), NULL;
    for (int worker = 0; worker < threads; worker++) steps->scratches[worker].perturb.sweep.work = (SweepWork){0};
    return &steps->scene;
}

static ReferenceRequest reference_request(const StepsScene *steps, const SceneRequest *request) {
    static const int slacks[] = {[ACCURACY_ROUGH] = ROUGH_SLACK, [ACCURACY_STRICT] = STRICT_SLACK};
    bool search = request->purpose != SCENE_FOR_PIXELS;
    return (ReferenceRequest){.view = request->view,
                              .limit = search ? MIN(request->limit, longest_automatic_orbit) : request->limit,
                              .limit_if_expanding = search ? MOST_ITERATIONS : 0,
                              .stop_if_attracted = request->shortcuts,
                              .slack = slacks[request->accuracy],
                              .kernels = steps->kernels,
                              .threads = steps->threads};
}

static bool prepare_orbits(StepsScene *steps, const SceneRequest *request, Task *task, Error *error) {
    Plan *plan = &steps->scene.plan;
    ReferenceRequest wanted = reference_request(steps, request);
    if (!reference_serves(&steps->reference, &wanted)) {
        plan->orbits++;
        if (!reference_compute(&steps->reference, &wanted, task, error)) return false;
    }
    bool cut = reference_is_cut(&steps->reference);
    plan->reference_steps = reference_steps(&steps->reference);
    plan->period = cut ? 0 : plan->reference_steps;
    plan->longest = cut ? MAX(plan->reference_steps, longest_automatic_orbit) : 0;
    perturbation_init(&steps->perturbation, &steps->reference, request->view, steps->kernels);
    return true;
}

// The sets of hybrids, and of formulas that fold, have holes and islands. A Julia set's bands need not be connected.
static unsigned sound_fills(const Location *view) {
    if (view->formula.count > 1 || formula_folds(&view->formula)) return 0;
    return view->julia ? FILL_INSIDE : FILL_INSIDE | FILL_BANDS;
}

// Doubles show a slow gate only by the larger minibrots.
static bool may_be_crowded(const Location *view, Precision precision) {
    enum { SLOW_GATE_BITS = 16 };
    return precision == PRECISION_PERTURB || conditioning_of(view, view->iterations).lost_bits > SLOW_GATE_BITS;
}

// Doubles cannot tell whether a gate by a small minibrot is open.
static bool glance_needs_orbit(const SceneRequest *request) {
    enum { WIDEST_BITS = 8 };
    return conditioning_of(request->view, request->limit).widest_bits > WIDEST_BITS;
}

static bool prepare(Scene *scene, const SceneRequest *request, Task *task, Error *error) {
    StepsScene *steps = (StepsScene *)scene;
    const Location *view = request->view;
    if (request->purpose == SCENE_FOR_GLANCE && !glance_needs_orbit(request)) return true;
    steps->precision = request->precision;
    scene->plan =
        (Plan){.mirror = formula_is_symmetric(&view->formula) && (!view->julia || mpfr_zero_p(view->julia_c.im)),
               .fills = sound_fills(view),
               .crowded = may_be_crowded(view, request->precision),
               .card = request->precision == PRECISION_FLOAT ? CARD_PREFERRED : CARD_FIT,
               .orbits = scene->plan.orbits};
    return request->precision != PRECISION_PERTURB || prepare_orbits(steps, request, task, error);
}

static void report(const StepsScene *steps, Effort effort, const Batch *batch, Samples *samples) {
    const Location *view = steps->scene.view;
    memcpy(samples->counts, batch->counts, (size_t)batch->size * sizeof *batch->counts);
    if (channels_have(effort.channels, CHANNEL_FRACTION))
        steps->kernels->smooth(&view->formula, view->escape_radius, batch, samples->values[CHANNEL_FRACTION]);
}

static void sample(const Scene *scene, Effort effort, Samples *samples, int worker) {
    const StepsScene *steps = (const StepsScene *)scene;
    StepsScratch *scratch = &steps->scratches[worker];
    FloatMode mode = float_mode_flush();
    if (steps->precision == PRECISION_PERTURB) {
        perturb_place(&steps->perturbation, &scene->map, samples, &scratch->perturb);
        scratch->batch.size = samples->size;
        perturb_batch(&steps->perturbation, effort, &scratch->batch, &scratch->perturb, &scratch->escape);
    } else {
        plain_place(scene, samples, &scratch->batch);
        plain_iterate(scene, steps->kernels, steps->precision, effort, &scratch->batch, &scratch->escape);
    }
    report(steps, effort, &scratch->batch, samples);
    float_mode_restore(mode);
}

// Where the CPU has plain doubles, the card has a reference orbit.
static bool prepare_card(Scene *scene, const SceneRequest *request, CardScene *card, Task *task, Error *error) {
    StepsScene *steps = (StepsScene *)scene;
    *card = (CardScene){.scene = scene, .highest = CARD_FLOATS};
    if (request->precision == PRECISION_FLOAT) return true;
    if (request->precision == PRECISION_DOUBLE && !prepare_orbits(steps, request, task, error)) return false;
    *card = (CardScene){scene, CARD_LONG_FLOATS, &steps->perturbation, scene->plan.orbits};
    return true;
}

static void finish_card(const Scene *scene, Effort effort, const CardSample *ends, Samples *samples, int worker) {
    const StepsScene *steps = (const StepsScene *)scene;
    Batch *batch = &steps->scratches[worker].batch;
    plain_place(scene, samples, batch);
    for (int i = 0; i < batch->size; i++) {
        batch->counts[i] = ends[i].count;
        batch->x[i] = ends[i].x;
        batch->y[i] = ends[i].y;
        batch->ages[i] = ends[i].age;
    }
    report(steps, effort, batch, samples);
}

// z_1 is c, and the first z of a Julia set is the point.
static void trace(const Location *view, Position position, OrbitVisitor *visit, void *context) {
    Point point;
    Precise orbit;
    point_init(&point);
    view_point(view, position, &point);
    precise_init(&orbit, view->formula, &point, view->julia ? &view->julia_c : &point, view_precision(view));
    if (!view->julia) orbit.phase = phase_after(&view->formula, 0);
    for (int64_t n = !view->julia; n <= view->iterations && visit(context, &orbit.z); n++) {
        if (precise_excess(&orbit.z, view->escape_radius).mantissa > 0) break;
        precise_step(&orbit);
    }
    precise_clear(&orbit);
    point_clear(&point);
}

SweepWork steps_work(const Scene *scene, int worker) {
    return ((const StepsScene *)scene)->scratches[worker].perturb.sweep.work;
}

const Solver steps_solver = {.precision_for = steps_precision_for,
                             .create = create,
                             .destroy = destroy,
                             .prepare = prepare,
                             .sample = sample,
                             .prepare_card = prepare_card,
                             .finish_card = finish_card,
                             .prove = prove_counts,
                             .trace = trace,
                             .find = minibrot_seek,
                             .unstretch = view_unstretch};
