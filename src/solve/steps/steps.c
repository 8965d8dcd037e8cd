#include "solve/steps/steps.h"

#include <stdlib.h>

#include "bignum/precise.h"
#include "platform/memory.h"
#include "solve/final_z.h"
#include "solve/steps/conditioning.h"
#include "solve/steps/copy/tower_build.h"
#include "solve/steps/find/minibrot.h"
#include "solve/steps/find/unstretch.h"
#include "solve/steps/inside/inside.h"
#include "solve/steps/interior.h"
#include "solve/steps/perturb.h"
#include "solve/steps/plain.h"
#include "solve/steps/precision.h"
#include "solve/steps/proof.h"
#include "solve/steps/texture/retrace.h"
#include "solve/typed/paints.h"

// With an automatic limit, an orbit that shows no sign of ending is cut here.
static const int64_t longest_automatic_orbit = 1 << 26;

// Most looks never touch it, and then it takes no memory.
typedef union {
    RetraceScratch retrace;
    AttractorBatch attractors;
} LookScratch;

typedef struct {
    Scene scene;
    const Kernels *kernels;
    int threads;
    StepsScratch *scratches; // one for each worker, as are these:
    LookScratch *look_scratches;
    Precision precision;
    Reference reference;
    Perturbation perturbation;
    Tower tower;
    double pixels_from_set; // of the tower
    Interior interior;
    HoldingDips dips; // only for a look that colours the inside
    BuiltInPaints paints;
    int64_t shortest_copy; // whose map may yet fit the view; 0 for none
} StepsScene;

static void destroy(Scene *scene) {
    StepsScene *steps = (StepsScene *)scene;
    reference_clear(&steps->reference);
    built_in_paints_clear(&steps->paints);
    large_free(steps->scratches);
    free(steps->look_scratches);
    free(steps);
}

static Scene *create(const Kernels *kernels, int threads) {
    StepsScene *steps = malloc(sizeof *steps);
    if (!steps) return NULL;
    *steps = (StepsScene){.scene.solver = &steps_solver,
                          .kernels = kernels,
                          .threads = threads,
                          .scratches = large_alloc((size_t)threads * sizeof(StepsScratch)),
                          .look_scratches = malloc((size_t)threads * sizeof(LookScratch))};
    reference_init(&steps->reference);
    if (!steps->scratches || !steps->look_scratches) return destroy(&steps->scene), NULL;
    for (int worker = 0; worker < threads; worker++) steps->scratches[worker].sweep.work = (SweepWork){0};
    return &steps->scene;
}

static ReferenceRequest reference_request(const StepsScene *steps, const SceneRequest *request) {
    static const int slacks[] = {[ACCURACY_ROUGH] = ROUGH_SLACK, [ACCURACY_STRICT] = STRICT_SLACK};
    bool search = request->purpose != SCENE_FOR_PIXELS;
    return (ReferenceRequest){.view = request->view,
                              .limit = search ? MIN(request->limit, longest_automatic_orbit) : request->limit,
                              .limit_if_expanding = search ? MOST_ITERATIONS : 0,
                              .stop_if_attracted = request->shortcuts,
                              .shortest_copy = steps->shortest_copy,
                              .slack = slacks[request->accuracy],
                              .kernels = steps->kernels,
                              .threads = steps->threads};
}

static void find_components(StepsScene *steps, const SceneRequest *request, const Task *task) {
    int64_t limit = request->purpose == SCENE_FOR_PIXELS ? request->limit : MOST_ITERATIONS;
    TowerRequest wanted = {&steps->scene, &steps->perturbation, steps->kernels, limit, task, steps->scratches};
    steps->tower.count = 0;
    steps->interior.count = 0;
    if (!steps->shortest_copy) return;
    tower_build(&wanted, &steps->tower);
    if (steps->tower.count)
        steps->pixels_from_set = tower_pixels_from_set(&steps->tower);
    else
        steps->interior = interior_find(request->view, steps->reference.critical, task);
}

