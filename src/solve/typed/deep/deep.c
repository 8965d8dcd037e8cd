#include "solve/typed/deep/deep.h"

#include <stdlib.h>

#include "platform/memory.h"
#include "solve/typed/agreement.h"
#include "solve/typed/deep/cycles.h"
#include "view/typed_formula.h"

enum { MOST_REFERENCES = 16, SURVEY_SIDE = 16 };
// The memory for the steps of the first reference; for the same once samples have missed some; and for each other one.
enum { FIRST_BUDGET = 1 << 27, AMPLE_BUDGET = 1 << 30, OTHER_BUDGET = 1 << 24 };
// With an automatic limit, an orbit that shows no sign of ending is cut here; and sooner for a glance, unless the view
// is spreading.
enum { LONGEST_AUTOMATIC_ORBIT = 1 << 22, LONGEST_GLANCE = 1 << 16 };

typedef struct {
    AttemptScratch attempts;
    SampleList open, of_cell, left;
} DeepWorker;

struct DeepView {
    Scene *scene;
    const Kernels *kernels;
    int threads;
    DeepForm form;
    TailCode tail;
    DeepWorker *workers;
    Samples *survey;
    TypedReference *references[MOST_REFERENCES]; // the centre's, and then those that the survey has asked for
    int reference_count;
    int64_t surveyed_limit;
    bool strict;
};

static bool allocate(DeepView *deep) {
    deep->survey = large_alloc(sizeof *deep->survey);
    deep->workers = large_alloc((size_t)deep->threads * sizeof *deep->workers);
    bool ready = deep->survey && deep->workers;
    for (int i = 0; deep->workers && i < deep->threads; i++)
        ready &= sample_memory_init(&deep->workers[i].attempts.memory, &deep->form);
    return ready;
}

DeepView *deep_view_create(Scene *scene, const Kernels *kernels, int threads, Error *error) {
    DeepView *deep = calloc(1, sizeof *deep);
    if (!deep) return (void)FAIL_MEMORY(error), NULL;
    *deep = (DeepView){scene, kernels, .threads = threads};
    bool ready = view_recurrence(scene->view, &deep->form.recurrence, error) &&
                 ((deep_form_init(&deep->form) && allocate(deep)) || FAIL_MEMORY(error)) &&
                 tail_code_init(&deep->tail, &deep->form, scene->view, threads, error);
    return ready ? deep : (deep_view_destroy(deep), NULL);
}

static void drop_references(DeepView *deep, int from) {
    while (deep->reference_count > from) typed_reference_destroy(deep->references[--deep->reference_count]);
}

void deep_view_destroy(DeepView *deep) {
    if (!deep) return;
    drop_references(deep, 0);
    for (int i = 0; deep->workers && i < deep->threads; i++) sample_memory_clear(&deep->workers[i].attempts.memory);
    large_free(deep->workers);
    large_free(deep->survey);
    tail_code_clear(&deep->tail);
    deep_form_clear(&deep->form);
    free(deep);
}

// Samples may be in doubt for want of the reference's own digits, so later ones have more. With c fixed, a pass by a
// critical point squares the size of a pixel for good.
static TypedReference *reference_at(const DeepView *deep, Position at, int doublings, size_t budget) {
    const Scene *scene = deep->scene;
    long bits = agreement_bits(scene->view) << (doublings + !deep->form.uses_pixel);
    return typed_reference_create(&(TypedReferenceRequest){&deep->form, scene->view, &scene->map, at, bits, budget});
}

static Attempt attempt_for(const DeepView *deep, Effort effort, Samples *samples, int worker) {
    return (Attempt){
        deep->scene, deep->kernels, &deep->tail, effort, samples, worker, .scratch = &deep->workers[worker].attempts};
}

static void try_references(const DeepView *deep, Attempt attempt, int first, SampleList *list) {
    bool may_be_patient = deep->strict || !attempt.effort.hasty;
    for (int patient = deep->strict; patient <= may_be_patient; patient++) {
        attempt.patient = patient;
        for (int i = first; i < deep->reference_count && list->count; i++) {
            attempt.reference = deep->references[i];
            attempt_run(&attempt, list);
        }
    }
}

static void list_all(SampleList *list, int count) {
    for (list->count = 0; list->count < count; list->count++) list->ids[list->count] = list->count;
}

// Moves those in the same cell as the first to `of_cell`, and returns the cell's middle.
static Position take_cell(const Samples *samples, double side, SampleList *list, SampleList *of_cell) {
    Position corner = {floor(samples->x[list->ids[0]] / side), floor(samples->y[list->ids[0]] / side)};
    int count = list->count;
    list->count = of_cell->count = 0;
    for (int i = 0; i < count; i++) {
        int id = list->ids[i];
        SampleList *to =
            floor(samples->x[id] / side) == corner.x && floor(samples->y[id] / side) == corner.y ? of_cell : list;
        list_append(to, id);
    }
    return (Position){(corner.x + 0.5) * side, (corner.y + 0.5) * side};
}

// The cells are fixed in the frame, so a sample's result does not depend on which others are in its batch.
static void try_cells(const DeepView *deep, Attempt attempt, double side, int doublings) {
    DeepWorker *worker = &deep->workers[attempt.worker];
    worker->left.count = 0;
    while (worker->open.count && !task_cancelled(attempt.effort.task)) {
        Position middle = take_cell(attempt.samples, side, &worker->open, &worker->of_cell);
        TypedReference *reference = reference_at(deep, middle, doublings, OTHER_BUDGET);
        Task quiet = {.parent = attempt.effort.task};
        attempt.reference = reference;
        attempt.patient = true;
        if (reference && typed_reference_extend(reference, attempt.effort.limit, &quiet, &(Error){0}))
            attempt_run(&attempt, &worker->of_cell);
        typed_reference_destroy(reference);
        for (int i = 0; i < worker->of_cell.count; i++) list_append(&worker->left, worker->of_cell.ids[i]);
    }
    worker->open = worker->left;
}

