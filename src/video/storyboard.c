#include "video/storyboard.h"

#include <float.h>
#include <stdlib.h>

#include "color/coloring.h"

// Levels that are no further apart are the same.
#define HAIR 1e-6
// In frames. It is enough for one of 16:9 to turn right round.
#define MOST_CORE_AREA 2.6
// Without rings, a deeper keyframe fades in while its pixels grow from this many times too fine to as fine as needed.
#define FADING_EXCESS 1.25
#define DRAFT_FINENESS 0.5

enum { MOST_MEASURED_FRAMES = 256 };

typedef struct {
    Storyboard *board;
    const Route *route;
    int frame;           // the first that no keyframe covers yet
    Location view, seen; // scratch
    const Task *task;
    Error *error;
} Drawing;

bool storyboard_frame_of(const Storyboard *board, const KeyframeSpec *spec, Location *view, Error *error) {
    if (!route_view(&board->timeline.route, spec->time, view, error)) return false;
    double below = spec->level - height_of_view(view);
    if (below > HAIR) view->zoom = wide_mul(view->zoom, wide_exp2(-below));
    return true;
}

// The first frame that is left and is not before this time.
static int frame_at(const Drawing *drawing, double time) {
    const Timeline *timeline = &drawing->board->timeline;
    int frame = drawing->frame;
    while (frame < timeline->frames && timeline_time(timeline, frame) < time) frame++;
    return frame;
}

// It covers the frames that are left up to `end`.
static bool append(Drawing *drawing, KeyframeSpec spec, int end) {
    Storyboard *board = drawing->board;
    if (board->count == board->room) {
        KeyframeSpec *specs = realloc(board->specs, (2 * (size_t)board->room + 16) * sizeof *specs);
        if (!specs) return FAIL_MEMORY(drawing->error);
        board->specs = specs;
        board->room = 2 * board->room + 16;
    }
    board->specs[board->count++] = spec;
    drawing->frame = end;
    return task_may_continue(drawing->task, drawing->error);
}

static KeyframeSpec spec_of_moment(const Drawing *drawing, KeyframeKind kind, const Leg *leg, double time) {
    return (KeyframeSpec){kind,
                          leg,
                          .from = time,
                          .to = time,
                          .time = time,
                          .level = route_height(drawing->route, time),
                          .core = extent_of_frame(&leg->from->view)};
}

static bool take_in(Drawing *drawing, double time, Extent *core) {
    if (!route_view(drawing->route, time, &drawing->seen, drawing->error)) return false;
    FrameMap map = frame_map(&drawing->seen, &drawing->view);
    *core = extent_union(*core, frame_map_extent(&map, extent_of_frame(&drawing->seen)));
    return true;
}

static bool measure_core(Drawing *drawing, KeyframeSpec *spec, int end) {
    spec->core = (Extent){INFINITY, INFINITY, -INFINITY, -INFINITY};
    bool good = storyboard_frame_of(drawing->board, spec, &drawing->view, drawing->error) &&
                take_in(drawing, spec->time, &spec->core);
    int64_t frames = end - drawing->frame, measured = MIN(frames, MOST_MEASURED_FRAMES);
    for (int64_t i = 0; good && i < measured; i++) {
        int frame = drawing->frame + (int)(i * (frames - 1) / MAX(measured - 1, 1));
        good = take_in(drawing, timeline_time(&drawing->board->timeline, frame), &spec->core);
    }
    return good;
}

