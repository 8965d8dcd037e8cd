#include "solve/typed/typed.h"

#include <stdlib.h>

#include "formula/fraction.h"
#include "solve/resolution.h"
#include "solve/typed/agreement.h"
#include "solve/typed/deep/deep.h"
#include "solve/typed/find/minibrot.h"
#include "solve/typed/plain.h"
#include "view/typed_formula.h"

typedef struct {
    Scene scene;
    const Kernels *kernels;
    int threads;
    bool compiled, symmetric, perturbs;
    Location fractal; // that the code is of
    CompiledOrbits plain;
    DeepView *deep;             // from the first view of that fractal that needs it
    AttractorBatch *attractors; // for each worker
} TypedScene;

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
    compiled_orbits_clear(&typed->plain);
    deep_view_destroy(typed->deep);
    free(typed->attractors);
    free(typed);
}

static bool compile(TypedScene *typed, const Location *view, Error *error) {
    location_copy(&typed->fractal, view);
    deep_view_destroy(typed->deep);
    typed->deep = NULL;
    Recurrence recurrence;
    typed->compiled = view_recurrence(view, &recurrence, error);
    if (typed->compiled) {
        typed->symmetric = recurrence_is_symmetric(&recurrence) && !source_paints(view->source);
        recurrence_add_fraction(&recurrence);
        typed->compiled = compiled_orbits_build(&typed->plain, &recurrence, typed->threads) || FAIL_MEMORY(error);
    }
    recurrence_clear(&recurrence);
    return typed->compiled;
}

static bool prepare(Scene *scene, const SceneRequest *request, Task *task, Error *error) {
    TypedScene *typed = (TypedScene *)scene;
    if (!(typed->compiled && location_same_fractal(&typed->fractal, request->view)) &&
        !compile(typed, request->view, error))
        return false;
    typed->perturbs = request->precision == PRECISION_PERTURB;
    scene->plan = (Plan){.mirror = typed->symmetric,
                         .resumes = typed->plain.code.carries_only_z && !typed->perturbs,
                         .orbits = scene->plan.orbits};
    if (!typed->perturbs) return true;
    if (!typed->deep) typed->deep = deep_view_create(scene, typed->kernels, typed->threads, error);
    return typed->deep && deep_view_prepare(typed->deep, request, task, error);
}

static void sample(const Scene *scene, Effort effort, Samples *samples, int worker) {
    const TypedScene *typed = (const TypedScene *)scene;
    Portion plain = portion_of(&typed->plain, scene, typed->kernels, effort, samples, worker);
    FloatMode mode = float_mode_flush();
    if (typed->perturbs) {
        deep_view_sample(typed->deep, effort, samples, worker);
        if (channels_include(effort.channels, FIELD_CYCLES))
            deep_view_describe_inside(typed->deep, &plain, &typed->attractors[worker], worker);
    } else {
        typed_plain_sample(plain, &typed->attractors[worker]);
    }
    float_mode_restore(mode);
}

static bool unstretch(Location *view, Task *task, Error *error) {
    (void)view, (void)task;
    return FAIL(error, STATUS_BAD_INPUT, "a stretch is found only for the built-in formulas, not for a typed one");
}

const Solver typed_solver = {.precision_for = precision_needed,
                             .needs_doubles = true,
                             .create = create,
                             .destroy = destroy,
                             .prepare = prepare,
                             .sample = sample,
                             .prove = agreed_counts,
                             .merely_agrees = true,
                             .trace = trace_in_full_precision,
                             .find = typed_minibrot_seek,
                             .unstretch = unstretch};
