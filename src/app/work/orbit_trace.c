#include "app/work/orbit_trace.h"

#include "app/motion/views.h"
#include "base/clock.h"
#include "solve/solvers.h"

enum { NEAR_FRAMES = 4 };
static const double most_seconds = 0.25; // it has to keep up with the cursor

void orbit_trace_init(OrbitTrace *trace) {
    *trace = (OrbitTrace){.at = {-1, -1}};
    location_init(&trace->view);
}

void orbit_trace_clear(OrbitTrace *trace) {
    background_job_abandon(&trace->background);
    location_clear(&trace->view);
}

static void add_if_near(OrbitPath *path, const Location *view, const Point *z) {
    Position at = view_position(view, z), middle = view_middle(view);
    if (hypot(at.x - middle.x, at.y - middle.y) > NEAR_FRAMES * MAX(view->width, view->height)) return;
    path->points[path->count][0] = at.x;
    path->points[path->count++][1] = at.y;
}

typedef struct {
    OrbitTrace *trace;
    const Task *task;
    double until;
} Tracing;

static bool visit(void *context, const Point *z) {
    const Tracing *tracing = context;
    OrbitPath *path = &tracing->trace->traced;
    add_if_near(path, &tracing->trace->view, z);
    return path->count < MOST_ORBIT_POINTS && !task_cancelled(tracing->task) && clock_seconds() <= tracing->until;
}

static bool follow(void *context, Task *task, Error *error) {
    OrbitTrace *trace = context;
    Tracing tracing = {trace, task, clock_seconds() + most_seconds};
    trace->traced.count = 0;
    solver_for(&trace->view)->trace(&trace->view, trace->at, visit, &tracing);
    return task_may_continue(task, error);
}

bool orbit_trace_update(OrbitTrace *trace, const Location *view, int64_t limit, Position at) {
    bool same_view = views_same_place(view, &trace->view), changed = !same_view && trace->path.count > 0;
    if (!same_view) {
        trace->path.count = 0;
        task_cancel(&trace->background.task);
    }
    if (background_job_collect(&trace->background) && same_view) {
        if (trace->background.succeeded) trace->path = trace->traced;
        same_view = changed = trace->background.succeeded;
    }
    bool has_it = same_view && limit == trace->view.iterations && at.x == trace->at.x && at.y == trace->at.y;
    if (has_it || trace->background.busy) return changed;
    location_copy(&trace->view, view);
    trace->view.iterations = limit;
    trace->at = at;
    Error ignored; // then no orbit is drawn
    background_job_start(&trace->background, follow, trace, NULL, &ignored);
    return changed;
}
