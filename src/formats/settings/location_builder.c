#include "formats/settings/location_builder.h"

#include "view/geometry.h"

void builder_init(LocationBuilder *builder, const Location *start) {
    bool whole = start != NULL;
    *builder = (LocationBuilder){.has_re = whole, .has_im = whole, .has_zoom = whole};
    location_init(&builder->location);
    if (whole) location_copy(&builder->location, start);
}

void builder_clear(LocationBuilder *builder) {
    location_clear(&builder->location);
}

void builder_copy(LocationBuilder *to, const LocationBuilder *from) {
    location_copy(&to->location, &from->location);
    Location location = to->location;
    *to = *from;
    to->location = location;
}

void builder_forget_place(LocationBuilder *builder) {
    Location old = builder->location;
    builder_init(builder, NULL);
    builder->location.width = old.width;
    builder->location.height = old.height;
    builder->location.samples = old.samples;
    builder->location.look = old.look;
    look_forget_mapping(&builder->location.look);
    location_clear(&old);
}

bool builder_zoom(LocationBuilder *builder, Wide zoom, Error *error) {
    if (wide_less(zoom, wide_power_of_ten(LEAST_ZOOM_DECADE)) ||
        (zoom.exponent > MOST_ZOOM_DECADE && wide_less(wide_power_of_ten(MOST_ZOOM_DECADE), zoom)))
        return FAIL(error, STATUS_BAD_INPUT, "the zoom is outside 1e%d to 1e%d", LEAST_ZOOM_DECADE, MOST_ZOOM_DECADE);
    builder->location.zoom = zoom;
    builder->has_zoom = true;
    builder->fit_height = wide_from(0);
    return true;
}

bool builder_fit(LocationBuilder *builder, Wide width, Wide height, Error *error) {
    Wide larger = wide_less(width, height) ? height : width;
    if (height.mantissa <= 0) return FAIL(error, STATUS_BAD_INPUT, "the view's height must be more than 0");
    if (!builder_zoom(builder, wide_div(wide_from(4), larger), error)) return false;
    builder->fit_width = width;
    builder->fit_height = height;
    return true;
}

// No frame is flatter than this rectangle.
bool builder_fit_width(LocationBuilder *builder, Wide width, Error *error) {
    if (width.mantissa <= 0) return FAIL(error, STATUS_BAD_INPUT, "the view's width must be more than 0");
    return builder_fit(builder, width, wide_times(width, 1.0 / MOST_SIDE), error);
}

bool builder_stretch(LocationBuilder *builder, double stretch, Error *error) {
    const double rounding = 1e-12;
    if (!(fabs(log(stretch)) <= log(MOST_STRETCH) + rounding))
        return FAIL(error, STATUS_BAD_INPUT, "cannot draw a view stretched more than %d times", (int)MOST_STRETCH);
    builder->location.stretch = fabs(stretch - 1) < rounding ? 1 : CLAMP(stretch, 1 / MOST_STRETCH, MOST_STRETCH);
    return true;
}

void builder_finish(const LocationBuilder *builder, Location *location) {
    Location home;
    location_init(&home);
    location_copy(&home, &builder->location);
    view_go_home(&home);
    location_copy(location, &builder->location);
    if (!builder->has_re) mpfr_swap(location->centre.re, home.centre.re);
    if (!builder->has_im) mpfr_swap(location->centre.im, home.centre.im);
    if (builder->fit_height.mantissa != 0)
        view_fit(location, builder->fit_width, builder->fit_height);
    else
        view_set_zoom(location, builder->has_zoom ? location->zoom : home.zoom);
    location_clear(&home);
}
