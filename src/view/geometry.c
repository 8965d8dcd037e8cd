#include "view/geometry.h"

typedef struct {
    double re, im;
} Turn;

static Turn turn_by(double degrees) {
    // Whole quarter turns are taken out first, so that they are exact.
    int quarters = 0;
    double angle = remquo(fmod(degrees, 360), 90, &quarters) * (M_PI / 180);
    Turn turn = {cos(angle), sin(angle)};
    for (int done = 0; done < (quarters + 4) % 4; done++) turn = (Turn){-turn.im, turn.re};
    return turn;
}

Axes view_axes(const Location *view) {
    Turn turn = turn_by(view->rotate), along = turn_by(view->stretch == 1 ? 0 : view->stretch_angle);
    double longer = view->stretch, shorter = 1 / view->stretch, up = view->flip ? -1 : 1;
    double xx = longer * along.re * along.re + shorter * along.im * along.im;
    double yy = longer * along.im * along.im + shorter * along.re * along.re;
    double xy = (longer - shorter) * along.re * along.im;
    return (Axes){turn.re * xx - turn.im * xy * up, turn.im * xx + turn.re * xy * up, turn.re * xy - turn.im * yy * up,
                  turn.im * xy + turn.re * yy * up};
}

// The polar decomposition: a matrix is the sum of a turn and a reflection, each times a length.
double view_set_axes(Location *view, Axes axes) {
    double area = axes.right_re * axes.up_im - axes.right_im * axes.up_re, sign = area < 0 ? -1 : 1;
    Turn turn = {axes.right_re + sign * axes.up_im, sign * axes.right_im - axes.up_re};
    Turn mirror = {axes.right_re - sign * axes.up_im, sign * axes.right_im + axes.up_re};
    double angle = atan2(turn.im, turn.re), scale = sqrt(fabs(area));
    view->flip = area < 0;
    view->rotate = sign * angle * (180 / M_PI);
    view->stretch = (hypot(turn.re, turn.im) + hypot(mirror.re, mirror.im)) / (2 * scale);
    view->stretch_angle = (atan2(mirror.im, mirror.re) - angle) * (90 / M_PI);
    return scale;
}

Wide view_pixel_size(const Location *view) {
    return wide_div(wide_from(4), wide_times(view->zoom, view->height));
}

Wide view_shortest_step(const Location *view) {
    return wide_times(view_pixel_size(view), MIN(view->stretch, 1 / view->stretch));
}

Wide view_longest_step(const Location *view) {
    return wide_times(view_pixel_size(view), MAX(view->stretch, 1 / view->stretch));
}

Wide view_radius(const Location *view) {
    return wide_times(view_longest_step(view), hypot(view->width, view->height) / 2);
}

WideComplex view_offset(const Location *view, Position position) {
    Axes axes = view_axes(view);
    Wide pixel = view_pixel_size(view);
    double right = (position.x - view->width / 2.0) * pixel.mantissa;
    double up = (view->height / 2.0 - position.y) * pixel.mantissa;
    return wide_complex_scaled(right * axes.right_re + up * axes.up_re, right * axes.right_im + up * axes.up_im,
                               pixel.exponent);
}

void view_point_finely(const Location *view, Position position, long bits, Point *point) {
    WideComplex offset = view_offset(view, position);
    point_copy(point, &view->centre);
    point_refine(point, bits);
    point_add(point, offset);
}

void view_point(const Location *view, Position position, Point *point) {
    view_point_finely(view, position, view_precision(view), point);
}

// (a x - b y) / unit, held finite.
static double cross_in(Wide unit, Wide a, double x, Wide b, double y) {
    enum { FARTHEST_EXPONENT = 400 };
    Wide cross = wide_div(wide_sub(wide_times(a, x), wide_times(b, y)), unit);
    return cross.mantissa * power_of_two(MIN(cross.exponent, FARTHEST_EXPONENT));
}

// Each coordinate is found on its own: a point far to the side may still lie in one of the frame's rows.
Position view_position(const Location *view, const Point *point) {
    Axes axes = view_axes(view);
    Wide pixel = view_pixel_size(view);
    Point centre;
    point_init(&centre);
    point_copy(&centre, &view->centre);
    point_refine(&centre, view_precision(view));
    WideParts offset = point_difference_parts(point, &centre);
    point_clear(&centre);
    if (view->flip) pixel.mantissa *= -1; // the determinant of the axes
    return (Position){view->width / 2.0 + cross_in(pixel, offset.re, axes.up_im, offset.im, axes.up_re),
                      view->height / 2.0 - cross_in(pixel, offset.im, axes.right_re, offset.re, axes.right_im)};
}

void view_pin(Location *view, const Point *point, Position position) {
    point_copy(&view->centre, point);
    view_point(view, (Position){view->width - position.x, view->height - position.y}, &view->centre);
}
