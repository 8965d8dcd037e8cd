#include "solve/typed/typed.h"

#include <stdlib.h>

#include "formula/fraction.h"
#include "solve/final_z.h"
#include "solve/resolution.h"
#include "solve/typed/agreement.h"
#include "solve/typed/inside.h"
#include "solve/typed/orbit_code.h"
#include "solve/typed/paints.h"
#include "solve/typed/texture.h"
#include "view/typed_formula.h"

typedef struct {
    Scene scene;
    const Kernels *kernels;
    int threads;
    bool compiled;
    Location fractal; // that the code is of
    OrbitCode code;
    Workspace space;
    AttractorBatch *attractors; // for each worker
} TypedScene;

// Some of a batch, which fit the columns.
typedef struct {
    const TypedScene *typed;
    Effort effort;
    Samples *samples;
    int first, size;
    double *registers;
    Columns state, ends, queue;
} Portion;

static Precision precision_needed(const Location *view, Channels channels) {
    return doubles_resolve(bits_to_resolve(view, channels)) ? PRECISION_DOUBLE : PRECISION_PERTURB;
}

static Scene *create(const Kernels *kernels, int threads) {
    TypedScene *typed = malloc(sizeof *typed);
    if (!typed) return NULL;
    *typed = (TypedScene){.scene.solver = &typed_solver,
                          .kernels = kernels,
                          .threads = threads,
                          .attractors = malloc((size_t)threads * sizeof(AttractorBatch))};
    if (!typed->attractors) return free(typed), NULL;
    location_init(&typed->fractal);
    return &typed->scene;
}

static void destroy(Scene *scene) {
    TypedScene *typed = (TypedScene *)scene;
    location_clear(&typed->fractal);
    orbit_code_clear(&typed->code);
    workspace_clear(&typed->space);
    free(typed->attractors);
    free(typed);
}

static bool compile(TypedScene *typed, Recurrence *recurrence) {
    OrbitCode *code = &typed->code;
    Lowered lowered;
    typed->scene.plan = (Plan){.mirror = recurrence_is_symmetric(recurrence) && !source_paints(typed->fractal.source)};
    recurrence_add_fraction(recurrence);
    orbit_code_clear(code);
    *code = (OrbitCode){0};
    bool built = lowered_init(&lowered, recurrence) && orbit_code_init(code, &lowered);
    lowered_clear(&lowered);
    typed->scene.plan.resumes = code->carries_only_z;
    int queue = code->step.code.inputs + 1;
    return built && workspace_reserve(&typed->space, typed->threads, orbit_code_registers(code),
                                      code->fraction.inputs + END_COLUMNS + 2 * queue); // the second keeps the starts
}

static bool prepare(Scene *scene, const SceneRequest *request, Task *task, Error *error) {
    (void)task;
    TypedScene *typed = (TypedScene *)scene;
    if (typed->compiled && location_same_fractal(&typed->fractal, request->view)) return true;
    location_copy(&typed->fractal, request->view);
    Recurrence recurrence;
    typed->compiled =
        view_recurrence(request->view, &recurrence, error) && (compile(typed, &recurrence) || FAIL_MEMORY(error));
    recurrence_clear(&recurrence);
    return typed->compiled;
}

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

static void place_samples(const Portion *portion, Columns points) {
    plane_points(&portion->typed->scene.map, portion->samples->x + portion->first, portion->samples->y + portion->first,
                 column(points, 0), column(points, 1), portion->size);
}

// The caller gives it its limit and its counts.
static OrbitRun start_orbits(const Portion *portion) {
    const TypedScene *typed = portion->typed;
    place_samples(portion, portion->queue);
    typed->kernels->bytecode->evaluate(&typed->code.start, portion->queue, portion->state, portion->size,
                                       portion->registers);
    return (OrbitRun){.step = &typed->code.step,
                      .seek_cycles = portion->effort.shortcuts,
                      .task = portion->effort.task,
                      .state = portion->state,
                      .queue = portion->queue,
                      .size = portion->size};
}

static void iterate(const Portion *portion, const OrbitRun *run) {
    const TypedScene *typed = portion->typed;
    portion->samples->work +=
        typed->kernels->bytecode->iterate(run, portion->registers) * (uint64_t)typed->code.step_cost;
}

static void follow_orbits(const Portion *portion) {
    const TypedScene *typed = portion->typed;
    Effort effort = portion->effort;
    bool resumes = effort.resumes && typed->code.carries_only_z;
    bool needs_limit =
        channels_have(effort.channels, CHANNEL_PAINT) && source_has(typed->fractal.source, SOURCE_PAINT_INSIDE);
    OrbitRun run = start_orbits(portion);
    run.done = resumes ? resume(portion) : 0;
    run.limit = effort.limit;
    run.seek_cycles &= !needs_limit;
    run.counts = portion->samples->counts + portion->first;
    iterate(portion, &run);
    if (resumes) leave_checkpoints(portion);
}

