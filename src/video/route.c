#include "video/route.h"

#include <float.h>
#include <stddef.h>
#include <stdlib.h>

#include "color/palette.h"
#include "formula/parameters.h"
#include "text/text_buffer.h"
#include "view/typed_formula.h"

// Each end of a leg is eased for this long, or for this share of a short one.
#define RAMP_SECONDS 3.0
#define MOST_RAMP 0.25
#define GLIDE_HALVINGS 4.0

// A moment of a leg.
typedef struct {
    const Route *route;
    const Leg *leg;
    double passed; // the share of its time
} Moment;

static double leg_seconds(const Leg *leg) {
    return leg->to->time - leg->from->time;
}

static double leg_ramp(const Leg *leg) {
    return MIN(RAMP_SECONDS / leg_seconds(leg), MOST_RAMP);
}

// The share of a change that is done at a share of the time. The speed goes along half a cosine to its cruise, holds
// that, and goes along another.
static double share_done(double passed, double ramp, Pace pace) {
    if (passed > 0.5) return 1 - share_done(1 - passed, ramp, (Pace){pace.arriving, pace.leaving});
    double cruise = (1 - ramp * (pace.leaving + pace.arriving) / 2) / (1 - ramp);
    double cruised = passed < ramp ? (passed - ramp / M_PI * sin(M_PI * passed / ramp)) / 2 : passed - ramp / 2;
    return pace.leaving * passed + (cruise - pace.leaving) * cruised;
}

static double share_at(Moment at, Pace pace) {
    return share_done(at.passed, leg_ramp(at.leg), pace);
}

// The harmonic mean of two speeds, in parts of the first. It never makes a change overshoot its stop.
static double passing_speed(double own, double other) {
    return own * other > 0 ? 2 * other / (own + other) : 0;
}

// How fast something changes where a leg is `leaving` its first stop, or else arriving. `which` says what.
typedef double Rate(const Leg *leg, bool leaving, const void *which);

static Pace pace_of(const Route *route, const Leg *leg, Rate *rate, const void *which) {
    Pace pace = {0, 0};
    if (leg > route->legs) pace.leaving = passing_speed(rate(leg, true, which), rate(leg - 1, false, which));
    if (leg + 1 < route->legs + route->count)
        pace.arriving = passing_speed(rate(leg, false, which), rate(leg + 1, true, which));
    return pace;
}

static double zoom_rate(const Leg *leg, bool leaving, const void *which) {
    (void)which;
    const Arc *arc = &leg->arc;
    if (leg->to->glides || leg->rests) return 0;
    return tanh(leaving ? arc->start : arc->end) * (arc->end - arc->start) / leg_seconds(leg);
}

// A number of a location that can change by degrees.
typedef struct {
    size_t offset;
    bool by_ratio; // for one that cannot be 0
} Track;

#define TRACK(member, ...)                                                                                             \
    { offsetof(Location, member), __VA_ARGS__ }
static const Track tracks[] = {
    TRACK(rotate, false),
    TRACK(stretch, true),
    TRACK(stretch_angle, false),
    TRACK(escape_radius, true),
    TRACK(look.density, true),
    TRACK(look.offset, false),
    TRACK(look.inside_offset, false),
    TRACK(look.relief, false),
    TRACK(look.light_angle, false),
    TRACK(look.light_height, false),
    TRACK(look.highlight, false),
    TRACK(look.outline, false),
    TRACK(look.texture_density, false),
    TRACK(look.texture_strength, false),
    TRACK(look.texture_shift, false),
    TRACK(look.texture.trap_re, false),
    TRACK(look.texture.trap_im, false),
    TRACK(look.texture.trap_size, true),
    TRACK(look.texture.trap_angle, false),
};

static double track_value(const Location *view, const Track *track) {
    double value = 0;
    memcpy(&value, (const char *)view + track->offset, sizeof value);
    return value;
}

static double track_change(const Leg *leg, const Track *track) {
    double from = track_value(&leg->from->view, track), to = track_value(&leg->to->view, track);
    return track->by_ratio ? log(to / from) : to - from;
}

static double track_rate(const Leg *leg, bool leaving, const void *track) {
    (void)leaving;
    return track_change(leg, track) / leg_seconds(leg);
}