// One that would be too large is cut in two.
static bool add_moving(Drawing *drawing, KeyframeSpec spec) {
    const Timeline *timeline = &drawing->board->timeline;
    int end = frame_at(drawing, spec.to), frames = end - drawing->frame;
    if (frames == 0) return append(drawing, spec, end);
    if (!measure_core(drawing, &spec, end)) return false;
    double area = (spec.core.right - spec.core.left) * (spec.core.bottom - spec.core.top);
    if (area <= MOST_CORE_AREA * drawing->view.width * drawing->view.height) return append(drawing, spec, end);
    double middle = timeline_time(timeline, drawing->frame + frames / 2);
    KeyframeSpec later = spec;
    if (frames == 1) return spec.time = middle, measure_core(drawing, &spec, end) && append(drawing, spec, end);
    spec.time = timeline_time(timeline, drawing->frame);
    spec.to = later.from = later.time = middle;
    return add_moving(drawing, spec) && add_moving(drawing, later);
}

// When the height is `level`, between a time at which it is less and one at which it is more.
static double crossing(const Route *route, double level, double below, double above) {
    for (int step = 0; step < DBL_MANT_DIG; step++) {
        double middle = (below + above) / 2;
        *(route_height(route, middle) < level ? &below : &above) = middle;
    }
    return above;
}

// The whole halvings above a leg's deeper stop.
typedef struct {
    double floor;
    int count;
    bool *seen; // a very fast zoom has some that no frame shows
} Levels;

static void see_from(Levels *levels, double height, int depth) {
    int outer = (int)CLAMP(ceil(height - levels->floor - HAIR), 0, levels->count);
    for (int level = MAX(outer - depth + 1, 0); level <= outer; level++) levels->seen[level] = true;
}

static bool is_wanted(const Levels *levels, int level, double stop_height) {
    return levels->seen[level] && levels->floor + level > stop_height + HAIR;
}

// On the way up to the top and down from it.
static bool add_levels(Drawing *drawing, KeyframeSpec top, const Levels *levels, const double heights[2]) {
    const Route *route = drawing->route;
    const Leg *leg = top.leg;
    KeyframeSpec spec = top;
    spec.to = leg->from->time;
    for (int level = 1; level < levels->count; level++) {
        if (!is_wanted(levels, level, heights[0])) continue;
        spec.from = spec.to;
        spec.level = levels->floor + level;
        spec.time = spec.to = crossing(route, spec.level, leg->from->time, top.time);
        if (!add_moving(drawing, spec)) return false;
    }
    top.from = spec.to;
    spec = top;
    for (int level = levels->count - 1; level > 0; level--) {
        if (!is_wanted(levels, level, heights[1])) continue;
        spec.to = crossing(route, levels->floor + level, leg->to->time, top.time);
        if (!add_moving(drawing, spec)) return false;
        spec.time = spec.from = spec.to;
        spec.level = levels->floor + level;
    }
    spec.to = leg->to->time;
    return add_moving(drawing, spec);
}

static bool add_journey(Drawing *drawing, const Leg *leg) {
    const Storyboard *board = drawing->board;
    KeyframeSpec top = spec_of_moment(drawing, KEYFRAME_MOVING, leg, leg_top_time(drawing->route, leg));
    const double heights[] = {height_of_view(&leg->from->view), height_of_view(&leg->to->view)};
    Levels levels = {.floor = MIN(heights[0], heights[1])};
    levels.count = (int)MAX(ceil(top.level - levels.floor - HAIR), 0);
    levels.seen = calloc((size_t)levels.count + 1, sizeof *levels.seen);
    if (!levels.seen) return FAIL_MEMORY(drawing->error);
    for (int end = 0; end < 2; end++) see_from(&levels, heights[end], board->depth);
    for (int frame = drawing->frame, end = frame_at(drawing, leg->to->time); frame < end; frame++)
        see_from(&levels, route_height(drawing->route, timeline_time(&board->timeline, frame)), board->depth);
    bool good = add_levels(drawing, top, &levels, heights);
    free(levels.seen);
    return good;
}

static bool add_morph(Drawing *drawing, const Leg *leg) {
    for (int end = frame_at(drawing, leg->to->time); drawing->frame < end;) {
        double time = timeline_time(&drawing->board->timeline, drawing->frame);
        if (!append(drawing, spec_of_moment(drawing, KEYFRAME_ALONE, leg, time), drawing->frame + 1)) return false;
    }
    return true;
}

