// A solver is all that knows how one kind of formula is iterated. solvers.c picks the one for a view.
#pragma once

#include "base/error.h"
#include "kernel/kernels.h"
#include "solve/scene.h"

// Stands for every count past the limit.
#define PROOF_INSIDE INT64_MAX

// Every point in question has a count from `least` to `most`.
typedef struct {
    int64_t least, most;
} CountRange;

enum { MOST_DOUBLINGS = 8 };

// Zero fields mean the default.
typedef struct {
    Position near;
    double radius; // in pixels about `near`; 0 is the whole view
    // Stops on the way down, where the view's pattern has doubled this many times about the minibrot (at power p, has
    // grown p-fold). That is how Julia sets are morphed. 0 goes all the way.
    int doublings;
    bool only_deeper; // passes over minibrots so large that framing them would not zoom in
    int threads;      // that a step may use; 0 is as 1
} MinibrotQuery;

// Returns whether to go on.
typedef bool OrbitVisitor(void *context, const Point *z);

typedef struct Solver {
    // The least that is right for the view, at its number of samples. With an automatic limit it is the one that finds
    // the limit, which may then need a better one.
    Precision (*precision_for)(const Location *view, Channels channels);
    bool needs_doubles; // it has no floats, and no card

    // For workers numbered from 0 to under `threads`. NULL without memory.
    Scene *(*create)(const Kernels *kernels, int threads);
    void (*destroy)(Scene *scene);
    // The scene has the request's view and map already. It keeps what still serves from earlier requests, and fills in
    // the plan. After a failure, prepare again before sampling.
    bool (*prepare)(Scene *scene, const SceneRequest *request, Task *task, Error *error);
    // Gives positions their counts and values. Each worker may make one call at a time.
    void (*sample)(const Scene *scene, Effort effort, Samples *samples, int worker);

    // These two are needed only if a plan is fit for a card. The first follows `prepare`, with the same request.
    bool (*prepare_card)(Scene *scene, const SceneRequest *request, CardScene *card, Task *task, Error *error);
    // As `sample`, from the ends of the orbits that a card has followed.
    void (*finish_card)(const Scene *scene, Effort effort, const CardSample *ends, Samples *samples, int worker);

    // For the points within `spread` pixels of the position. The range is true but wide if the task is cancelled.
    CountRange (*prove)(const Location *view, int64_t limit, Position position, double spread, const Task *task);
    bool merely_agrees; // `prove` gives what full precision agrees on, which is no proof
    // Visits the position's orbit in full precision, from its own point on, until it ends or reaches the view's limit.
    void (*trace)(const Location *view, Position position, OrbitVisitor *visit, void *context);
    // Changes the view to frame the minibrot of lowest period. If it fails, the view stays as it was.
    bool (*find)(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error);
    // Sets the view's stretch so that the pattern about its centre is drawn without streaks.
    bool (*unstretch)(Location *view, Task *task, Error *error);
} Solver;

// The one that was chosen if the solver has it, and for PRECISION_AUTO the least that is right.
static inline Precision solver_precision(const Solver *solver, Precision chosen, const Location *view,
                                         Channels channels) {
    bool has_it = chosen && !(solver->needs_doubles && chosen == PRECISION_FLOAT);
    return has_it ? chosen : solver->precision_for(view, channels);
}

static inline bool scene_prepare(Scene *scene, const SceneRequest *request, Task *task, Error *error) {
    scene->view = request->view;
    scene->map = plane_map(request->view);
    return scene->solver->prepare(scene, request, task, error);
}

static inline void scene_sample(const Scene *scene, Effort effort, Samples *samples, int worker) {
    scene->solver->sample(scene, effort, samples, worker);
}
