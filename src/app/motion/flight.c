#include "app/motion/flight.h"

#include "app/motion/views.h"

// The most that is flown, in factors of e of zoom; and the share of that which comes before a skip.
static const double leisurely_length = 22, brisk_length = 8, share_before_skip = 0.3;

void flight_init(Flight *flight) {
    *flight = (Flight){0};
    location_init(&flight->from);
    location_init(&flight->to);
}

void flight_clear(Flight *flight) {
    location_clear(&flight->from);
    location_clear(&flight->to);
}

static double wide_asinh(Wide x) {
    return x.exponent < 100 ? asinh(wide_to_double(x)) : copysign((wide_log2(x) + 1) * M_LN2, x.mantissa);
}

static double log_cosh(double u) {
    return fabs(u) + log1p(exp(-2 * fabs(u))) - M_LN2;
}

// sinh(a) / cosh(b), where each alone might overflow.
static Wide sinh_over_cosh(double a, double b) {
    return wide_times(wide_exp2((a - log_cosh(b)) / M_LN2), -expm1(-2 * a) / 2);
}

static Wide view_height(const Location *view) {
    return wide_div(wide_from(4), view->zoom);
}

// How far along the half circle lies its end of height `own`, measured from the top.
static double from_top(Wide distance, Wide own, Wide other) {
    Wide squares = wide_add(wide_mul(distance, distance), wide_mul(wide_sub(other, own), wide_add(other, own)));
    return wide_asinh(wide_div(squares, wide_times(wide_mul(distance, own), 2)));
}

static Wide length_on_screen(WideComplex way, Axes axes) {
    double right = way.re * axes.up_im - way.im * axes.up_re, up = way.im * axes.right_re - way.re * axes.right_im;
    return wide_complex_abs(wide_complex_scaled(right, up, way.exponent));
}

void flight_plan(Flight *flight, const Location *from, const Location *to, bool leisurely) {
    location_copy(&flight->from, from);
    location_copy(&flight->to, to);
    Wide first = view_height(from), last = view_height(to);
    // Most of the way across is made near the wider view, so it is measured as that one shows it.
    Axes axes = view_axes(wide_less(first, last) ? to : from);
    WideComplex way = point_difference(&to->centre, &from->centre);
    // Straight down is the limit of a very large circle.
    Wide least = wide_times(wide_less(first, last) ? first : last, 1e-6);
    if (wide_less(length_on_screen(way, axes), least))
        way = wide_complex(wide_times(least, axes.right_re), wide_times(least, axes.right_im));
    Wide distance = length_on_screen(way, axes);
    flight->heading = wide_complex(wide_div(wide_re(way), distance), wide_div(wide_im(way), distance));
    flight->start = -from_top(distance, first, last);
    flight->end = from_top(distance, last, first);

    double length = flight->end - flight->start, flown = MIN(length, leisurely ? leisurely_length : brisk_length);
    flight->skipped = length - flown;
    flight->skip_at = flown * share_before_skip;
    flight->seconds = leisurely ? 0.7 + flown * 0.13 : 0.25 + flown * 0.04;
}

void flight_pose(const Flight *flight, double elapsed, Location *view) {
    double time = CLAMP(elapsed / flight->seconds, 0, 1), share = time * time * (3 - 2 * time);
    double flown = (flight->end - flight->start - flight->skipped) * share;
    double u = MIN(flight->start + flown + (flown > flight->skip_at ? flight->skipped : 0), flight->end);
    // The pose is reckoned from the end that the view is closing in on, or has just left, so no digit is lost.
    const Location *near = u < 0 ? &flight->from : &flight->to;
    double near_u = u < 0 ? flight->start : flight->end;
    view_take_pose(view, near);
    view_set_zoom(view, wide_mul(near->zoom, wide_exp2((log_cosh(u) - log_cosh(near_u)) / M_LN2)));
    Wide along = wide_mul(view_height(view), sinh_over_cosh(fabs(u - near_u), near_u));
    along.mantissa *= u < 0 ? 1 : -1;
    point_add(&view->centre, wide_complex_mul(flight->heading, wide_complex(along, wide_from(0))));
    view_blend_axes(view, &flight->from, &flight->to, share);
}