void deep_view_sample(const DeepView *deep, Effort effort, Samples *samples, int worker) {
    static const double cell_sides[] = {32, 4};
    SampleList *open = &deep->workers[worker].open;
    Attempt attempt = attempt_for(deep, effort, samples, worker);
    list_all(open, samples->size);
    try_references(deep, attempt, 0, open);
    if (effort.hasty) return;
    for (int i = 0; i < COUNT_OF(cell_sides) && open->count; i++) try_cells(deep, attempt, cell_sides[i], 1 + i);
    if (open->count) attempt_run(&attempt, open);
}

static bool extend(TypedReference *reference, const SceneRequest *request, Task *task, Error *error) {
    int64_t limit =
        request->purpose == SCENE_FOR_PIXELS ? request->limit : MIN(request->limit, LONGEST_AUTOMATIC_ORBIT);
    if (request->purpose != SCENE_FOR_GLANCE) return typed_reference_extend(reference, limit, task, error);
    return typed_reference_extend(reference, MIN(limit, LONGEST_GLANCE), task, error) &&
           (!typed_reference_spreads(reference) || typed_reference_extend(reference, limit, task, error));
}

static bool add_reference(DeepView *deep, Position at, size_t budget, const SceneRequest *request, Task *task,
                          Error *error) {
    TypedReference *reference = reference_at(deep, at, deep->reference_count > 0, budget);
    if (!reference) return FAIL_MEMORY(error);
    deep->references[deep->reference_count++] = reference;
    deep->scene->plan.orbits++;
    return extend(reference, request, task, error);
}

// Off the middles of their squares, which may lie on an axis.
static void place_survey(const Location *view, Samples *survey) {
    int side = (int)CLAMP(sqrt((double)view->width * view->height) / 4, 1, SURVEY_SIDE);
    survey->size = side * side;
    for (int i = 0; i < survey->size; i++) {
        int row = i / side;
        survey->x[i] = (i % side + 0.45) * view->width / side;
        survey->y[i] = (row + 0.55) * view->height / side;
    }
}

static size_t ample_budget(void) {
    return MIN((size_t)AMPLE_BUDGET, memory_budget() / 2);
}

// Samples that go round a long period may stop at any of its steps.
static bool may_lack_memory(const DeepView *deep) {
    const SkipTree *tree = &deep->references[0]->tree;
    return tree->has_gaps && tree->budget < ample_budget();
}

// A part of the frame that a cut or a test parts from the centre gets a reference of its own, for all its samples.
static bool survey(DeepView *deep, const SceneRequest *request, Task *task, Error *error) {
    SampleList *open = &deep->workers->open;
    Attempt attempt = attempt_for(deep, (Effort){request->limit, .shortcuts = true, .task = task}, deep->survey, 0);
    place_survey(request->view, deep->survey);
    list_all(open, deep->survey->size);
    FloatMode mode = float_mode_flush();
    attempt.scratch->missed_step = false;
    try_references(deep, attempt, 0, open);
    bool added = true;
    if (attempt.scratch->missed_step && may_lack_memory(deep)) {
        drop_references(deep, 0);
        added = add_reference(deep, deep->scene->map.middle, ample_budget(), request, task, error);
        if (added) try_references(deep, attempt, 0, open);
    }
    for (int before = INT32_MAX;
         added && open->count && open->count < before && deep->reference_count < MOST_REFERENCES;) {
        int id = open->ids[open->count / 2];
        before = open->count;
        added = add_reference(deep, sample_position(deep->survey, id), OTHER_BUDGET, request, task, error);
        if (added) try_references(deep, attempt, deep->reference_count - 1, open);
    }
    float_mode_restore(mode);
    deep->surveyed_limit = request->limit;
    return added && task_may_continue(task, error);
}

bool deep_view_prepare(DeepView *deep, const SceneRequest *request, Task *task, Error *error) {
    enum { TIMES_THE_SURVEYED = 8 };
    Plan *plan = &deep->scene->plan;
    int serving = 0;
    while (serving < deep->reference_count && typed_reference_serve(deep->references[serving], request->view))
        serving++;
    drop_references(deep, serving);
    deep->strict = request->accuracy == ACCURACY_STRICT;
    if (!request->again) deep->surveyed_limit = 0;
    for (int i = 0; i < serving; i++)
        if (!extend(deep->references[i], request, task, error)) return false;
    if (!serving && !add_reference(deep, deep->scene->map.middle, FIRST_BUDGET, request, task, error)) return false;
    bool may_wait = request->purpose == SCENE_FOR_SEARCH && !may_lack_memory(deep);
    int64_t due = may_wait ? TIMES_THE_SURVEYED * deep->surveyed_limit : deep->surveyed_limit + 1;
    if (request->purpose != SCENE_FOR_GLANCE && request->limit >= due && !survey(deep, request, task, error))
        return false;
    const TypedReference *first = deep->references[0];
    plan->reference_steps = first->tree.steps;
    plan->period = first->end == REFERENCE_CUT ? 0 : first->tree.steps;
    plan->longest = first->end == REFERENCE_CUT ? MAX(first->tree.steps, LONGEST_AUTOMATIC_ORBIT) : 0;
    return true;
}

void deep_view_describe_inside(const DeepView *deep, const Portion *plain, AttractorBatch *attractors, int worker) {
    deep_inside_describe(&(DeepInside){attempt_for(deep, plain->effort, plain->samples, worker), deep->references,
                                       deep->reference_count, *plain, attractors});
}
