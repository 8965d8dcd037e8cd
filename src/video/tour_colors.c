#include "video/tour_colors.h"

#include <stdlib.h>

// The fade takes the time that the camera spends so near its widest view.
#define FADE_HALVINGS 3.0
// Curves that are on average no further apart, in cycles, need none.
#define UNSEEN_GAP 0.02

enum { PROBES = 15 };

// What a survey has found.
typedef struct {
    Mapping fit, mapping; // the latter is a stop's own
    int64_t limit;
    bool escapes;
    double least, counts[PROBES]; // the latter stand for equal areas
    double density;               // of a stop's painter
} Finding;

typedef struct {
    TourColors *colors;
    Storyboard *board;
    Renderer *renderer;
    Finding *stops;
    Location view; // scratch, as is
    Painter painter;
    int done;
    Task *task;
    Error *error;
} Surveyor;

static bool survey_view(Surveyor *surveyor, const Location *view, Task *task, Finding *found) {
    Renderer *renderer = surveyor->renderer;
    if (!renderer_prepare(renderer, view, view_channels(view), task, surveyor->error)) return false;
    const Survey *survey = renderer_survey(renderer, task, surveyor->error);
    if (!survey) return false;
    *found = (Finding){
        .limit = renderer_plan(renderer).limit, .escapes = survey->escaped > 0, .least = survey_quantile(survey, 0)};
    for (int probe = 0; probe < PROBES; probe++) found->counts[probe] = survey_quantile(survey, (probe + 0.5) / PROBES);
    mapping_fit(&found->fit, survey, view->look.coloring);
    found->mapping = found->fit;
    return true;
}

// Whether one rule colours every depth, so that nothing is fitted on the way.
static bool has_one_mapping(const Look *look) {
    return look->locked || look_has_fixed_rate(look);
}

static bool states_colors(const Look *look) {
    return look_has_mapping(look) || look_has_fixed_rate(look);
}

static bool survey_stops(Surveyor *surveyor) {
    const Route *route = surveyor->colors->route;
    const Tour *tour = route->tour;
    for (int stop = 0; stop < tour->count; stop++) {
        const Leg *leg = &route->legs[MAX(stop - 1, 0)];
        if (stop > 0 && leg->rests && !leg->morphs)
            surveyor->stops[stop] = surveyor->stops[stop - 1];
        else if (!survey_view(surveyor, &tour->stops[stop].view, surveyor->task, &surveyor->stops[stop]))
            return false;
    }
    // A lock without a mapping holds that of the last stop.
    for (int stop = tour->count - 1; stop >= 0; stop--) {
        const Location *view = &tour->stops[stop].view;
        Finding *found = &surveyor->stops[stop];
        bool borrows = view->look.locked && !states_colors(&view->look);
        if (borrows) found->mapping = surveyor->stops[tour->count - 1].mapping;
        if (look_has_mapping(&view->look) && !look_has_fixed_rate(&view->look)) found->mapping = view->look.mapping;
        surveyor->colors->borrows |= borrows;
        painter_init(&surveyor->painter, view, &found->mapping);
        found->density = surveyor->painter.density;
    }
    return true;
}

static void take_finding(KeyframeSpec *spec, const Finding *found) {
    spec->limit = found->limit;
    spec->base = found->fit.base;
    spec->scale = found->fit.scale;
}

// A glide is surveyed about its target, whose orbit then serves.
static bool survey_keyframe(Surveyor *surveyor, KeyframeSpec *spec, Finding *found) {
    task_report(surveyor->task, "survey", MIN((double)surveyor->done / surveyor->board->count, 1));
    surveyor->done++;
    if (!storyboard_frame_of(surveyor->board, spec, &surveyor->view, surveyor->error)) return false;
    if (spec->leg->to->glides) point_copy(&surveyor->view.centre, &spec->leg->to->view.centre);
    if (!survey_view(surveyor, &surveyor->view, &(Task){.parent = surveyor->task}, found)) return false;
    take_finding(spec, found);
    return true;
}

// From one end of a leg up to its widest view.
typedef struct {
    const TourStop *stop;
    const Finding *own;
    ZoomColors *curve;
    bool fits; // the curve is made of the fits on the way, and is not just the stop's own
} Climb;

static bool begin_curve(const Surveyor *surveyor, const Climb *climb) {
    const Look *look = &climb->stop->view.look;
    const Finding *own = climb->own;
    if (look_has_fixed_rate(look)) {
        *climb->curve = (ZoomColors){.rate = look->rate, .transfer = look->transfer};
        return true;
    }
    if (climb->fits && !own->escapes) return true;
    if (climb->fits && surveyor->board->timeline.style.predates_tours && !look_has_mapping(look))
        return zoom_colors_extend(climb->curve, &own->mapping, surveyor->error);
    return zoom_colors_begin(climb->curve, &own->mapping, climb->fits ? own->least : -1e30, surveyor->error);
}