// An orbit that spans only the period of a minibrot is of no use without its map. If it was made for this view, that
// minibrot is passed over.
static bool settle_reference(StepsScene *steps, const SceneRequest *request, Task *task, Error *error) {
    const ReferenceOrbit *orbit = steps->reference.critical;
    for (bool serves = true;; serves = false) {
        ReferenceRequest wanted = reference_request(steps, request);
        serves = serves && reference_serves(&steps->reference, &wanted);
        steps->scene.plan.orbits += !serves;
        if (!serves && !reference_compute(&steps->reference, &wanted, task, error)) return false;
        perturbation_init(&steps->perturbation, &steps->reference, request->view);
        if (!serves || !request->again) find_components(steps, request, task);
        if (!task_may_continue(task, error)) return false;
        if (steps->tower.count) perturbation_near_set(&steps->perturbation, request->view, steps->pixels_from_set);
        if (orbit->end != ORBIT_END_COPY || steps->tower.count) return true;
        if (!serves) steps->shortest_copy = orbit->steps + 1;
    }
}

// A second opinion takes no maps, and nor does the card's orbit for a view of plain doubles.
static bool prepare_orbits(StepsScene *steps, const SceneRequest *request, Task *task, Error *error) {
    enum { SHORTEST_COPY = 4 };
    Plan *plan = &steps->scene.plan;
    bool takes_maps = request->accuracy != ACCURACY_STRICT && request->precision == PRECISION_PERTURB;
    if (!request->again || !takes_maps) steps->shortest_copy = takes_maps ? SHORTEST_COPY : 0;
    if (!settle_reference(steps, request, task, error)) return false;
    if (request->view->look.inside_coloring != INSIDE_FLAT) steps->dips = holding_dips(steps->reference.critical);
    bool cut = reference_is_cut(&steps->reference);
    plan->reference_steps = reference_steps(&steps->reference);
    plan->period = cut ? 0 : plan->reference_steps;
    plan->longest = cut ? MAX(plan->reference_steps, longest_automatic_orbit) : 0;
    plan->resumes &= !cut || request->precision != PRECISION_PERTURB;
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
               .resumes = true,
               .orbits = scene->plan.orbits};
    if (!built_in_paints_prepare(&steps->paints, scene, steps->threads, error)) return false;
    return request->precision != PRECISION_PERTURB || prepare_orbits(steps, request, task, error);
}

static void report(const StepsScene *steps, Effort effort, const Batch *batch, Samples *samples, int worker) {
    const Location *view = steps->scene.view;
    memcpy(samples->counts, batch->counts, (size_t)batch->size * sizeof *batch->counts);
    if (channels_have(effort.channels, CHANNEL_FRACTION))
        steps->kernels->smooth(&view->formula, view->escape_radius, batch, samples->values[CHANNEL_FRACTION]);
    for (int i = 0; channels_have(effort.channels, CHANNEL_ANGLE) && i < batch->size - effort.slope_samples; i++)
        samples->values[CHANNEL_ANGLE][i] = final_angle(batch->counts[i], final_z(&view->formula, batch, i));
    if (channels_have(effort.channels, CHANNEL_PAINT))
        built_in_paints_apply(&steps->paints, steps->kernels, &steps->scene, effort.limit, batch, samples, worker);
}

static void describe_inside(const StepsScene *steps, Effort effort, Samples *samples, int worker) {
    if (!channels_include(effort.channels, FIELD_CYCLES)) return;
    InsideRequest request = {&steps->scene, steps->precision == PRECISION_PERTURB ? &steps->perturbation : NULL,
                             &steps->tower, &steps->dips, &steps->look_scratches[worker].attractors};
    FloatMode mode = float_mode_flush();
    samples->size -= effort.slope_samples;
    inside_describe(&request, &(StepsRun){steps->kernels, effort, samples, .scratch = &steps->scratches[worker]});
    samples->size += effort.slope_samples;
    float_mode_restore(mode);
}