static void find_channels(const Portion *portion) {
    const TypedScene *typed = portion->typed;
    Samples *samples = portion->samples;
    const int64_t *counts = samples->counts + portion->first;
    Columns fractions = columns_from(portion->ends, END_FRACTION);
    typed->kernels->bytecode->evaluate(&typed->code.fraction, portion->state, fractions, portion->size,
                                       portion->registers);
    for (int i = 0; i < portion->size; i++)
        samples->values[CHANNEL_FRACTION][portion->first + i] = fractions.first[i] =
            counts[i] > 0 ? fractions.first[i] : 0;
    Columns changed = columns_from(portion->state, typed->code.step.code.inputs);
    for (int i = 0; channels_have(portion->effort.channels, CHANNEL_ANGLE) && i < portion->size; i++)
        samples->values[CHANNEL_ANGLE][portion->first + i] =
            final_angle(counts[i], (Complex){column(changed, 0)[i], column(changed, 1)[i]});
    if (channels_have(portion->effort.channels, CHANNEL_PAINT))
        paints_apply(typed->kernels, &typed->code.paints,
                     (Endings){portion->state, counts, portion->effort.limit, portion->size}, portion->registers,
                     samples->values[CHANNEL_PAINT] + portion->first);
}

// Now that their ends are known, the orbits run again.
static void find_texture(const Portion *portion) {
    const Location *view = portion->typed->scene.view;
    Columns c = portion->ends;
    place_samples(portion, c);
    for (int part = 0; view->julia && part < 2; part++) {
        double constant = mpfr_get_d(part ? view->julia_c.im : view->julia_c.re, MPFR_RNDN);
        for (int i = 0; i < portion->size; i++) column(c, part)[i] = constant;
    }
    TextureWatcher watcher;
    OrbitRun run = start_orbits(portion);
    run.limit = texture_watcher_init(&watcher, portion->typed->kernels, &view->look.texture, portion->samples,
                                     portion->first, portion->size, c);
    run.counts = (int64_t[BATCH_SAMPLES]){0};
    run.watcher = &watcher.watcher;
    if (run.limit) iterate(portion, &run);
}

static void describe_inside(const Portion *portion, int worker) {
    const TypedScene *typed = portion->typed;
    Portion started = *portion;
    started.state = columns_from(portion->queue, typed->code.step.code.inputs + 1);
    start_orbits(&started);
    typed_inside_describe(&(TypedInside){typed->kernels, &typed->code, portion->effort, portion->samples,
                                         portion->first, portion->size, started.state, portion->state, portion->queue,
                                         portion->registers, &typed->attractors[worker]});
}

static void sample(const Scene *scene, Effort effort, Samples *samples, int worker) {
    const TypedScene *typed = (const TypedScene *)scene;
    // A look ahead takes no longer than it would with z^2 + c.
    if (effort.hasty) effort.limit = DIVIDE_UP(effort.limit, typed->code.step_cost);
    Portion portion = {typed, effort, samples, .registers = workspace_registers(&typed->space, worker),
                       .state = workspace_columns(&typed->space, worker)};
    portion.ends = columns_from(portion.state, typed->code.fraction.inputs);
    portion.queue = columns_from(portion.ends, END_COLUMNS);
    FloatMode mode = float_mode_flush();
    for (; portion.first < samples->size; portion.first += portion.size) {
        portion.size = MIN(samples->size - portion.first, typed->space.samples);
        follow_orbits(&portion);
        if (effort.channels != FIELD_COUNTS) find_channels(&portion);
        if (channels_have(effort.channels, CHANNEL_TEXTURE) && !task_cancelled(effort.task)) find_texture(&portion);
        if (channels_include(effort.channels, FIELD_CYCLES)) describe_inside(&portion, worker);
    }
    float_mode_restore(mode);
}

static bool find(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error) {
    (void)view, (void)query, (void)task;
    *period = 0;
    return FAIL(error, STATUS_BAD_INPUT, "minibrots are found only in the built-in formulas, not in a typed one");
}

static bool unstretch(Location *view, Task *task, Error *error) {
    (void)view, (void)task;
    return FAIL(error, STATUS_BAD_INPUT, "a stretch is found only for the built-in formulas, not for a typed one");
}

const Solver typed_solver = {.precision_for = precision_needed,
                             .only_precision = PRECISION_DOUBLE,
                             .create = create,
                             .destroy = destroy,
                             .prepare = prepare,
                             .sample = sample,
                             .prove = agreed_counts,
                             .merely_agrees = true,
                             .trace = trace_in_full_precision,
                             .find = find,
                             .unstretch = unstretch};
