#include "solve/steps/find/minibrot.h"

#include <inttypes.h>

#include "solve/steps/find/period_search.h"
#include "solve/steps/find/refine.h"
#include "solve/steps/find/unstretch.h"

// The centre's digits, in bits below the frame.
enum { RIGHT_BITS = 60, KEPT_BITS = 72 };
// The frame's side, in sizes: the set reaches 2 from its nucleus.
static const double frame_sizes = 4.4;

static Wide shorter_side(const Location *view) {
    return wide_times(view_pixel_size(view), MIN(view->width, view->height));
}

// One more period takes an offset w from the nucleus, in sizes, to w^p. So what lies at w lies p times at its p-th
// root.
static Wide side_to_show(const Location *view, Wide size, int doublings) {
    Wide side = wide_times(size, frame_sizes);
    if (!doublings) return side;
    double way = wide_log2(shorter_side(view)) - wide_log2(side);
    return wide_mul(side, wide_exp2(MAX(way, 0) / pow(view->formula.steps[0].power, doublings)));
}

// Drops the digits far below the side, which are only the last error.
static void round_to_side(mpfr_ptr number, Wide side) {
    long size = mpfr_regular_p(number) ? (long)(mpfr_get_exp(number) - side.exponent) : -RIGHT_BITS;
    if (size <= -RIGHT_BITS)
        mpfr_set_zero(number, 1);
    else
        mpfr_prec_round(number, MAX(size + KEPT_BITS, 64), MPFR_RNDN);
}

static bool frame(Location *view, const Patches *patches, const Nucleus *nucleus, int doublings, Error *error) {
    Wide side = side_to_show(view, nucleus->size, doublings);
    Wide thinnest = wide_times(side, 1 / sqrt(view->stretch * view->stretch * sides_skew(nucleus->image.sides, NULL)));
    Point centre;
    point_init(&centre);
    bool refined = refine_nucleus(patches, nucleus, wide_times(thinnest, power_of_two(-RIGHT_BITS)), &centre);
    if (refined) {
        round_to_side(centre.re, thinnest);
        round_to_side(centre.im, thinnest);
        point_swap(&view->centre, &centre);
        view_fit(view, side, side);
        view_unstretch_by(view, nucleus->patch, &nucleus->image);
        view->iterations = ITERATIONS_AUTO;
    }
    point_clear(&centre);
    return refined || (task_may_continue(patches->task, error) &&
                       FAIL(error, STATUS_FAILED, "the nucleus of period %" PRId64 " that was found does not converge",
                            nucleus->image.step));
}

bool minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error) {
    if (view->julia) return FAIL(error, STATUS_BAD_INPUT, "a Julia set has no minibrots");
    if (query.radius == 0) {
        query.near = (Position){view->width / 2.0, view->height / 2.0};
        query.radius = hypot(query.near.x, query.near.y);
    }
    // With a margin, so that a minibrot that is framed already counts as too large.
    Wide largest = query.only_deeper ? wide_times(shorter_side(view), 0.9 / frame_sizes) : wide_from(2);
    int64_t limit = MAX(view->iterations, LONGEST_USUAL_PERIOD);
    Patches patches;
    Nucleus nucleus;
    patches_init(&patches, view, patch_square(query.near, query.radius), limit, query.threads, task);
    bool found =
        period_search(&patches, largest, &nucleus, error) && frame(view, &patches, &nucleus, query.doublings, error);
    if (found) *period = nucleus.image.step;
    patches_clear(&patches);
    return found;
}
