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
    LimitSearch *search;
    Precision searched_in;
    int64_t least_limit;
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

void renderer_forget(Renderer *renderer) {
    if (renderer->scene) renderer->scene->solver->destroy(renderer->scene);
    renderer->scene = NULL;
    renderer->offload.loaded_orbits = 0;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    workers_stop(&renderer->workers);
    offload_clear(&renderer->offload);
    renderer_forget(renderer);
    free(renderer->search);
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

uint64_t renderer_work(const Renderer *renderer) {
    return workers_work(&renderer->workers);
}

static bool take_solver(Renderer *renderer, Error *error) {
    const Solver *solver = renderer->options.solver ? renderer->options.solver : solver_for(&renderer->view);
    if (renderer->scene && renderer->scene->solver == solver) return true;
    renderer_forget(renderer);
    renderer->scene = solver->create(kernels_for(renderer->plan.isa), renderer->plan.threads);
    return renderer->scene || FAIL_MEMORY(error);
}

static SceneRequest scene_request(const Renderer *renderer) {
    const RenderOptions *options = &renderer->options;
    const Location *view = &renderer->view;
    return (SceneRequest){
        .view = view,
        .precision = solver_precision(renderer->scene->solver, options->engine.precision, view, renderer->channels),
        .limit = view->iterations,
        .accuracy = options->strict   ? ACCURACY_STRICT
                    : renderer->rough ? ACCURACY_ROUGH
                                      : ACCURACY_USUAL,
        .shortcuts = !options->exact};
}

static bool prepare_pixels(Renderer *renderer, bool after_search, unsigned orbits_before, Task *task, Error *error) {
    RenderPlan *plan = &renderer->plan;
    Scene *scene = renderer->scene;
    SceneRequest request = scene_request(renderer);
    request.again = after_search && request.precision == renderer->searched_in;
    plan->precision = request.precision;
    plan->limit = request.limit;
    if (!scene_prepare(scene, &request, task, error)) return false;
    plan->reference_reused = scene->plan.reference_steps > 0 && scene->plan.orbits == orbits_before;
    OffloadView offer = {scene, &request, renderer->channels, &renderer->workers, task};
    bool offered = offload_begin(&renderer->offload, &offer, error);
    plan->reference_steps = scene->plan.reference_steps;
    return offered;
}

static bool search_limit(Renderer *renderer, double work, Task *task, Error *error) {
    const LimitEvidence *seen = limit_search_evidence(renderer->search);
    unsigned orbits_before = renderer->scene->plan.orbits;
    renderer->view.iterations = ITERATIONS_AUTO;
    if (!limit_search_advance(renderer->search, work, task, error)) return false;
    renderer->plan.limit_state = seen->state == LIMIT_RISING && limit_is_hopeless(seen) ? LIMIT_CUT_SHORT : seen->state;
    renderer->view.iterations = MAX(limit_choose(seen), seen->state == LIMIT_RISING ? renderer->least_limit : 0);
    survey_summarise(seen->samples, renderer->view.iterations, &renderer->survey);
    renderer->surveyed = true;
    return prepare_pixels(renderer, true, orbits_before, task, error);
}

static bool prepare(Renderer *renderer, const Location *view, Channels channels, double work, Task *task,
                    Error *error) {
    location_copy(&renderer->view, view);
    renderer->view.formula = formula_shortest(&view->formula);
    point_refine(&renderer->view.centre, view_precision(view));
    renderer->channels = channels;
    renderer->surveyed = false;
    renderer->plan.limit_state = LIMIT_SETTLED;
    if (!take_solver(renderer, error)) return false;
    if (view->iterations != ITERATIONS_AUTO)
        return prepare_pixels(renderer, false, renderer->scene->plan.orbits, task, error);
    if (!renderer->search) renderer->search = limit_search_create();
    if (!renderer->search) return FAIL_MEMORY(error);
    SceneRequest request = scene_request(renderer);
    renderer->searched_in = request.precision;
    limit_search_begin(renderer->search, renderer->scene, request, &renderer->workers);
    return search_limit(renderer, work, task, error);
}

bool renderer_prepare(Renderer *renderer, const Location *view, Channels channels, Task *task, Error *error) {
    return prepare(renderer, view, channels, INFINITY, task, error);
}

bool renderer_prepare_soon(Renderer *renderer, const Location *view, Channels channels, int64_t least_limit, Task *task,
                           Error *error) {
    enum { MOMENTS_WORK = 1 << 16 };
    renderer->least_limit = least_limit;
    return prepare(renderer, view, channels, MOMENTS_WORK, task, error);
}

bool renderer_deepen(Renderer *renderer, Task *task, Error *error) {
    enum { TIMES_THE_WORK = 3 };
    renderer->least_limit = renderer->plan.limit;
    return search_limit(renderer, TIMES_THE_WORK * limit_search_evidence(renderer->search)->work, task, error);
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
