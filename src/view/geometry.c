#include "view/geometry.h"

// 20 bits for the pixels along the longest side, and the rest below a pixel.
enum { BITS_PAST_ZOOM = 64 };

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

long view_precision(const Location *view) {
    return MAX(view->zoom.exponent, 0) + (long)ceil(fabs(log2(view->stretch))) + BITS_PAST_ZOOM;
}

WideComplex view_offset(const Location *view, Position position) {
    Axes axes = view_axes(view);
    Wide pixel = view_pixel_size(view);
    double right = (position.x - view->width / 2.0) * pixel.mantissa;
    double up = (view->height / 2.0 - position.y) * pixel.mantissa;
    return wide_complex_scaled(right * axes.right_re + up * axes.up_re, right * axes.right_im + up * axes.up_im,
                               pixel.exponent);
}

void view_point(const Location *view, Position position, Point *point) {
    WideComplex offset = view_offset(view, position);
    point_copy(point, &view->centre);
    point_refine(point, view_precision(view));
    point_add(point, offset);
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

void view_set_zoom(Location *view, Wide zoom) {
    double decade = wide_log2(zoom) / log2(10);
    view->zoom = decade < LEAST_ZOOM_DECADE  ? wide_power_of_ten(LEAST_ZOOM_DECADE)
                 : decade > MOST_ZOOM_DECADE ? wide_power_of_ten(MOST_ZOOM_DECADE)
                                             : zoom;
    point_refine(&view->centre, view_precision(view));
}

void view_fit(Location *view, Wide width, Wide height) {
    Wide height_for_width = wide_times(width, (double)view->height / view->width);
    view_set_zoom(view, wide_div(wide_from(4), wide_less(height, height_for_width) ? height_for_width : height));
}

void view_go_home(Location *view) {
    typedef struct {
        const char *re, *im;
        double width, height;
    } Home;
    static const Home mandelbrot = {"-0.5", "0", 3, 2.4}, ship = {"-0.4", "-0.55", 3.6, 2.8};
    static const Home quadratic = {"-0.4", "0", 3.6, 3.8}, centred = {"0", "0", 3.8, 3};
    const Formula *formula = &view->formula;
    Home home = view->julia || formula_mean_power(formula) >= 3 ? centred
                : formula_is_classic(formula)                   ? mandelbrot
                : formula_is_all(formula, FORMULA_BURNING_SHIP) ? ship
                                                                : quadratic;
    decimal_read(view->centre.re, home.re);
    decimal_read(view->centre.im, home.im);
    view->rotate = view->stretch_angle = 0;
    view->stretch = 1;
    view_fit(view, wide_from(home.width), wide_from(home.height));
}
