#include "view/plane_map.h"

static void split(mpfr_srcptr number, double *nearest, double *rest) {
    mpfr_t difference;
    mpfr_init2(difference, 53);
    *nearest = mpfr_get_d(number, MPFR_RNDN);
    mpfr_sub_d(difference, number, *nearest, MPFR_RNDN);
    *rest = mpfr_get_d(difference, MPFR_RNDN);
    mpfr_clear(difference);
}

PlaneMap plane_map(const Location *view) {
    Wide pixel = view_pixel_size(view);
    Axes unit = view_axes(view);
    PlaneMap map = {.middle = {view->width / 2.0, view->height / 2.0},
                    .axes = {unit.right_re * pixel.mantissa, unit.right_im * pixel.mantissa,
                             unit.up_re * pixel.mantissa, unit.up_im * pixel.mantissa},
                    .unit_exponent = pixel.exponent};
    split(view->centre.re, &map.centre[0], &map.centre_rest[0]);
    split(view->centre.im, &map.centre[1], &map.centre_rest[1]);
    Point zero;
    point_init(&zero);
    map.zero = view_position(view, &zero);
    point_clear(&zero);
    return map;
}

void plane_points(const PlaneMap *map, const double *restrict x, const double *restrict y, double *restrict re,
                  double *restrict im, int count) {
    const PlaneMap own = *map; // which no store can change
    double unit = power_of_two(own.unit_exponent);
    for (int i = 0; i < count; i++) {
        Position offset = plane_offset(&own, (Position){x[i], y[i]});
        re[i] = own.centre[0] + (own.centre_rest[0] + offset.x * unit);
        im[i] = own.centre[1] + (own.centre_rest[1] + offset.y * unit);
    }
}
