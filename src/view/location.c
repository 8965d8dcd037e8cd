#include "view/location.h"

#include "formula/presets.h"
#include "text/text.h"

// 20 bits for the pixels along the longest side, and the rest below a pixel.
enum { BITS_PAST_ZOOM = 64 };

void location_init(Location *location) {
    *location = (Location){.width = 1280,
                           .height = 720,
                           .samples = 1,
                           .formula = formula_named(FORMULA_MANDELBROT, 2),
                           .iterations = ITERATIONS_AUTO,
                           .escape_radius = 256,
                           .look = look_default(),
                           .bits = 8};
    point_init(&location->centre);
    point_init(&location->julia_c);
    view_go_home(location);
}

void location_clear(Location *location) {
    point_clear(&location->centre);
    point_clear(&location->julia_c);
    source_release(location->source);
}

void location_copy(Location *to, const Location *from) {
    Point centre = to->centre, julia_c = to->julia_c;
    FormulaSource *replaced = to->source;
    source_share(from->source);
    *to = *from;
    source_release(replaced);
    to->centre = centre;
    to->julia_c = julia_c;
    point_copy(&to->centre, &from->centre);
    point_copy(&to->julia_c, &from->julia_c);
}

bool location_same_formula(const Location *a, const Location *b) {
    return formula_equal(&a->formula, &b->formula) && source_equal(a->source, b->source);
}

bool location_same_fractal(const Location *a, const Location *b) {
    return location_same_formula(a, b) && a->escape_radius == b->escape_radius && a->julia == b->julia &&
           (!a->julia || point_equal(&a->julia_c, &b->julia_c));
}

long view_precision(const Location *view) {
    return MAX(view->zoom.exponent, 0) + (long)ceil(fabs(log2(view->stretch))) + BITS_PAST_ZOOM;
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

// The centre's parts, the width and the height, with commas between.
static const char *home_of(const Location *view) {
    const Formula *formula = &view->formula;
    int preset = preset_like(view->source);
    Excerpt home = preset >= 0 && view->julia ? preset_value(preset, "julia-home") : (Excerpt){0};
    if (preset >= 0 && !home.length) home = preset_value(preset, "home");
    if (home.length) return home.text;
    return view->julia || formula_mean_power(formula) >= 3        ? "0, 0, 3.8, 3"
           : source_has(view->source, SOURCE_STEP) && view->typed ? "0, 0, 4, 3.6"
           : formula_is_classic(formula)                          ? "-0.5, 0, 3, 2.4"
           : formula_is_all(formula, FORMULA_BURNING_SHIP)        ? "-0.4, -0.55, 3.6, 2.8"
                                                                  : "-0.4, 0, 3.6, 3.8";
}

void view_go_home(Location *view) {
    Point size;
    point_init(&size);
    mpfr_ptr numbers[] = {view->centre.re, view->centre.im, size.re, size.im};
    const char *text = home_of(view);
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        char decimal[32];
        int length = (int)strspn(text, DIGITS "-.");
        snprintf(decimal, sizeof decimal, "%.*s", length, text);
        decimal_read(numbers[i], decimal);
        text += length + strspn(text + length, ", ");
    }
    view->rotate = view->stretch_angle = 0;
    view->stretch = 1;
    view_fit(view, wide_from(mpfr_get_d(size.re, MPFR_RNDN)), wide_from(mpfr_get_d(size.im, MPFR_RNDN)));
    point_clear(&size);
}
