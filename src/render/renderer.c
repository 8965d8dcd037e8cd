#include "render/renderer.h"

#include <stdlib.h>

#include "render/pass.h"
#include "render/survey.h"

// With an automatic limit, an orbit that shows no sign of ending is cut here, at a gigabyte or two.
static const int64_t longest_automatic_orbit = 1 << 26;

struct Renderer {
    RenderOptions options;
    const Kernels *kernels;
    Workers workers;
    Reference reference;
    Location view;
    FieldDetail detail;
    Scene scene;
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
    return renderer->plan;
}

static bool set_scene(Renderer *renderer, int64_t limit, bool shortcuts, Task *task, Error *error) {
    RenderPlan *plan = &renderer->plan;
    if (plan->engine == ENGINE_PERTURB) {
        ReferenceRequest request = {&renderer->view, limit, shortcuts, renderer->rough ? ROUGH_SLACK : 0,
                                    renderer->kernels};
        if (!reference_serves(&renderer->reference, &request)) {
            plan->reference_reused = false;
            if (!reference_compute(&renderer->reference, &request, task, error)) return false;
        }
        plan->reference_steps = reference_steps(&renderer->reference);
    }
    scene_init(&renderer->scene, &renderer->view, plan->engine, renderer->kernels, &renderer->reference);
    return true;
}

// The same with and without `exact`.
static bool settle_limit(Renderer *renderer, Task *task, Error *error) {
    RenderPlan *plan = &renderer->plan;
    if (!set_scene(renderer, longest_automatic_orbit, true, task, error)) return false;
    int64_t highest = plan->reference_steps < longest_automatic_orbit ? MOST_ITERATIONS : longest_automatic_orbit;
    renderer->surveyed = survey_for_limit(&renderer->scene, plan->reference_steps, highest, &renderer->workers,
                                          &renderer->survey, &plan->limit, task, error);
    return renderer->surveyed;
}

bool renderer_prepare(Renderer *renderer, const Location *view, FieldDetail detail, Task *task, Error *error) {
    RenderPlan *plan = &renderer->plan;
    Engine engine = renderer->options.engine;
    location_copy(&renderer->view, view);
    renderer->view.formula = formula_shortest(&view->formula);
    point_refine(&renderer->view.centre, view_precision(view));
    renderer->detail = detail;
    renderer->surveyed = false;
    plan->engine = engine == ENGINE_AUTO ? engine_for(view, detail) : MAX(engine, ENGINE_FLOAT);
    plan->limit = view->iterations;
    plan->reference_steps = 0;
    plan->reference_reused = plan->engine == ENGINE_PERTURB;
    if (view->iterations == ITERATIONS_AUTO && !settle_limit(renderer, task, error)) return false;
    return set_scene(renderer, plan->limit, !renderer->options.exact, task, error);
}

const Survey *renderer_survey(Renderer *renderer, Task *task, Error *error) {
    if (!renderer->surveyed)
        renderer->surveyed =
            survey_take(&renderer->scene, renderer->plan.limit, &renderer->workers, &renderer->survey, task, error);
    return renderer->surveyed ? &renderer->survey : NULL;
}

bool renderer_run(Renderer *renderer, const Pass *pass, Task *task, Error *error) {
    Effort effort = {renderer->plan.limit, !renderer->options.exact, renderer->detail >= FIELD_SMOOTH, task};
    return pass_run(pass, &renderer->scene, effort, renderer->detail, &renderer->workers, task, error);
}