static void move_tracks(Moment at, Location *view) {
    for (const Track *track = tracks; track < tracks + COUNT_OF(tracks); track++) {
        double from = track_value(&at.leg->from->view, track);
        double change = track_change(at.leg, track) * share_at(at, pace_of(at.route, at.leg, track_rate, track));
        double value = track->by_ratio ? from * exp(change) : from + change;
        memcpy((char *)view + track->offset, &value, sizeof value);
    }
}

// A part of the Julia constant, or of the parameter of a name.
typedef struct {
    bool imaginary;
    Token name;
} ConstantPart;

static Wide julia_change(const Leg *leg, bool imaginary) {
    WideParts change = point_difference_parts(&leg->to->view.julia_c, &leg->from->view.julia_c);
    return imaginary ? change.im : change.re;
}

static double julia_rate(const Leg *leg, bool leaving, const void *part) {
    (void)leaving;
    return wide_to_double(julia_change(leg, ((const ConstantPart *)part)->imaginary)) / leg_seconds(leg);
}

static void move_julia_constant(Moment at, Location *view) {
    Wide changes[2];
    bool from_end = at.passed > 0.5; // as the view is a copy of the nearer stop
    for (int imaginary = 0; imaginary < 2; imaginary++) {
        Pace pace = pace_of(at.route, at.leg, julia_rate, &(ConstantPart){.imaginary = imaginary});
        changes[imaginary] = wide_times(julia_change(at.leg, imaginary), share_at(at, pace) - from_end);
    }
    if (changes[0].mantissa == 0 && changes[1].mantissa == 0) return;
    point_refine(&view->julia_c, view_precision(view));
    point_add(&view->julia_c, wide_complex(changes[0], changes[1]));
}

// 0 for one that the stop lacks, or that is no constant.
static double parameter_part(const TourStop *stop, const ConstantPart *part) {
    Parameter parameter = {.name = part->name};
    Complex value = {0, 0};
    if (parameters_look_up(source_text(stop->view.source, SOURCE_PARAMETERS), &parameter))
        parameter_value(parameter, &value);
    return part->imaginary ? value.im : value.re;
}

static double parameter_rate(const Leg *leg, bool leaving, const void *part) {
    (void)leaving;
    return (parameter_part(leg->to, part) - parameter_part(leg->from, part)) / leg_seconds(leg);
}

static double parameter_part_at(Moment at, ConstantPart part) {
    double from = parameter_part(at.leg->from, &part), to = parameter_part(at.leg->to, &part);
    return from + (to - from) * share_at(at, pace_of(at.route, at.leg, parameter_rate, &part));
}

static bool move_parameters(Moment at, Location *view, Error *error) {
    const char *list = source_text(at.leg->from->view.source, SOURCE_PARAMETERS);
    TextBuffer moved = {0};
    text_append(&moved, "%s", "");
    for (Parameter from; parameters_next(&list, &from);) {
        Parameter to = from;
        parameters_look_up(source_text(at.leg->to->view.source, SOURCE_PARAMETERS), &to);
        if (parameters_same_value(from, to)) continue;
        double im = parameter_part_at(at, (ConstantPart){true, from.name});
        text_append(&moved, "%.*s = %.17g", from.name.length, from.name.text,
                    parameter_part_at(at, (ConstantPart){false, from.name}));
        text_append(&moved, im == 0 ? "; " : " %c %.17gi; ", im < 0 ? '-' : '+', fabs(im));
    }
    char *changes = text_finish(&moved);
    char *merged = changes ? parameters_merge(source_text(view->source, SOURCE_PARAMETERS), changes) : NULL;
    Mistake mistake = {0};
    bool good = merged ? source_set(&view->source, SOURCE_PARAMETERS, merged, error) &&
                             (view_settle_formula(view, &mistake) ||
                              mistake_report(&mistake, source_text(view->source, mistake.part), error))
                       : FAIL_MEMORY(error);
    free(changes);
    free(merged);
    return good;
}

static void mix_color(uint8_t mixed[3], const uint8_t from[3], const uint8_t to[3], double share) {
    for (int part = 0; part < 3; part++) mixed[part] = (uint8_t)lround(from[part] + (to[part] - from[part]) * share);
}

