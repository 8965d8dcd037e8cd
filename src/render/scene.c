#include "render/scene.h"

#include "solve/steps/conditioning.h"

// The double nearest to a number, and what is left of it: their sum places a sample with one rounding.
static void split(mpfr_srcptr number, double *nearest, double *rest) {
    mpfr_t difference;
    mpfr_init2(difference, 53);
    *nearest = mpfr_get_d(number, MPFR_RNDN);
    mpfr_sub_d(difference, number, *nearest, MPFR_RNDN);
    *rest = mpfr_get_d(difference, MPFR_RNDN);
    mpfr_clear(difference);
}

static bool mirrored_about_a_row(const Scene *scene) {
    const Location *view = scene->view;
    bool symmetric = formula_is_symmetric(&view->formula) && (!view->julia || mpfr_zero_p(view->julia_c.im));
    bool upright = scene->axes.right_im == 0 && scene->axes.up_re == 0;
    return symmetric && upright && scene->zero.y > 0 && scene->zero.y < view->height;
}

// Doubles show a slow gate only by the larger minibrots.
static bool may_be_crowded(const Location *view, Engine engine) {
    enum { SLOW_GATE_BITS = 16 };
    return engine == ENGINE_PERTURB || delicacy_of(view, view->iterations).lost_bits > SLOW_GATE_BITS;
}

void scene_init(Scene *scene, const Location *view, Engine engine, const Kernels *kernels, const Reference *reference) {
    Wide pixel = view_pixel_size(view);
    Axes unit = view_axes(view);
    *scene = (Scene){.view = view,
                     .kernels = kernels,
                     .engine = engine,
                     .axes = {unit.right_re * pixel.mantissa, unit.right_im * pixel.mantissa,
                              unit.up_re * pixel.mantissa, unit.up_im * pixel.mantissa},
                     .unit_exponent = pixel.exponent,
                     .julia_c = {mpfr_get_d(view->julia_c.re, MPFR_RNDN), mpfr_get_d(view->julia_c.im, MPFR_RNDN)}};
    split(view->centre.re, &scene->centre[0], &scene->centre_rest[0]);
    split(view->centre.im, &scene->centre[1], &scene->centre_rest[1]);
    Point zero;
    point_init(&zero);
    scene->zero = view_position(view, &zero);
    point_clear(&zero);
    scene->crowded = may_be_crowded(view, engine);
    scene->mirrored = mirrored_about_a_row(scene);
    if (engine == ENGINE_PERTURB) perturbation_init(&scene->perturbation, reference, view, kernels);
}

Scene scene_hastened(const Scene *scene) {
    Scene hasty = *scene;
    hasty.perturbation.rule.handover_size = LEG_OFFSET_SIZE;
    return hasty;
}

static void positions_to_offsets(const Scene *restrict scene, Batch *restrict batch) {
    for (int i = 0; i < batch->size; i++) {
        Position offset = scene_offset(scene, (Position){batch->cx[i], batch->cy[i]});
        batch->cx[i] = offset.x;
        batch->cy[i] = offset.y;
    }
}

// One coordinate of every sample: its point is c or, in a Julia set, the first z.
static void offsets_to_orbits(const Scene *scene, int part, double *restrict z, double *restrict c, int size) {
    double unit = power_of_two(scene->unit_exponent), centre = scene->centre[part], rest = scene->centre_rest[part];
    double julia_c = scene->julia_c[part];
    bool julia = scene->view->julia;
    for (int i = 0; i < size; i++) {
        double point = centre + (rest + c[i] * unit);
        z[i] = julia ? point : 0;
        c[i] = julia ? julia_c : point;
    }
}

void scene_place_orbits(const Scene *scene, Batch *batch) {
    positions_to_offsets(scene, batch);
    offsets_to_orbits(scene, 0, batch->x, batch->cx, batch->size);
    offsets_to_orbits(scene, 1, batch->y, batch->cy, batch->size);
}

// An orbit that comes back to within a sliver of a pixel is exactly periodic for a c that near. In a Julia set c is
// fixed, so there only the last digits may differ.
static double trap_distance(const Scene *scene) {
    if (scene->view->julia) return scene->engine == ENGINE_FLOAT ? 0x1p-23 : 0x1p-48;
    return power_of_two(MIN(view_shortest_step(scene->view).exponent, -8) - 9);
}

static void iterate_plainly(const Scene *scene, Effort effort, SceneScratch *scratch) {
    const Location *view = scene->view;
    Batch *batch = &scratch->batch;
    scene_place_orbits(scene, batch);
    EscapeRule rule = {.formula = view->formula,
                       .radius = view->escape_radius,
                       .limit = effort.limit,
                       .trap_distance = effort.shortcuts ? trap_distance(scene) : 0,
                       .test_bulbs = effort.shortcuts && !view->julia && formula_is_classic(&view->formula),
                       .may_return = view->julia && hypot(scene->julia_c[0], scene->julia_c[1]) > view->escape_radius,
                       .task = effort.task};
    EscapeKernel *kernel = scene->engine == ENGINE_FLOAT ? scene->kernels->escape_float : scene->kernels->escape_double;
    kernel(&rule, batch, &scratch->escape);
}

void scene_sample(const Scene *scene, Effort effort, SceneScratch *scratch) {
    FloatMode mode = float_mode_flush();
    Batch *batch = &scratch->batch;
    if (scene->engine == ENGINE_PERTURB) {
        positions_to_offsets(scene, batch);
        perturb_batch(&scene->perturbation, effort.limit, effort.shortcuts, effort.task, batch, &scratch->perturb,
                      &scratch->escape);
    } else {
        iterate_plainly(scene, effort, scratch);
    }
    if (effort.smooth) scene->kernels->smooth(&scene->view->formula, scene->view->escape_radius, batch);
    float_mode_restore(mode);
}