static bool add_stop(Drawing *drawing, const Leg *leg, const TourStop *stop) {
    return append(drawing, spec_of_moment(drawing, KEYFRAME_STOP, leg, stop->time),
                  frame_at(drawing, nextafter(stop->time, INFINITY)));
}

// With the stop at its end. The keyframe of a rest is that of the stop before it.
static bool add_leg(Drawing *drawing, const Leg *leg) {
    if (leg->rests && !leg->morphs) {
        drawing->board->specs[drawing->board->count - 1].to = leg->to->time;
        drawing->frame = frame_at(drawing, nextafter(leg->to->time, INFINITY));
        return true;
    }
    return (leg->morphs ? add_morph(drawing, leg) : add_journey(drawing, leg)) &&
           (leg->pace.arriving > 0 || add_stop(drawing, leg, leg->to));
}

bool storyboard_draw(Storyboard *board, const Task *task, Error *error) {
    const Route *route = &board->timeline.route;
    const TourStop *first = route->tour->stops;
    Drawing drawing = {board, route, .task = task, .error = error};
    board->depth = (int)log2(MAX(first->view.width, first->view.height)) + 1;
    location_init(&drawing.view);
    location_init(&drawing.seen);
    bool good = add_stop(&drawing, route->legs, first);
    for (int leg = 0; good && leg < route->count; leg++) good = add_leg(&drawing, &route->legs[leg]);
    location_clear(&drawing.view);
    location_clear(&drawing.seen);
    return good;
}

void storyboard_clear(Storyboard *board) {
    route_clear(&board->timeline.route);
    free(board->specs);
}

// By how much a keyframe's neighbour is deeper; negative if it has none that could be laid over it.
static double drop_to(const Storyboard *board, int keyframe, int step) {
    if (MIN(keyframe, keyframe + step) < 0 || MAX(keyframe, keyframe + step) >= board->count) return -1;
    const KeyframeSpec *spec = &board->specs[keyframe];
    return spec->kind == KEYFRAME_ALONE || spec[step].kind == KEYFRAME_ALONE ||
                   (spec->kind == KEYFRAME_STOP && spec[step].kind == KEYFRAME_STOP)
               ? -1
               : spec->level - spec[step].level;
}

static int bottom_toward(const Storyboard *board, int keyframe, int step) {
    while (drop_to(board, keyframe, step) > -HAIR) keyframe += step;
    return keyframe;
}

int storyboard_deepest(const Storyboard *board, int keyframe) {
    int earlier = bottom_toward(board, keyframe, -1), later = bottom_toward(board, keyframe, 1);
    return board->specs[earlier].level < board->specs[later].level - HAIR ? earlier : later;
}

int64_t storyboard_highest_limit(const Storyboard *board, int deepest) {
    int64_t limit = board->specs[deepest].limit;
    for (int step = -1; step <= 1; step += 2)
        for (int keyframe = deepest + step; drop_to(board, keyframe, -step) > -HAIR; keyframe += step)
            limit = MAX(limit, board->specs[keyframe].limit);
    return limit;
}

bool storyboard_is_plain(const Storyboard *board) {
    const Route *route = &board->timeline.route;
    const Location *target = &route->legs->to->view;
    Look look = route->legs->from->view.look;
    look.mapping = target->look.mapping;
    bool plain = route->legs->to->glides && !route->legs->morphs && look_equal(&look, &target->look) &&
                 target->rotate == route->legs->from->view.rotate && target->stretch == 1 &&
                 route->legs->from->view.stretch == 1 && !channels_per_pixel(view_channels(target));
    for (const Leg *leg = route->legs + 1; plain && leg < route->legs + route->count; leg++)
        plain = leg->rests && !leg->morphs && look_equal(&leg->to->view.look, &target->look);
    for (int keyframe = 1; plain && keyframe < board->count - 1; keyframe++) plain = drop_to(board, keyframe, 1) > HAIR;
    return plain && board->count > 2;
}

