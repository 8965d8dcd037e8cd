// A view that a solver has made ready, and the samples that it is asked for.
#pragma once

#include "base/task.h"
#include "kernel/batch.h"
#include "solve/engine.h"
#include "solve/field.h"
#include "view/plane_map.h"

typedef enum { CARD_UNFIT, CARD_FIT, CARD_PREFERRED } CardFitness;

// What a solver allows of a view, and what it knows. In a zeroed plan no shortcut is sound.
typedef struct {
    bool mirror;    // conjugate points have the same count
    unsigned fills; // what a closed line of one count may be filled with
    bool crowded;   // it may be by a cusp or a neck, where bulbs lie close and the channels between them are thin
    CardFitness card;
    bool resumes; // samples at the limit leave checkpoints from which they can go on
    // Of the reference orbits; all 0 without one.
    int64_t reference_steps;
    int64_t period;  // their length, if they came to an end of their own
    int64_t longest; // they can grow no further than this in a search
    unsigned orbits; // how many times the scene has computed them
} Plan;

// A solver's own state follows it. Threads share it.
typedef struct {
    const struct Solver *solver;
    const Location *view;
    PlaneMap map;
    Plan plan;
} Scene;

typedef enum {
    ACCURACY_USUAL,
    ACCURACY_ROUGH,  // counts stay right, but slopes get noisy
    ACCURACY_STRICT, // steps are skipped only where that costs next to no digits
} Accuracy;

typedef enum {
    SCENE_FOR_PIXELS,
    SCENE_FOR_SEARCH, // of the limit, which may rise further
    SCENE_FOR_GLANCE, // it has been made ready for a lower limit, and only hasty samples go beyond that
} ScenePurpose;

typedef struct {
    const Location *view; // it must last until the next request
    Precision precision;  // not PRECISION_AUTO
    int64_t limit;
    Accuracy accuracy;
    bool shortcuts;
    ScenePurpose purpose;
    bool again; // the view is that of the last request, and its checkpoints must go on serving
} SceneRequest;

typedef struct {
    int64_t limit;
    bool shortcuts; // samples may be called inside before the limit
    Channels channels;
    const Task *task;  // once it is cancelled the results are rubbish
    bool hasty;        // it is enough that most counts are about right
    bool resumes;      // samples go on from their checkpoints, and those at the limit leave later ones
    int slope_samples; // the last so many only give the others their slopes, and need no more than a smooth count
} Effort;

// How far an orbit has come, in a solver's own terms. A zeroed one is the start.
typedef struct {
    double x, y;
    int64_t exponent;
    int64_t count, age; // the latter is of the stage, in its own steps
    int stage;
    unsigned orbits; // the plan's, for a stage whose terms change with them
} Checkpoint;

typedef struct {
    double x[BATCH_ROOM], y[BATCH_ROOM];      // positions in the frame
    int64_t counts[BATCH_ROOM];               // or COUNT_TRAPPED, or COUNT_AT_LIMIT
    double values[CHANNEL_KINDS][BATCH_ROOM]; // of the effort's channels, slopes aside
    int size;                                 // up to BATCH_SAMPLES
    Checkpoint checkpoints[BATCH_SAMPLES];
    // A solver adds what it does, in plain steps of z^2 + c, by a model that is the same on every machine.
    uint64_t work;
} Samples;

// A scene that is iterated plainly has only floats. One with reference orbits can also have doubles or pairs of floats.
typedef enum { CARD_FLOATS, CARD_LONG_FLOATS, CARD_PRECISIONS } CardPrecision;

// A scene as the shaders take it.
typedef struct {
    const Scene *scene;
    CardPrecision highest;
    const struct Perturbation *perturbation; // solve/steps/perturb.h; NULL for plain iteration
    unsigned orbits;                         // as in the plan; 0 for plain iteration
    int64_t look_back; // unless 0, the card gives each sample a waypoint at least so many steps before its end
} CardScene;

// In place of a count: the card has not vouched for one.
enum { COUNT_DOUBTFUL = -3 };

// z = (x + iy) 2^exponent at that count, for a point well within the pixel. A zeroed one is the start.
typedef struct {
    float x, y;
    int32_t exponent, count;
} CardWaypoint;

typedef struct {
    Position at;
    int64_t count;    // as in a Batch, or COUNT_DOUBTFUL
    double x, y, age; // of one that escaped: z, and the step that it is from, less the count
    CardWaypoint waypoint;
} CardSample;
