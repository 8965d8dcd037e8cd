#include "render/renderer.h"

#include <stdlib.h>

#include "render/limit.h"
#include "render/pass.h"
#include "render/survey.h"

// With an automatic limit, an orbit that shows no sign of ending is cut here.
static const int64_t longest_automatic_orbit = 1 << 26;

struct Renderer {
    RenderOptions options;
    const Kernels *kernels;
    Workers workers;
    Reference reference;
    Location view;
    Channels channels;
    Scene scene;
    Offload offload;
    unsigned references; // how many it has computed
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
    renderer->kernels = kernels_for(renderer->plan.isa);
    reference_init(&renderer->reference);
    location_init(&renderer->view);
    if (!workers_start(&renderer->workers, options->threads, error)) {
        renderer_destroy(renderer);
        return NULL;
    }
    renderer->plan.threads = pool_threads(renderer->workers.pool);
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    workers_stop(&renderer->workers);
    offload_clear(&renderer->offload);
    reference_clear(&renderer->reference);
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

static bool set_scene(Renderer *renderer, Scene *scene, Engine engine, ReferenceRequest request, Task *task,
                      Error *error) {
    RenderPlan *plan = &renderer->plan;
    if (engine == ENGINE_PERTURB) {
        request.view = &renderer->view;
        request.slack = renderer->options.strict ? STRICT_SLACK : renderer->rough ? ROUGH_SLACK : 0;
        request.kernels = renderer->kernels;
        request.threads = plan->threads;
        if (!reference_serves(&renderer->reference, &request)) {
            plan->reference_reused = false;
            renderer->references++;
            if (!reference_compute(&renderer->reference, &request, task, error)) return false;
        }
        plan->reference_steps = reference_steps(&renderer->reference);
    }
    scene_init(scene, &renderer->view, engine, renderer->kernels, &renderer->reference);
    return true;
}

// The same with and without `exact`.
static bool extend_for_search(void *context, int64_t limit, OrbitReach *reach, Task *task, Error *error) {
    Renderer *renderer = context;
    ReferenceRequest request = {
        .limit = MIN(limit, longest_automatic_orbit), .limit_if_expanding = MOST_ITERATIONS, .stop_if_attracted = true};
    if (!set_scene(renderer, &renderer->scene, renderer->plan.engine, request, task, error)) return false;
    if (renderer->plan.engine != ENGINE_PERTURB) return true;
    bool cut = reference_is_cut(&renderer->reference);
    int64_t steps = renderer->plan.reference_steps;
    *reach = cut ? (OrbitReach){.longest = MAX(steps, longest_automatic_orbit)} : (OrbitReach){steps, 0};
    return true;
}

static bool settle_limit(Renderer *renderer, Task *task, Error *error) {
    LimitRequest request = {&renderer->scene, &renderer->workers, extend_for_search, renderer};
    renderer->surveyed = limit_settle(&request, &renderer->plan.limit, &renderer->survey, task, error);
    return renderer->surveyed;
}

static void choose_engine(Renderer *renderer) {
    Engine forced = renderer->options.engine;
    renderer->plan.engine = forced > ENGINE_GPU ? forced : engine_for(&renderer->view, renderer->channels);
}

// Where the CPU has plain doubles, the card has a reference orbit.
static bool prepare_card(Renderer *renderer, ReferenceRequest request, Task *task, Error *error) {
    Offload *offload = &renderer->offload;
    Engine engine = renderer->plan.engine;
    offload->role = offload_role_for(offload, engine);
    if (offload->role == CARD_IDLE) return true;
    offload->scene = renderer->scene;
    if (engine == ENGINE_DOUBLE && !set_scene(renderer, &offload->scene, ENGINE_PERTURB, request, task, error))
        return offload_give_up(offload, error);
    OffloadView view = {&renderer->scene,
                        {renderer->plan.limit, .shortcuts = true, .smooth = true, .task = task},
                        renderer->channels,
                        &renderer->workers,
                        renderer->references};
    return offload_begin(offload, &view, error) || offload_give_up(offload, error);
}

bool renderer_prepare(Renderer *renderer, const Location *view, Channels channels, Task *task, Error *error) {
    RenderPlan *plan = &renderer->plan;
    location_copy(&renderer->view, view);
    renderer->view.formula = formula_shortest(&view->formula);
    point_refine(&renderer->view.centre, view_precision(view));
    renderer->channels = channels;
    renderer->surveyed = false;
    choose_engine(renderer);
    plan->limit = view->iterations;
    plan->reference_steps = 0;
    plan->reference_reused = true;
    if (view->iterations == ITERATIONS_AUTO) {
        if (!settle_limit(renderer, task, error)) return false;
        renderer->view.iterations = plan->limit;
        choose_engine(renderer);
    }
    plan->reference_reused &= plan->engine == ENGINE_PERTURB;
    ReferenceRequest request = {.limit = plan->limit, .stop_if_attracted = !renderer->options.exact};
    return set_scene(renderer, &renderer->scene, plan->engine, request, task, error) &&
           prepare_card(renderer, request, task, error);
}

const Survey *renderer_survey(Renderer *renderer, Task *task, Error *error) {
    if (!renderer->surveyed)
        renderer->surveyed =
            survey_take(&renderer->scene, renderer->plan.limit, &renderer->workers, &renderer->survey, task, error);
    return renderer->surveyed ? &renderer->survey : NULL;
}

bool renderer_run(Renderer *renderer, const Pass *pass, Task *task, Error *error) {
    Effort effort = {renderer->plan.limit, !renderer->options.exact, channels_include(renderer->channels, FIELD_SMOOTH),
                     task};
    return pass_run(pass, &renderer->scene, effort, renderer->channels, &renderer->workers, &renderer->offload, task,
                    error);
}

bool renderer_count(Renderer *renderer, const Position *positions, int64_t *counts, int count, Task *task,
                    Error *error) {
    Effort effort = {.limit = renderer->plan.limit, .shortcuts = !renderer->options.exact, .task = task};
    Sample samples[SURVEY_SAMPLES];
    for (int done = 0; done < count; done += SURVEY_SAMPLES) {
        int size = MIN(count - done, SURVEY_SAMPLES);
        for (int i = 0; i < size; i++) samples[i] = sample_at(positions[done + i]);
        if (!samples_run_all(&renderer->scene, effort, &renderer->workers, samples, size, error)) return false;
        for (int i = 0; i < size; i++) counts[done + i] = MAX(samples[i].count, COUNT_INSIDE);
    }
    return true;
}
