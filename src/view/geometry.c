#include "view/geometry.h"

// 20 bits for the pixels along the longest side, and the rest below a pixel.
enum { BITS_PAST_ZOOM = 64 };

Axes view_axes(const Location *view) {
    // Whole quarter turns are taken out first, so that they are exact.
    int quarters = 0;
    double angle = remquo(fmod(view->rotate, 360), 90, &quarters) * (M_PI / 180);
    double re = cos(angle), im = sin(angle), up = view->flip ? -1 : 1;
    for (int turn = 0; turn < (quarters + 4) % 4; turn++) {
        double turned = -im;
        im = re;
        re = turned;
    }
    return (Axes){re, im, -im * up, re * up};
}

Wide view_pixel_size(const Location *view) {
    return wide_div(wide_from(4), wide_times(view->zoom, view->height));
}

long view_precision(const Location *view) {
    return MAX(view->zoom.exponent, 0) + BITS_PAST_ZOOM;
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

Position view_position(const Location *view, const Point *point) {
    enum { FARTHEST_EXPONENT = 400 };
    Axes axes = view_axes(view);
    Wide pixel = view_pixel_size(view);
    Point centre;
    point_init(&centre);
    point_copy(&centre, &view->centre);
    point_refine(&centre, view_precision(view));
    WideComplex offset = point_difference(point, &centre);
    point_clear(&centre);
    double scale = power_of_two(MIN(offset.exponent - pixel.exponent, FARTHEST_EXPONENT)) / pixel.mantissa;
    return (Position){view->width / 2.0 + (offset.re * axes.right_re + offset.im * axes.right_im) * scale,
                      view->height / 2.0 - (offset.re * axes.up_re + offset.im * axes.up_im) * scale};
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
    } Region;
    static const Region quadratic[FORMULA_KINDS] = {
        [FORMULA_MANDELBROT] = {"-0.5", "0", 3, 2.4},
        [FORMULA_BURNING_SHIP] = {"-0.4", "-0.55", 3.6, 2.8},
        [FORMULA_TRICORN] = {"-0.4", "0", 3.6, 3.8},
    };
    static const Region centred = {"0", "0", 3.8, 3};
    Region home = view->julia || view->formula.power > 2 ? centred : quadratic[view->formula.kind];
    decimal_read(view->centre.re, home.re);
    decimal_read(view->centre.im, home.im);
    view->rotate = 0;
    view_fit(view, wide_from(home.width), wide_from(home.height));
}
