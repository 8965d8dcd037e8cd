#include "view/location.h"

#include "view/geometry.h"

void location_init(Location *location) {
    *location = (Location){.width = 1280,
                           .height = 720,
                           .samples = 1,
                           .formula = formula_named(FORMULA_MANDELBROT, 2),
                           .iterations = ITERATIONS_AUTO,
                           .escape_radius = 256,
                           .look = look_default()};
    point_init(&location->centre);
    point_init(&location->julia_c);
    view_go_home(location);
}

void location_clear(Location *location) {
    point_clear(&location->centre);
    point_clear(&location->julia_c);
}

void location_copy(Location *to, const Location *from) {
    Point centre = to->centre, julia_c = to->julia_c;
    *to = *from;
    to->centre = centre;
    to->julia_c = julia_c;
    point_copy(&to->centre, &from->centre);
    point_copy(&to->julia_c, &from->julia_c);
}

bool location_same_fractal(const Location *a, const Location *b) {
    return formula_equal(&a->formula, &b->formula) && a->escape_radius == b->escape_radius && a->julia == b->julia &&
           (!a->julia || point_equal(&a->julia_c, &b->julia_c));
}
