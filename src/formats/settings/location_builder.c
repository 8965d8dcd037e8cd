#include "formats/settings/location_builder.h"

#include "formats/settings/formula_names.h"
#include "view/geometry.h"
#include "view/typed_formula.h"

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
    builder->least_aspect = 0;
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

static bool settle_formula(Location *view, bool given_power, const char **setting, Error *error) {
    int power = view->formula.usual_power;
    Mistake mistake = {0};
    if (view_settle_formula(view, &mistake)) {
        *setting = "power";
        return !given_power || power == MIN_POWER || power == view->formula.usual_power ||
               FAIL(error, STATUS_BAD_INPUT, "power: a typed formula has its own, in its text or as a parameter");
    }
    const char *text = source_text(view->source, mistake.part);
    *setting = source_part_name(mistake.part);
    if (mistake.part != SOURCE_STEP || !formula_refuse_as_name(text, error)) mistake_report(&mistake, text, error);
    return FAIL(error, error->status, "%s: %s", *setting, error->message);
}

bool builder_check_formula(LocationBuilder *builder, const char **setting, Error *error) {
    bool given_power = builder->given_power;
    builder->given_parts = builder->given_power = false;
    return settle_formula(&builder->location, given_power, setting ? setting : &(const char *){NULL}, error);
}

bool builder_finish(const LocationBuilder *builder, Location *location, Error *error) {
    Location home;
    location_init(&home);
    location_copy(&home, &builder->location);
    if (!settle_formula(&home, builder->given_power, &(const char *){NULL}, error)) return location_clear(&home), false;
    location_copy(location, &home);
    view_go_home(&home);
    if (!builder->has_re) mpfr_swap(location->centre.re, home.centre.re);
    if (!builder->has_im) mpfr_swap(location->centre.im, home.centre.im);
    if (builder->fit_height.mantissa != 0)
        view_fit(location, builder->fit_width, builder->fit_height);
    else
        view_set_zoom(location, builder->has_zoom ? location->zoom : home.zoom);
    double aspect = (double)location->width / location->height;
    if (aspect < builder->least_aspect)
        view_set_zoom(location, wide_times(location->zoom, aspect / builder->least_aspect));
    location_clear(&home);
    return true;
}
