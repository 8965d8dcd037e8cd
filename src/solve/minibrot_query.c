#include "solve/minibrot_query.h"

// The centre's digits, in bits below the frame.
enum { KEPT_BITS = 72 };
// The frame's side, in sizes: the set reaches 2 from its nucleus.
static const double frame_sizes = 4.4;

static Wide shorter_side(const Location *view) {
    return wide_times(view_pixel_size(view), MIN(view->width, view->height));
}

MinibrotQuery query_with_radius(const Location *view, MinibrotQuery query) {
    if (query.radius != 0) return query;
    query.near = (Position){view->width / 2.0, view->height / 2.0};
    query.radius = hypot(query.near.x, query.near.y);
    return query;
}

// With a margin, so that a minibrot that is framed already counts as too large.
Wide query_largest_size(const Location *view, MinibrotQuery query) {
    return query.only_deeper ? wide_times(shorter_side(view), 0.9 / frame_sizes) : wide_from(2);
}

// One more period takes an offset w from the nucleus, in sizes, to w^p. So what lies at w lies p times at its p-th
// root.
Wide query_side(const Location *view, MinibrotQuery query, Wide size, double power) {
    Wide side = wide_times(size, frame_sizes);
    if (!query.doublings) return side;
    double way = wide_log2(shorter_side(view)) - wide_log2(side);
    return wide_mul(side, wide_exp2(MAX(way, 0) / pow(power, query.doublings)));
}

// Drops the digits far below the side, which are only the last error.
static void round_to_side(mpfr_ptr number, Wide side) {
    long size = mpfr_regular_p(number) ? (long)(mpfr_get_exp(number) - side.exponent) : -NUCLEUS_BITS;
    if (size <= -NUCLEUS_BITS)
        mpfr_set_zero(number, 1);
    else
        mpfr_prec_round(number, MAX(size + KEPT_BITS, 64), MPFR_RNDN);
}

void view_frame_nucleus(Location *view, Point *nucleus, Wide side, Wide thinnest) {
    round_to_side(nucleus->re, thinnest);
    round_to_side(nucleus->im, thinnest);
    point_swap(&view->centre, nucleus);
    view_fit(view, side, side);
    view->iterations = ITERATIONS_AUTO;
}