const KeyframeSpec *storyboard_spec_at(const Storyboard *board, double time) {
    int low = 0, high = board->count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(board->specs[middle].from <= time ? &low : &high) = middle;
    }
    // A stop keeps the moment at which the next keyframe sets out.
    return &board->specs[low > 0 && board->specs[low - 1].kind == KEYFRAME_STOP && board->specs[low - 1].to == time
                             ? low - 1
                             : low];
}

static double opacity_by_depth(const Storyboard *board, Shot shot, double level) {
    double below = shot.height - level;
    if (board->rings) return below < board->depth - 1 + HAIR;
    return eased(1 + (log2(FINEST / shot.fineness) - below) / log2(FADING_EXCESS));
}

// Lays over a keyframe its neighbour, and those beyond it for as long as they get deeper.
static int add_chain(const Storyboard *board, Shot shot, int keyframe, int step, double opacity, Showing *layers) {
    int count = 0;
    do {
        keyframe += step;
        layers[count] = (Showing){keyframe, opacity * opacity_by_depth(board, shot, board->specs[keyframe].level)};
    } while (layers[count].opacity > 0 && ++count < board->depth && drop_to(board, keyframe, step) > HAIR);
    return count;
}

// Nothing may appear or vanish where one keyframe gives way to the next. So what the last did not show is faded in.
int storyboard_layers(const Storyboard *board, Shot shot, Showing layers[MOST_LAYERS]) {
    const KeyframeSpec *spec = storyboard_spec_at(board, shot.time);
    int keyframe = (int)(spec - board->specs), count = 1;
    layers[0] = (Showing){keyframe, 1};
    if (spec->kind != KEYFRAME_MOVING) return count;
    double back = drop_to(board, keyframe, -1), ahead = drop_to(board, keyframe, 1);
    bool looks_back = back > HAIR || (back > -HAIR && spec[-1].kind == KEYFRAME_STOP);
    if (looks_back) count += add_chain(board, shot, keyframe, -1, 1, layers + count);
    bool is_new = looks_back || ahead < HAIR || (keyframe > 0 && spec[-1].kind == KEYFRAME_ALONE);
    double opacity = is_new ? eased((shot.time - spec->from) / MAX(spec->to - spec->from, DBL_MIN)) : 1;
    if (ahead > -HAIR) count += add_chain(board, shot, keyframe, 1, opacity, layers + count);
    return count;
}

// A very fast zoom skips a keyframe's larger sizes.
static double fineness_for(const Storyboard *board, const KeyframeSpec *spec, Shot shot) {
    const VideoStyle *style = &board->timeline.style;
    double size = MIN(exp2(spec->level - shot.height), 1);
    if (style->predates_tours) return shot.fineness * size;
    double fineness = spec->kind == KEYFRAME_ALONE ? MAX(shot.fineness, 1) : MIN(shot.fineness, FINEST * size);
    return fineness * (style->quality == QUALITY_DRAFT ? DRAFT_FINENESS : 1);
}

void storyboard_finish(Storyboard *board, bool rings) {
    board->rings = rings;
    // The first ring covers home.
    if (rings) memmove(board->specs, board->specs + 1, (size_t)--board->count * sizeof *board->specs);
    for (int frame = 0; frame < board->timeline.frames; frame++) {
        Showing layers[MOST_LAYERS];
        Shot shot = timeline_shot(&board->timeline, frame);
        const Leg *leg = route_leg(&board->timeline.route, shot.time);
        for (int i = storyboard_layers(board, shot, layers) - 1; i >= 0; i--) {
            KeyframeSpec *spec = &board->specs[layers[i].keyframe];
            spec->fineness = MAX(spec->fineness, fineness_for(board, spec, shot));
            spec->channels |= view_channels(&leg->from->view) | view_channels(&leg->to->view);
        }
    }
}