// Of a morph's frames, one for each halving is enough. The others take its knots. `found` is left with the last survey.
static bool climb_to(Surveyor *surveyor, const Climb *climb, int first, int top, int step, Finding *found) {
    double reached = height_of_view(&climb->stop->view);
    *found = *climb->own;
    if (!begin_curve(surveyor, climb)) return false;
    for (int keyframe = first; keyframe != top + step; keyframe += step) {
        KeyframeSpec *spec = &surveyor->board->specs[keyframe];
        if (spec->kind == KEYFRAME_ALONE && spec->level < reached + 1) {
            take_finding(spec, found);
            continue;
        }
        if (!survey_keyframe(surveyor, spec, found)) return false;
        bool extends = climb->fits && found->escapes && spec->level > reached;
        if (extends && !zoom_colors_extend(climb->curve, &found->mapping, surveyor->error)) return false;
        reached = MAX(reached, spec->level);
    }
    return true;
}

static bool finish_curve(const Surveyor *surveyor, const Climb *climb, const Finding *widest) {
    const double older_least_cycles = 2;
    if (!zoom_colors_finish(climb->curve, &widest->mapping, surveyor->error)) return false;
    if (surveyor->board->timeline.style.predates_tours)
        zoom_colors_meet(climb->curve, &widest->mapping, 1, older_least_cycles);
    else
        zoom_colors_meet(climb->curve, &widest->mapping, climb->own->density, 0);
    return true;
}

// Between a leg's two curves.
typedef struct {
    const LegColors *colors;
    double share;
    int64_t near[2];
} CurveBlend;

static double place_by(CurveBlend *blend, int side, double count) {
    const ZoomColors *curve = &blend->colors->curves[side];
    return curve->turn + blend->colors->densities[side] * zoom_colors_curve(curve, count, &blend->near[side]);
}

// Also sets how many whole cycles they are apart.
static double gap_between_curves(LegColors *colors, const Finding *top) {
    CurveBlend blend = {.colors = colors};
    double gaps[PROBES], sum = 0;
    for (int probe = 0; probe < PROBES; probe++)
        gaps[probe] = place_by(&blend, 1, top->counts[probe]) - place_by(&blend, 0, top->counts[probe]);
    colors->whole_cycles = round(gaps[PROBES / 2]);
    for (int probe = 0; probe < PROBES; probe++) sum += fabs(gaps[probe] - colors->whole_cycles);
    return sum / PROBES;
}

static void time_fade(LegColors *colors, const Leg *leg, const KeyframeSpec *specs, int count, double top) {
    bool is_slow = has_one_mapping(&leg->from->view.look) || has_one_mapping(&leg->to->view.look);
    double least = is_slow ? -INFINITY : top - FADE_HALVINGS;
    colors->fade_from = height_of_view(&leg->from->view) < least ? leg->to->time : leg->from->time;
    colors->fade_to = height_of_view(&leg->to->view) < least ? leg->from->time : leg->to->time;
    for (const KeyframeSpec *spec = specs; spec < specs + count; spec++) {
        if (spec->level < least) continue;
        colors->fade_from = MIN(colors->fade_from, spec->from);
        colors->fade_to = MAX(colors->fade_to, spec->to);
    }
}

static bool is_as_stated(const Leg *leg, const Climb climbs[2]) {
    const Look *a = &leg->from->view.look, *b = &leg->to->view.look;
    if (climbs[0].fits || climbs[1].fits || climbs[0].own->density != climbs[1].own->density) return false;
    if (look_has_fixed_rate(a) || look_has_fixed_rate(b)) return a->rate == b->rate && a->transfer == b->transfer;
    return mapping_equal(&climbs[0].own->mapping, &climbs[1].own->mapping) &&
           ((leg->rests && !leg->morphs) || (look_has_mapping(a) && look_has_mapping(b)));
}