static void sample(const Scene *scene, Effort effort, Samples *samples, int worker) {
    const StepsScene *steps = (const StepsScene *)scene;
    StepsRun run = {steps->kernels, effort, samples, .scratch = &steps->scratches[worker]};
    bool perturbed = steps->precision == PRECISION_PERTURB, textured = channels_have(effort.channels, CHANNEL_TEXTURE);
    RetraceRequest retracing = {scene, steps->precision == PRECISION_FLOAT, perturbed ? &steps->perturbation : NULL,
                                &steps->tower, &steps->look_scratches[worker].retrace};
    FloatMode mode = float_mode_flush();
    if (!effort.resumes && perturbed) memset(samples->checkpoints, 0, (size_t)samples->size * sizeof(Checkpoint));
    if (textured) retrace_prepare(&retracing, &run);
    if (perturbed) {
        run.scratch->batch.size = samples->size;
        if (effort.shortcuts) interior_sample(&steps->interior, &run);
        tower_sample(&steps->tower, &run);
        perturb_sample(&steps->perturbation, &scene->map, &run);
    } else {
        plain_sample(scene, steps->precision, &run);
    }
    report(steps, effort, &run.scratch->batch, samples, worker);
    samples->size -= effort.slope_samples;
    if (textured) retrace(&retracing, &run);
    samples->size += effort.slope_samples;
    float_mode_restore(mode);
    describe_inside(steps, effort, samples, worker);
}

// Where the CPU has plain doubles, the card has a reference orbit.
static bool prepare_card(Scene *scene, const SceneRequest *request, CardScene *card, Task *task, Error *error) {
    StepsScene *steps = (StepsScene *)scene;
    bool textured = scene->view->look.texture.kind != TEXTURE_NONE;
    *card = (CardScene){scene, CARD_FLOATS, .look_back = textured ? weighing_look_back(scene->view) : 0};
    if (request->precision == PRECISION_FLOAT) return true;
    if (request->precision == PRECISION_DOUBLE && !prepare_orbits(steps, request, task, error)) return false;
    *card = (CardScene){scene, CARD_LONG_FLOATS, &steps->perturbation, scene->plan.orbits, card->look_back};
    return true;
}

// The card rounds in its own way, so its orbits are followed anew from their waypoints, to ends of their own.
static void take_textures(const Scene *scene, Effort effort, const CardSample *ends, Samples *samples, int worker) {
    const StepsScene *steps = (const StepsScene *)scene;
    for (int i = 0; i < samples->size; i++) {
        CardWaypoint way = ends[i].waypoint;
        WideComplex z = wide_complex_scaled(way.x, way.y, way.exponent);
        Complex plain = complex_narrowed(z);
        Checkpoint *point = &samples->checkpoints[i];
        bool has_none = ends[i].count < 0 || i >= samples->size - effort.slope_samples;
        if (has_none || !way.count)
            *point = (Checkpoint){.stage = has_none ? STAGE_ENDED : STAGE_START};
        else if (steps->precision == PRECISION_PERTURB)
            *point = (Checkpoint){z.re, z.im, z.exponent, way.count, .stage = STAGE_SWEEP};
        else
            *point = (Checkpoint){plain.re, plain.im, 0, way.count, .stage = STAGE_PLAIN};
        steps->scratches[worker].batch.counts[i] = COUNT_TRAPPED;
    }
    effort.channels = FIELD_TEXTURE;
    effort.resumes = true;
    sample(scene, effort, samples, worker);
}

static void finish_card(const Scene *scene, Effort effort, const CardSample *ends, Samples *samples, int worker) {
    const StepsScene *steps = (const StepsScene *)scene;
    Batch *batch = &steps->scratches[worker].batch;
    if (channels_have(effort.channels, CHANNEL_TEXTURE)) take_textures(scene, effort, ends, samples, worker);
    plain_place(scene, samples, batch);
    for (int i = 0; i < batch->size; i++) {
        batch->counts[i] = ends[i].count;
        batch->x[i] = ends[i].x;
        batch->y[i] = ends[i].y;
        batch->ages[i] = ends[i].age;
    }
    report(steps, effort, batch, samples, worker);
    describe_inside(steps, effort, samples, worker);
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
    return ((const StepsScene *)scene)->scratches[worker].sweep.work;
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
