#include "render/renderer.h"

#include <stdlib.h>

#include "render/limit.h"
#include "render/scatter.h"
#include "render/tiling.h"

struct Renderer {
    RenderOptions options;
    Workers workers;
    Location view;
    Channels channels;
    Scene *scene; // of the last view's solver
    Offload offload;
    RenderPlan plan;
    Survey survey;
    bool surveyed, rough;
};

Renderer *renderer_create(const RenderOptions *options, Error *error) {
    if (!isa_available(options->isa)) {
        error_format(error, STATUS_BAD_INPUT, "--isa: this processor cannot run %s; its best is %s",
                     isa_name(options->isa), isa_name(isa_best()));
        return NULL;
    }
    Renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    renderer->options = *options;
    renderer->plan.isa = options->isa == ISA_AUTO ? isa_best() : options->isa;
    location_init(&renderer->view);
    if (!workers_start(&renderer->workers, options->threads, error)) {
        renderer_destroy(renderer);
        return NULL;
    }
    renderer->plan.threads = pool_threads(renderer->workers.pool);
    return renderer;
}

static void drop_scene(Renderer *renderer) {
    if (renderer->scene) renderer->scene->solver->destroy(renderer->scene);
    renderer->scene = NULL;
    renderer->offload.loaded_orbits = 0;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    workers_stop(&renderer->workers);
    offload_clear(&renderer->offload);
    drop_scene(renderer);
    location_clear(&renderer->view);
    free(renderer);
}

Pool *renderer_pool(Renderer *renderer) {
    return renderer->workers.pool;
}

void renderer_set_rough(Renderer *renderer, bool rough) {
    renderer->rough = rough && !renderer->options.exact;
}

RenderPlan renderer_plan(const Renderer *renderer) {
    RenderPlan plan = renderer->plan;
    plan.card = renderer->offload.role;
    return plan;
}

void renderer_use_card(Renderer *renderer, CardUse use) {
    renderer->offload.use = use;
}

double renderer_card_share(const Renderer *renderer) {
    return (double)renderer->offload.vouched / (double)MAX(renderer->offload.computed, 1);
}

static bool take_solver(Renderer *renderer, Error *error) {
    const Solver *solver = renderer->options.solver ? renderer->options.solver : solver_for(&renderer->view);
    if (renderer->scene && renderer->scene->solver == solver) return true;
    drop_scene(renderer);
    renderer->scene = solver->create(kernels_for(renderer->plan.isa), renderer->plan.threads);
    return renderer->scene || FAIL_MEMORY(error);
}

static SceneRequest scene_request(const Renderer *renderer) {
    const RenderOptions *options = &renderer->options;
    const Location *view = &renderer->view;
    Precision chosen = options->engine.precision;
    return (SceneRequest){.view = view,
                          .precision =
                              chosen ? chosen : renderer->scene->solver->precision_for(view, renderer->channels),
                          .limit = view->iterations,
                          .accuracy = options->strict   ? ACCURACY_STRICT
                                      : renderer->rough ? ACCURACY_ROUGH
                                                        : ACCURACY_USUAL,
                          .shortcuts = !options->exact};
}

static bool settle_limit(Renderer *renderer, Task *task, Error *error) {
    int64_t limit = 0;
    renderer->surveyed = limit_settle(renderer->scene, scene_request(renderer), &renderer->workers, &limit,
                                      &renderer->survey, task, error);
    renderer->view.iterations = limit;
    return renderer->surveyed;
}

bool renderer_prepare(Renderer *renderer, const Location *view, Channels channels, Task *task, Error *error) {
    RenderPlan *plan = &renderer->plan;
    location_copy(&renderer->view, view);
    renderer->view.formula = formula_shortest(&view->formula);
    point_refine(&renderer->view.centre, view_precision(view));
    renderer->channels = channels;
    renderer->surveyed = false;
    if (!take_solver(renderer, error)) return false;
    Scene *scene = renderer->scene;
    unsigned orbits_before = scene->plan.orbits;
    if (view->iterations == ITERATIONS_AUTO && !settle_limit(renderer, task, error)) return false;
    SceneRequest request = scene_request(renderer);
    plan->precision = request.precision;
    plan->limit = request.limit;
    if (!scene_prepare(scene, &request, task, error)) return false;
    plan->reference_reused = scene->plan.reference_steps > 0 && scene->plan.orbits == orbits_before;
    OffloadView offer = {scene, &request, channels, &renderer->workers, task};
    bool offered = offload_begin(&renderer->offload, &offer, error);
    plan->reference_steps = scene->plan.reference_steps;
    return offered;
}

const Survey *renderer_survey(Renderer *renderer, Task *task, Error *error) {
    if (!renderer->surveyed)
        renderer->surveyed =
            survey_take(renderer->scene, renderer->plan.limit, &renderer->workers, &renderer->survey, task, error);
    return renderer->surveyed ? &renderer->survey : NULL;
}

bool renderer_run(Renderer *renderer, const Pass *pass, Task *task, Error *error) {
    Effort effort = {renderer->plan.limit, !renderer->options.exact, renderer->channels, .task = task};
    return tiling_run(pass, renderer->scene, effort, &renderer->workers, &renderer->offload, task, error);
}

bool renderer_count(Renderer *renderer, const Position *positions, int64_t *counts, int count, Task *task,
                    Error *error) {
    Effort effort = {.limit = renderer->plan.limit, .shortcuts = !renderer->options.exact, .task = task};
    Sample samples[SURVEY_SAMPLES];
    for (int done = 0; done < count; done += SURVEY_SAMPLES) {
        int size = MIN(count - done, SURVEY_SAMPLES);
        for (int i = 0; i < size; i++) samples[i] = sample_at(positions[done + i]);
        if (!samples_run_all(renderer->scene, effort, &renderer->workers, samples, size, error)) return false;
        for (int i = 0; i < size; i++) counts[done + i] = MAX(samples[i].count, COUNT_INSIDE);
    }
    return true;
}
