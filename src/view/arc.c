#include "view/arc.h"

#include "view/geometry.h"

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

Arc arc_between(const Location *from, const Location *to) {
    Wide first = view_height(from), last = view_height(to);
    // Most of the way across is made near the wider view, so it is measured as that one shows it.
    Axes axes = view_axes(wide_less(first, last) ? to : from);
    WideComplex way = point_difference(&to->centre, &from->centre);
    // Straight down is the limit of a very large circle.
    Wide least = wide_times(wide_less(first, last) ? first : last, 1e-6);
    if (wide_less(length_on_screen(way, axes), least))
        way = wide_complex(wide_times(least, axes.right_re), wide_times(least, axes.right_im));
    Wide distance = length_on_screen(way, axes);
    return (Arc){from, to, wide_complex(wide_div(wide_re(way), distance), wide_div(wide_im(way), distance)),
                 -from_top(distance, first, last), from_top(distance, last, first)};
}

// Both of these reckon from the end that the view is closing in on, or has just left, so no digit is lost.
Wide arc_zoom(const Arc *arc, double u) {
    double rise = log_cosh(u) - log_cosh(u < 0 ? arc->start : arc->end);
    return wide_mul((u < 0 ? arc->from : arc->to)->zoom, wide_exp2(rise / M_LN2));
}

void arc_place(const Arc *arc, double u, double lag, Location *view) {
    double near_u = u < 0 ? arc->start : arc->end;
    point_copy(&view->centre, &(u < 0 ? arc->from : arc->to)->centre);
    view_set_zoom(view, arc_zoom(arc, u));
    if (point_equal(&arc->from->centre, &arc->to->centre)) return;
    Wide ahead = wide_sub(wide_times(sinh_over_cosh(fabs(u - near_u), near_u), u < 0 ? 1 : -1), wide_from(lag));
    point_add(&view->centre,
              wide_complex_mul(arc->heading, wide_complex(wide_mul(view_height(view), ahead), wide_from(0))));
}
