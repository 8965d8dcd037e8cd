// A view made ready for one engine: from positions in the frame to counts.
#pragma once

#include "render/engine.h"
#include "solve/steps/perturb.h"
#include "view/geometry.h"

// Threads share it, and only read it.
typedef struct {
    const Location *view;
    const Kernels *kernels;
    Engine engine;
    Axes axes; // a pixel long, in units of 2^unit_exponent
    int64_t unit_exponent;
    double centre[2], centre_rest[2], julia_c[2];
    Position zero; // where 0 lies in the frame
    bool mirrored; // the real axis runs across the frame, and the rows on either side are images of each other
    bool crowded;  // it may be by a cusp or a neck, where bulbs lie close and the channels between them are thin
    Perturbation perturbation;
} Scene;

// One for each thread.
typedef struct {
    Batch batch;
    EscapeScratch escape;
    PerturbScratch perturb;
} SceneScratch;

typedef struct {
    int64_t limit;
    bool shortcuts; // samples may be called inside before the limit
    bool smooth;
    const Task *task; // once it is cancelled the results are rubbish
} Effort;

// The scene points to the view and, for perturbation, to the reference.
void scene_init(Scene *scene, const Location *view, Engine engine, const Kernels *kernels, const Reference *reference);
// A position in the frame less the view's centre, in units of 2^unit_exponent.
static inline Position scene_offset(const Scene *scene, Position at) {
    double right = at.x - scene->view->width / 2.0, up = scene->view->height / 2.0 - at.y;
    return (Position){right * scene->axes.right_re + up * scene->axes.up_re,
                      right * scene->axes.right_im + up * scene->axes.up_im};
}

// Turns the positions in the batch's cx and cy into the z and c that their orbits begin with, as doubles.
void scene_place_orbits(const Scene *scene, Batch *batch);
// The same scene, but it goes back to plain doubles as soon as it can. Most counts stay about right.
Scene scene_hastened(const Scene *scene);
// On entry the batch's cx and cy hold positions in the frame. It leaves counts and, if asked, fractions.
void scene_sample(const Scene *scene, Effort effort, SceneScratch *scratch);
