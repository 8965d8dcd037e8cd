#include "formats/fractint/frame.h"

#include "formats/settings/values.h"
#include "text/number.h"
#include "view/geometry.h"

// Fractint prints few digits, so a plain frame comes back a little stretched and skewed. It overlooks this much.
static const double most_drift = 0.02, most_tilt = 1.33e-4;
static const double aspect_slack = 0.05, widest_screen = 1.8, most_screen_skew = 0.2 * M_PI / 180;
static const double degrees_per_radian = 180 / M_PI;

// A square of the screen that is `height` high has these sides, in units of that height.
static bool frame_axes(LocationBuilder *builder, Axes axes, Wide height, Error *error) {
    double scale = view_set_axes(&builder->location, axes);
    return builder_stretch(builder, builder->location.stretch, error) &&
           builder_fit(builder, wide_from(0), wide_times(height, scale), error);
}

// re/im/mag[/xmag/rotation/skew]. An xmag of -1 mirrors left and right.
static bool read_center_mag(LocationBuilder *builder, char *text, Error *error) {
    char *parts[6];
    int count = value_split(text, "/", parts, COUNT_OF(parts));
    if (count < 3 || count > COUNT_OF(parts)) return FAIL(error, STATUS_BAD_INPUT, "it takes three to six numbers");
    double more[] = {1, 0, 0};
    for (int part = 3; part < count; part++)
        if (*parts[part] && !number_read_double(&more[part - 3], parts[part], -1e6, 1e6, error)) return false;
    Wide magnification;
    if (!builder_set(builder, "re", parts[0], error) || !builder_set(builder, "im", parts[1], error) ||
        !number_read_wide(&magnification, parts[2], NUMBER_ANY, error) ||
        !builder_zoom(builder, wide_times(magnification, 2), error))
        return false;
    Location *location = &builder->location;
    double xmag = more[0] == 0 ? 1 : more[0];
    location->flip = xmag < 0;
    location->rotate = xmag < 0 ? 180 : 0;
    if (fabs(fabs(xmag) - 1) <= most_drift) xmag = copysign(1, xmag);
    Axes axes = {1 / xmag, 0, tan(more[2] / degrees_per_radian), 1};
    bool is_plain = fabs(xmag) == 1 && fabs(axes.up_re) <= most_tilt;
    if (!is_plain && !frame_axes(builder, axes, wide_div(wide_from(2), magnification), error)) return false;
    location->rotate -= more[1];
    return true;
}

// From the point (re[0], im[0]) to (re[1], im[1]).
static bool read_side(WideComplex *side, char *const re[2], char *const im[2], Error *error) {
    Wide across, up;
    if (!number_read_span(NULL, &across, re[0], re[1], error) || !number_read_span(NULL, &up, im[0], im[1], error))
        return false;
    *side = wide_complex(across, up);
    return true;
}

static bool frame_sides(Reading *reading, WideComplex right, WideComplex up, bool any_screen) {
    Location *location = &reading->builder->location;
    Wide width = wide_complex_abs(right), height = wide_complex_abs(up);
    if (width.mantissa == 0 || height.mantissa == 0)
        return FAIL(reading->error, STATUS_BAD_INPUT, "the frame is empty");
    double dot = right.re * up.re + right.im * up.im, cross = right.re * up.im - right.im * up.re;
    double aspect = wide_to_double(wide_div(width, height)), skew = fabs(atan2(dot, fabs(cross)));
    double across = fabs(SCREEN_ASPECT * cos(skew) / aspect - 1) <= most_drift ? cos(skew) : aspect / SCREEN_ASPECT;
    bool is_plain = any_screen ? skew <= most_screen_skew && aspect >= 1 - aspect_slack && aspect <= widest_screen
                               : skew <= most_tilt && across == cos(skew);
    if (!is_plain) {
        double rightward = across / hypot(right.re, right.im), upward = 1 / hypot(up.re, up.im);
        return frame_axes(reading->builder,
                          (Axes){right.re * rightward, right.im * rightward, up.re * upward, up.im * upward}, height,
                          reading->error);
    }
    location->flip = cross < 0;
    location->rotate = atan2(right.im, right.re) * degrees_per_radian;
    if (fabs(aspect / SCREEN_ASPECT - 1) > aspect_slack)
        reading_warn(reading, "its corners are not 4:3, so the height is kept and nothing is stretched");
    return builder_fit(reading->builder, wide_from(0), height, reading->error);
}

// xmin/xmax/ymin/ymax[/x3/y3]: the top left corner is (xmin, ymax), the bottom right (xmax, ymin), and the bottom left
// (x3, y3).
static bool read_corners(Reading *reading, char *text, bool any_screen) {
    char *parts[6];
    int count = value_split(text, "/", parts, COUNT_OF(parts));
    if (count != 4 && count != 6) return FAIL(reading->error, STATUS_BAD_INPUT, "it takes four or six numbers");
    char *x3 = parts[count == 6 ? 4 : 0], *y3 = parts[count == 6 ? 5 : 2];
    Point *centre = &reading->builder->location.centre;
    WideComplex right, up;
    Wide unused;
    return read_side(&right, (char *[]){x3, parts[1]}, (char *[]){y3, parts[2]}, reading->error) &&
           read_side(&up, (char *[]){x3, parts[0]}, (char *[]){y3, parts[3]}, reading->error) &&
           number_read_span(centre->re, &unused, parts[0], parts[1], reading->error) &&
           number_read_span(centre->im, &unused, parts[2], parts[3], reading->error) &&
           frame_sides(reading, right, up, any_screen);
}

bool par_read_frame(const KeyValues *kv, const char *bounds, bool any_screen) {
    Reading *reading = kv->reading;
    Row *center_mag = braced_row(kv, "center-mag"), *corners = braced_row(kv, "corners");
    if (!builder_set(reading->builder, "bounds", bounds, reading->error)) return false;
    reading->builder->fit_width = wide_from(0);
    if (corners && (!center_mag || center_mag < corners)) {
        if (!read_corners(reading, corners->value, any_screen)) return kv_blame(kv, corners);
    } else if (center_mag && !read_center_mag(reading->builder, center_mag->value, reading->error)) {
        return kv_blame(kv, center_mag);
    }
    reading->builder->least_aspect = reading->report.aspect = SCREEN_ASPECT;
    return true;
}

Complex par_centre(const Location *view) {
    return (Complex){mpfr_get_d(view->centre.re, MPFR_RNDN), mpfr_get_d(view->centre.im, MPFR_RNDN)};
}