// The default one may go by its name or by none.
static bool same_palette(const PaletteChoice *a, const PaletteChoice *b) {
    return a->stop_count || b->stop_count ? palette_equal(a, b) : palette_find(a->name) == palette_find(b->name);
}

static void mix_palettes(PaletteChoice *mixed, const PaletteChoice *from, const PaletteChoice *to, double share) {
    Palette ends[2];
    SrgbTables srgb;
    palette_build(&ends[0], from);
    palette_build(&ends[1], to);
    srgb_tables_init(&srgb);
    *mixed = (PaletteChoice){CUSTOM_PALETTE, .stop_count = PALETTE_MOST_STOPS};
    for (int stop = 0; stop < PALETTE_MOST_STOPS; stop++) {
        uint8_t levels[2][3];
        for (int end = 0; end < 2; end++)
            srgb_store(&srgb, ends[end].colors[stop * (PALETTE_SIZE / PALETTE_MOST_STOPS)], levels[end]);
        mix_color(mixed->stops[stop], levels[0], levels[1], share);
    }
}

// What has no direction to keep beyond a stop.
static void fade_the_rest(Moment at, Location *view) {
    const Location *from = &at.leg->from->view, *to = &at.leg->to->view;
    double share = share_at(at, (Pace){0, 0});
    mix_color(view->look.inside, from->look.inside, to->look.inside, share);
    mix_color(view->look.outline_color, from->look.outline_color, to->look.outline_color, share);
    if (!same_palette(&from->look.palette, &to->look.palette))
        mix_palettes(&view->look.palette, &from->look.palette, &to->look.palette, share);
    if (from->iterations == ITERATIONS_AUTO || to->iterations == ITERATIONS_AUTO)
        view->iterations = ITERATIONS_AUTO;
    else
        view->iterations =
            llround((double)from->iterations * pow((double)to->iterations / (double)from->iterations, share));
}

static double place_on_arc(Moment at) {
    const Arc *arc = &at.leg->arc;
    return arc->start + (arc->end - arc->start) * share_at(at, at.leg->pace);
}

// Arcs meet at an angle. So near a stop that it passes the view lags behind its arc, as far as takes away the speed
// across. `away` is the share of the time from that stop, at `u`.
static double lag_near_stop(const Leg *leg, double u, double pace, double away) {
    double speed = pace * (leg->arc.end - leg->arc.start), span = MIN(leg_ramp(leg), 2 / MAX(speed, 1));
    return speed / cosh(MIN(fabs(u), 100)) * away * pow(MAX(1 - away / span, 0), 2);
}

static void fly(Moment at, Location *view) {
    const Leg *leg = at.leg;
    double lag = lag_near_stop(leg, leg->arc.start, leg->pace.leaving, at.passed) -
                 lag_near_stop(leg, leg->arc.end, leg->pace.arriving, 1 - at.passed);
    arc_place(&leg->arc, place_on_arc(at), lag, view);
}

static double glide_halvings(const Leg *leg) {
    return wide_log2(wide_div(leg->to->view.zoom, leg->from->view.zoom));
}

static Wide glide_zoom(Moment at) {
    return wide_mul(at.leg->to->view.zoom, wide_exp2(glide_halvings(at.leg) * (share_at(at, (Pace){0, 0}) - 1)));
}

static void glide(Moment at, Location *view) {
    const Location *from = &at.leg->from->view, *to = &at.leg->to->view;
    double done = share_at(at, (Pace){0, 0});
    double away = 1 - eased(done * MAX(fabs(glide_halvings(at.leg)) / GLIDE_HALVINGS, 1));
    Position middle = {view->width / 2.0, view->height / 2.0}, spot = at.leg->spot;
    view->zoom = glide_zoom(at);
    view->stretch = from->stretch * pow(to->stretch / from->stretch, eased(done));
    view_pin(view, &to->centre,
             (Position){middle.x + (spot.x - middle.x) * away, middle.y + (spot.y - middle.y) * away});
}

static bool same_place(const Location *a, const Location *b) {
    return point_equal(&a->centre, &b->centre) && wide_sub(a->zoom, b->zoom).mantissa == 0;
}

