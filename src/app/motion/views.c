#include "app/motion/views.h"

#include <complex.h>

#include "color/coloring.h"

bool views_same_scale(const Location *a, const Location *b) {
    return a->zoom.mantissa == b->zoom.mantissa && a->zoom.exponent == b->zoom.exponent && a->rotate == b->rotate &&
           a->flip == b->flip && a->stretch == b->stretch &&
           (a->stretch == 1 || a->stretch_angle == b->stretch_angle) && a->width == b->width && a->height == b->height;
}

bool views_same_place(const Location *a, const Location *b) {
    return views_same_scale(a, b) && point_equal(&a->centre, &b->centre) && location_same_fractal(a, b);
}

bool views_morph(const Location *a, const Location *b) {
    return a->julia == b->julia && !location_same_fractal(a, b) && views_same_scale(a, b) &&
           point_equal(&a->centre, &b->centre);
}

bool view_field_serves(const Location *view, const Location *other) {
    return views_same_place(view, other) && view->iterations == other->iterations && view->samples == other->samples &&
           channels_include(view_channels(view), view_channels(other)) &&
           texture_serves(&view->look.texture, &other->look.texture);
}

bool views_same_field(const Location *a, const Location *b) {
    return view_field_serves(a, b) && view_channels(a) == view_channels(b);
}

bool views_same_picture(const Location *a, const Location *b) {
    return views_same_field(a, b) && look_equal(&a->look, &b->look);
}

double views_doublings(const Location *from, const Location *to) {
    return wide_log2(wide_div(to->zoom, from->zoom));
}

double views_turn(const Location *from, const Location *to) {
    return remainder(fmod(to->rotate, 360) - fmod(from->rotate, 360), 360);
}

void view_take_pose(Location *view, const Location *pose) {
    point_copy(&view->centre, &pose->centre);
    view->zoom = pose->zoom;
    view->rotate = pose->rotate;
    view->stretch = pose->stretch;
    view->stretch_angle = pose->stretch_angle;
}

// Its length is the logarithm of the stretch, and its angle twice the direction in the plane, where it stays when the
// picture is turned. So stretches can be mixed like vectors.
static double complex stretch_vector(const Location *view) {
    double degrees = fmod(view->rotate, 180) + fmod(view->flip ? -view->stretch_angle : view->stretch_angle, 180);
    return log(view->stretch) * cexp(degrees * (M_PI / 90) * I);
}

double views_restretch(const Location *from, const Location *to) {
    return cabs(stretch_vector(to) - stretch_vector(from));
}

void view_blend_axes(Location *view, const Location *from, const Location *to, double share) {
    double complex stretch = (1 - share) * stretch_vector(from) + share * stretch_vector(to);
    view->rotate = from->rotate + views_turn(from, to) * share;
    view->stretch = exp(cabs(stretch));
    view->stretch_angle = (carg(stretch) * (90 / M_PI) - fmod(view->rotate, 180)) * (view->flip ? -1 : 1);
}

Position view_middle(const Location *view) {
    return (Position){view->width / 2.0, view->height / 2.0};
}

double view_share_of_height(const Location *view, int width, int height) {
    return fmin((double)view->width * height / ((double)view->height * width), 1);
}

// True if the view is the whole of its fractal.
static bool compare_with_home(const Location *view, double *depth) {
    Location home;
    location_init(&home);
    location_copy(&home, view);
    view_go_home(&home);
    *depth = views_doublings(&home, view);
    bool same = views_same_place(&home, view);
    location_clear(&home);
    return same;
}

double view_depth(const Location *view) {
    double depth = 0;
    compare_with_home(view, &depth);
    return depth;
}

bool view_is_home(const Location *view) {
    return compare_with_home(view, &(double){0});
}