// The leg has `count` keyframes from `first` on, beside those of its stops.
static bool survey_leg(Surveyor *surveyor, int number, int first, int count) {
    const Route *route = surveyor->colors->route;
    const Leg *leg = &route->legs[number];
    const KeyframeSpec *specs = surveyor->board->specs;
    LegColors *colors = &surveyor->colors->legs[number];
    double top_height = route_height(route, leg_top_time(route, leg));
    int top = first;
    for (int keyframe = first; keyframe < first + count; keyframe++)
        if (specs[keyframe].level > specs[top].level) top = keyframe;
    Climb climbs[2];
    Finding widest = surveyor->stops[number];
    const Finding *top_stop = NULL;
    for (int side = 1; side >= 0; side--) {
        const TourStop *stop = side ? leg->to : leg->from;
        // Within a hair's breadth of the top there is nothing to fit.
        bool is_top = height_of_view(&stop->view) > top_height - 0.01;
        climbs[side] = (Climb){stop, &surveyor->stops[number + side], &colors->curves[side],
                               !is_top && !has_one_mapping(&stop->view.look)};
        colors->densities[side] = climbs[side].own->density;
        if (is_top) top_stop = climbs[side].own;
    }
    if (!climb_to(surveyor, &climbs[0], first, count ? top : first - 1, 1, &widest) ||
        !climb_to(surveyor, &climbs[1], first + count - 1, top, -1, &widest))
        return false;
    if (top_stop) widest = *top_stop;
    for (int side = 0; side < 2; side++)
        if (climbs[side].fits && !finish_curve(surveyor, &climbs[side], &widest)) return false;
    time_fade(colors, leg, specs + first, count, top_height);
    colors->as_stated = is_as_stated(leg, climbs);
    bool needs_fade =
        gap_between_curves(colors, &widest) > UNSEEN_GAP && !surveyor->board->timeline.style.predates_tours;
    if (number > 0 || !leg->to->glides || needs_fade) return true;
    surveyor->colors->steady = true;
    colors->fade_from = colors->fade_to = -INFINITY;
    return true;
}

static bool survey_legs(Surveyor *surveyor) {
    const Route *route = surveyor->colors->route;
    KeyframeSpec *specs = surveyor->board->specs;
    take_finding(specs, surveyor->stops);
    for (int number = 0, first = 1, end = 1; number < route->count; number++, first = end) {
        while (end < surveyor->board->count && specs[end].leg == &route->legs[number]) end++;
        bool ends_at_stop = end > first && specs[end - 1].kind == KEYFRAME_STOP;
        if (ends_at_stop) take_finding(&specs[end - 1], &surveyor->stops[number + 1]);
        if (!survey_leg(surveyor, number, first, end - first - ends_at_stop)) return false;
    }
    return true;
}

bool tour_colors_survey(TourColors *colors, Storyboard *board, Renderer *renderer, Task *task, Error *error) {
    const Route *route = &board->timeline.route;
    *colors = (TourColors){route, .legs = calloc((size_t)route->count, sizeof(LegColors))};
    Surveyor surveyor = {colors,       board,         renderer, calloc((size_t)route->tour->count, sizeof(Finding)),
                         .task = task, .error = error};
    location_init(&surveyor.view);
    bool good = colors->legs && surveyor.stops ? survey_stops(&surveyor) && survey_legs(&surveyor) : FAIL_MEMORY(error);
    location_clear(&surveyor.view);
    free(surveyor.stops);
    return good;
}

void tour_colors_clear(TourColors *colors) {
    for (int leg = 0; colors->legs && leg < colors->route->count; leg++)
        for (int side = 0; side < 2; side++) zoom_colors_clear(&colors->legs[leg].curves[side]);
    free(colors->legs);
    *colors = (TourColors){0};
}

static const LegColors *colors_of_leg(const TourColors *colors, const Leg *leg) {
    return &colors->legs[leg - colors->route->legs];
}

static double blended_place(void *context, double count) {
    CurveBlend *blend = context;
    double first = blend->share < 1 ? place_by(blend, 0, count) : 0;
    double second = blend->share > 0 ? place_by(blend, 1, count) - blend->colors->whole_cycles : 0;
    return (1 - blend->share) * first + blend->share * second;
}

static double fade_at(const LegColors *colors, double time) {
    if (colors->as_stated || time <= colors->fade_from) return 0;
    return time >= colors->fade_to ? 1 : eased((time - colors->fade_from) / (colors->fade_to - colors->fade_from));
}

void tour_colors_paint(const TourColors *colors, double time, const KeyframeSpec *spec, const Location *view,
                       Painter *painter) {
    const LegColors *own = colors_of_leg(colors, route_leg(colors->route, time));
    CurveBlend blend = {own, .share = fade_at(own, time)};
    double at_base = blended_place(&blend, (double)spec->base);
    Mapping mapping = {spec->base, spec->scale, (float)(at_base - floor(at_base)),
                       .knee = !coloring_traits[view->look.coloring].equalised, .tabled = true};
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping.curve[knot] =
            (float)((blended_place(&blend, mapping_knot_count(&mapping, knot)) - at_base) / painter->density);
    painter_adjust(painter, view, &mapping);
    painter_refine(painter, blended_place, &blend);
}

void tour_colors_state(const TourColors *colors, double time, const Mapping *mapping, Look *look) {
    const Leg *leg = route_leg(colors->route, time);
    bool is_stated = colors_of_leg(colors, leg)->as_stated || time == leg->from->time || time == leg->to->time;
    if (is_stated && (!colors->borrows || states_colors(look))) return;
    look_refit(look);
    look->mapping = *mapping;
}