// Another limit is no other fractal on the way to another depth, whose keyframes have limits of their own anyway.
static Leg leg_between(const TourStop *from, const TourStop *to) {
    const Location *a = &from->view, *b = &to->view;
    bool stays = same_place(a, b);
    return (Leg){from,
                 to,
                 .rests = stays && a->rotate == b->rotate && a->stretch == b->stretch &&
                          (a->stretch == 1 || a->stretch_angle == b->stretch_angle),
                 .morphs = !location_same_fractal(a, b) || !texture_serves(&a->look.texture, &b->look.texture) ||
                           (a->iterations != b->iterations && fabs(height_of_view(a) - height_of_view(b)) < 1),
                 .arc = arc_between(a, b),
                 .spot = view_position(a, &b->centre)};
}

static double leg_top_speed(const Route *route, const Leg *leg) {
    enum { STEPS = 32 };
    double step = leg_seconds(leg) / STEPS, top = 0;
    for (int i = 0; i < STEPS; i++) top = MAX(top, route_speed(route, leg->from->time + (i + 0.5) * step, step / 2));
    return top;
}

bool route_init(Route *route, const Tour *tour, Error *error) {
    *route = (Route){tour, calloc((size_t)tour->count - 1, sizeof(Leg)), tour->count - 1};
    if (!route->legs) return FAIL_MEMORY(error);
    for (int leg = 0; leg < route->count; leg++)
        route->legs[leg] = leg_between(&tour->stops[leg], &tour->stops[leg + 1]);
    for (Leg *leg = route->legs; leg < route->legs + route->count; leg++)
        leg->pace = pace_of(route, leg, zoom_rate, NULL);
    for (Leg *leg = route->legs; leg < route->legs + route->count; leg++) leg->top_speed = leg_top_speed(route, leg);
    return true;
}

void route_clear(Route *route) {
    free(route->legs);
    *route = (Route){0};
}

const Leg *route_leg(const Route *route, double time) {
    int low = 0, high = route->count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(route->legs[middle].from->time <= time ? &low : &high) = middle;
    }
    return &route->legs[low];
}

static Moment moment_at(const Route *route, double time) {
    const Leg *leg = route_leg(route, time);
    return (Moment){route, leg, CLAMP((time - leg->from->time) / leg_seconds(leg), 0, 1)};
}

bool route_view(const Route *route, double time, Location *view, Error *error) {
    Moment at = moment_at(route, time);
    const Location *from = &at.leg->from->view, *to = &at.leg->to->view;
    location_copy(view, at.passed > 0.5 ? to : from);
    if (at.passed == 0 || at.passed == 1) return true;
    move_tracks(at, view);
    fade_the_rest(at, view);
    if (from->stretch == 1 || to->stretch == 1) view->stretch_angle = (to->stretch == 1 ? from : to)->stretch_angle;
    if (at.leg->to->glides)
        glide(at, view);
    else if (!same_place(from, to))
        fly(at, view);
    if (view->julia) move_julia_constant(at, view);
    return source_equal(from->source, to->source) || move_parameters(at, view, error);
}

double route_height(const Route *route, double time) {
    Moment at = moment_at(route, time);
    Wide zoom = at.leg->to->glides ? glide_zoom(at) : arc_zoom(&at.leg->arc, place_on_arc(at));
    return MIN(-wide_log2(zoom), -LEAST_ZOOM_DECADE * log2(10));
}

double route_speed(const Route *route, double time, double within) {
    return fabs(route_height(route, time + within) - route_height(route, time - within)) / (2 * within);
}

double leg_top_time(const Route *route, const Leg *leg) {
    if (leg->to->glides) return (glide_halvings(leg) < 0 ? leg->to : leg->from)->time;
    if (leg->arc.start >= 0 || same_place(&leg->from->view, &leg->to->view)) return leg->from->time;
    if (leg->arc.end <= 0) return leg->to->time;
    double low = 0, high = 1;
    for (int step = 0; step < DBL_MANT_DIG; step++) {
        double middle = (low + high) / 2;
        *(place_on_arc((Moment){route, leg, middle}) < 0 ? &low : &high) = middle;
    }
    return leg->from->time + low * leg_seconds(leg);
}
