#include "solve/steps/find/unstretch.h"

#include "solve/steps/find/patch_orbit.h"

enum { MOST_ROUNDS = 4 };

typedef struct {
    double factor, degrees;
} Stretch;

// Of a vector in pixels, whose y is down.
static Position stretched(Stretch stretch, Position vector) {
    double x = cos(stretch.degrees * (M_PI / 180)), y = -sin(stretch.degrees * (M_PI / 180));
    double along = (vector.x * x + vector.y * y) * stretch.factor,
           across = (vector.y * x - vector.x * y) / stretch.factor;
    return (Position){along * x - across * y, along * y + across * x};
}

// The view's pixels that a square would cover if the view had that stretch. Its sides go right and up.
static Patch square_under(const Location *view, Stretch stretch, Patch square) {
    Stretch undone = {1 / view->stretch, view->stretch_angle};
    square.sides[1].y *= -1;
    for (int i = 0; i < 2; i++) square.sides[i] = stretched(undone, stretched(stretch, square.sides[i]));
    return square;
}

// A pixel must be longest in the direction that the orbit draws out least.
static Stretch stretch_for(const Location *view, Patch patch, const PatchImage *image) {
    const Stretch none = {1, 0};
    Patch plain = square_under(view, none, patch_square(patch.centre, 1));
    const WideComplex sides[2] = {image_of(image, patch, plain.sides[0]), image_of(image, patch, plain.sides[1])};
    double angle = 0, factor = sqrt(sides_skew(sides, &angle));
    return factor < 1.001 ? none : (Stretch){MIN(factor, MOST_STRETCH), remainder(angle * (180 / M_PI) + 90, 180)};
}

static void set_stretch(Location *view, Stretch stretch) {
    view->stretch = stretch.factor;
    view->stretch_angle = stretch.degrees;
    view_set_zoom(view, view->zoom); // for the centre's digits
}

void view_unstretch_by(Location *view, Patch patch, const PatchImage *image) {
    set_stretch(view, stretch_for(view, patch, image));
}

// Each step only turns, mirrors and scales the image and then adds c, which is what skews it. The picture shows the
// skew that it has when it first gets as large as its distance from 0, since then the steps begin to draw a pattern.
static Stretch stretch_seen_in(Patches *patches, Patch patch) {
    PatchOrbit orbit;
    patch_orbit_init(&orbit, patches, patch, true);
    const PatchImage *image = &orbit.image;
    while (patch_orbit_advance(&orbit, patches->limit))
        if (image->reach.exponent >= image->z.exponent || image_is_settled(image, &patches->formula)) break;
    Stretch stretch = stretch_for(patches->view, patch, image);
    patch_orbit_clear(&orbit);
    return stretch;
}

// On a fold, the side that needs less.
static Stretch stretch_about(Patches *patches, Patch patch) {
    Stretch one = stretch_seen_in(patches, patch_nudged(patch, false));
    Stretch other = stretch_seen_in(patches, patch_nudged(patch, true));
    return one.factor < other.factor ? one : other;
}

bool view_unstretch(Location *view, Task *task, Error *error) {
    Stretch stretch = {1, 0};
    // The orbits of a Julia set add nothing that varies.
    if (!view->julia && formula_folds(&view->formula)) {
        int64_t limit = view->iterations == ITERATIONS_AUTO ? LONGEST_USUAL_PERIOD : view->iterations;
        Patches patches;
        patches_init(&patches, view,
                     patch_square((Position){view->width / 2.0, view->height / 2.0}, view->height / 4.0), limit, 0,
                     task);
        // A new stretch shows another part of the plane.
        for (int round = 0; round < MOST_ROUNDS; round++)
            stretch = stretch_about(&patches, square_under(view, stretch, patches.whole));
        patches_clear(&patches);
    }
    if (!task_may_continue(task, error)) return false;
    set_stretch(view, stretch);
    return true;
}
