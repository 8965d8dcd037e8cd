#include "formats/draft.h"

#include "view/geometry.h"

void draft_init(Draft *draft, const Location *start) {
    bool whole = start != NULL;
    *draft = (Draft){.has_re = whole, .has_im = whole, .has_zoom = whole};
    location_init(&draft->location);
    if (whole) location_copy(&draft->location, start);
}

void draft_clear(Draft *draft) {
    location_clear(&draft->location);
}

void draft_copy(Draft *to, const Draft *from) {
    location_copy(&to->location, &from->location);
    Location location = to->location;
    *to = *from;
    to->location = location;
}

void draft_forget_place(Draft *draft) {
    Location old = draft->location;
    draft_init(draft, NULL);
    draft->location.width = old.width;
    draft->location.height = old.height;
    draft->location.samples = old.samples;
    draft->location.look = old.look;
    location_clear(&old);
}

bool draft_zoom(Draft *draft, Wide zoom, Error *error) {
    if (wide_less(zoom, wide_power_of_ten(LEAST_ZOOM_DECADE)) ||
        (zoom.exponent > MOST_ZOOM_DECADE && wide_less(wide_power_of_ten(MOST_ZOOM_DECADE), zoom)))
        return FAIL(error, STATUS_BAD_INPUT, "the zoom is outside 1e%d to 1e%d", LEAST_ZOOM_DECADE, MOST_ZOOM_DECADE);
    draft->location.zoom = zoom;
    draft->has_zoom = true;
    draft->fit_height = wide_from(0);
    return true;
}

bool draft_fit(Draft *draft, Wide width, Wide height, Error *error) {
    Wide larger = wide_less(width, height) ? height : width;
    if (height.mantissa <= 0) return FAIL(error, STATUS_BAD_INPUT, "the view's height must be more than 0");
    if (!draft_zoom(draft, wide_div(wide_from(4), larger), error)) return false;
    draft->fit_width = width;
    draft->fit_height = height;
    return true;
}

void draft_finish(const Draft *draft, Location *location) {
    Location home;
    location_init(&home);
    location_copy(&home, &draft->location);
    view_go_home(&home);
    location_copy(location, &draft->location);
    if (!draft->has_re) mpfr_swap(location->centre.re, home.centre.re);
    if (!draft->has_im) mpfr_swap(location->centre.im, home.centre.im);
    if (draft->fit_height.mantissa != 0)
        view_fit(location, draft->fit_width, draft->fit_height);
    else
        view_set_zoom(location, draft->has_zoom ? location->zoom : home.zoom);
    location_clear(&home);
}
