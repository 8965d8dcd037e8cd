#include "video/film.h"

#include <stdlib.h>

#include "platform/memory.h"
#include "video/blur.h"
#include "video/counter.h"
#include "video/keyframe.h"
#include "video/tour_colors.h"
#include "video/turned_layers.h"

enum { NO_KEYFRAME = -1 };

struct Film {
    Storyboard board;
    TourColors colors;
    Renderer *renderer;
    bool one_dive;
    int orbit_of; // the keyframe that the renderer has its reference orbit from
    Keyframe keyframes[MOST_LAYERS];
    Location view, scratch;
    Painter painter;
    PaletteChoice palette; // that the painter has
    Pixel turned_palette[PALETTE_SIZE + 1];
    Blur blur;
    Raster frame;
};

// A change across a pixel is a difference of close samples, which rough ones would spoil.
static bool may_be_rough(const Tour *tour) {
    for (const TourStop *stop = tour->stops; stop <= tour_last(tour); stop++)
        if (channels_per_pixel(view_channels(&stop->view))) return false;
    return MAX(tour->stops->view.width, tour->stops->view.height) * FINEST <= WIDEST_ROUGH_FRAME;
}

static bool plan(Film *film, const Tour *tour, JobShape shape, Task *task, Error *error) {
    Storyboard *board = &film->board;
    renderer_set_rough(film->renderer, may_be_rough(tour));
    if (!timeline_init(&board->timeline, tour, shape.pieces, shape.fps, shape.style, error) ||
        !storyboard_draw(board, task, error) || !tour_colors_survey(&film->colors, board, film->renderer, task, error))
        return false;
    storyboard_finish(board, film->colors.steady && storyboard_is_plain(board));
    film->one_dive = storyboard_deepest(board, 0) == storyboard_deepest(board, board->count - 1);
    return true;
}

Film *film_create(const Tour *tour, JobShape shape, Renderer *renderer, Task *task, Error *error) {
    const Location *first = &tour->stops->view;
    Film *film = calloc(1, sizeof *film);
    if (!film) return (void)FAIL_MEMORY(error), NULL;
    film->renderer = renderer;
    film->orbit_of = NO_KEYFRAME;
    location_init(&film->view);
    location_init(&film->scratch);
    film->palette = first->look.palette;
    painter_init(&film->painter, first, &first->look.mapping);
    film->frame = (Raster){first->width, first->height, large_alloc(3 * (size_t)first->width * (size_t)first->height)};
    if (film->frame.rgb ? plan(film, tour, shape, task, error) : FAIL_MEMORY(error)) return film;
    film_destroy(film);
    return NULL;
}

void film_destroy(Film *film) {
    if (!film) return;
    renderer_set_rough(film->renderer, false);
    for (int i = 0; i < MOST_LAYERS; i++) keyframe_clear(&film->keyframes[i]);
    tour_colors_clear(&film->colors);
    storyboard_clear(&film->board);
    location_clear(&film->view);
    location_clear(&film->scratch);
    blur_clear(&film->blur);
    large_free(film->frame.rgb);
    free(film);
}

// An orbit for the deepest view of a dive and its highest limit serves all its keyframes. With nothing left of any
// other, none depends on those that were made before it. A tour of one dive goes on with the survey's.
static bool prepare_orbit(Film *film, int keyframe, Task *task, Error *error) {
    const Storyboard *board = &film->board;
    int deepest = storyboard_deepest(board, keyframe);
    if (deepest == film->orbit_of) return true;
    film->orbit_of = deepest;
    if (!film->one_dive) renderer_forget(film->renderer);
    const KeyframeSpec *spec = &board->specs[deepest];
    if (spec->kind == KEYFRAME_ALONE) return true;
    if (!storyboard_frame_of(board, spec, &film->scratch, error)) return false;
    film->scratch.iterations = storyboard_highest_limit(board, deepest);
    return renderer_prepare(film->renderer, &film->scratch, view_channels(&film->scratch), task, error);
}

static void set_painter(Film *film, double time, const KeyframeSpec *spec) {
    tour_colors_paint(&film->colors, time, spec, &film->view, &film->painter);
}

static Keyframe *find_keyframe(Film *film, const KeyframeSpec *spec) {
    for (int i = 0; i < MOST_LAYERS; i++)
        if (film->keyframes[i].spec == spec) return &film->keyframes[i];
    return NULL;
}

static Keyframe *get_keyframe(Film *film, int number, Task *task, Error *error) {
    const KeyframeSpec *spec = &film->board.specs[number];
    Keyframe *keyframe = find_keyframe(film, spec);
    if (keyframe) return keyframe;
    keyframe = find_keyframe(film, NULL);
    if (film->board.rings) set_painter(film, film->board.specs->from, spec); // their colours never change
    if (!prepare_orbit(film, number, task, error) ||
        !keyframe_render(keyframe, &film->board, spec, &film->painter, film->renderer, task, error))
        return NULL;
    RenderPlan used = renderer_plan(film->renderer);
    if (!film->one_dive && used.reference_steps > 0 && !used.reference_reused) film->orbit_of = NO_KEYFRAME;
    return keyframe;
}

static void drop_others(Film *film, const Showing *showings, int count) {
    for (Keyframe *keyframe = film->keyframes; keyframe < film->keyframes + MOST_LAYERS; keyframe++) {
        bool shown = false;
        for (int i = 0; i < count; i++) shown |= keyframe->spec == &film->board.specs[showings[i].keyframe];
        if (keyframe->spec && !shown) keyframe_clear(keyframe);
    }
}

static void turn_palette(Film *film, double offset) {
    int turn = (int)lround((offset - floor(offset)) * PALETTE_SIZE);
    for (int entry = 0; entry <= PALETTE_SIZE; entry++) {
        const uint8_t *rgb = film->painter.levels[entry == PALETTE_SIZE ? entry : (entry + turn) % PALETTE_SIZE];
        Pixel levels = {rgb[0], rgb[1], rgb[2], 0};
        film->turned_palette[entry] = levels * levels;
    }
}

// Where it can, it paints with no offset, and leaves that to the layer's palette.
static void paint_layer(Film *film, Keyframe *keyframe, Shot shot, FrameLayer *layer) {
    Look *look = &film->view.look;
    double offset = look->offset;
    if (painter_is_plain(&film->painter) && keyframe->field.samples == 1) {
        layer->palette = film->turned_palette;
        look->offset = 0;
    }
    set_painter(film, shot.time, keyframe->spec);
    kept_field_paint(&keyframe->field, &film->painter, &film->view, layer, renderer_pool(film->renderer));
    look->offset = offset;
}

static bool compose(Film *film, Shot shot, Task *task, Error *error) {
    Showing showings[MOST_LAYERS];
    FrameLayer layers[MOST_LAYERS];
    Pool *pool = renderer_pool(film->renderer);
    int count = storyboard_layers(&film->board, shot, showings);
    drop_others(film, showings, count);
    for (int i = count - 1; i >= 0; i--) {
        Keyframe *keyframe = get_keyframe(film, showings[i].keyframe, task, error);
        if (!keyframe) return false;
        layers[i] = keyframe_layer(keyframe, &film->view, showings[i].opacity);
        if (!film->board.rings) paint_layer(film, keyframe, shot, &layers[i]);
    }
    if (!task_may_continue(task, error)) return false;
    if (film->board.rings) return layers_compose(layers, count, &film->frame, pool, error);
    turn_palette(film, film->view.look.offset);
    return layers_compose_turned(layers, count, &film->frame, pool, error);
}

// The camera's velocity comes from its view a moment later, in which even the fastest zoom gets nowhere.
static bool blur_motion(Film *film, Shot shot, Error *error) {
    const Timeline *timeline = &film->board.timeline;
    if (shot.shutter == 0) return true;
    double speed = route_speed(&timeline->route, shot.time, 1e-3 / timeline->fps) / timeline->fps;
    double moment = 1e-3 / MAX(speed, 1), scale = shot.shutter / moment;
    if (!route_view(&timeline->route, shot.time + moment / timeline->fps, &film->scratch, error)) return false;
    FrameMap later = frame_map(&film->view, &film->scratch);
    FrameMap travel = {{later.origin.x * scale, later.origin.y * scale},
                       {(later.right.x - 1) * scale, later.right.y * scale},
                       {later.down.x * scale, (later.down.y - 1) * scale}};
    return blur_apply(&film->blur, &film->frame, &travel, renderer_pool(film->renderer), error);
}

static bool go_to(Film *film, double time, Error *error) {
    const Look *look = &film->view.look;
    if (!route_view(&film->board.timeline.route, time, &film->view, error)) return false;
    (palette_equal(&film->palette, &look->palette) ? painter_adjust : painter_init)(&film->painter, &film->view,
                                                                                    &look->mapping);
    film->palette = look->palette;
    return true;
}

static void state_colors(Film *film, double time) {
    set_painter(film, time, storyboard_spec_at(&film->board, time));
    tour_colors_state(&film->colors, time, &film->painter.mapping, &film->view.look);
}

const Raster *film_frame(Film *film, int frame, const Task *task, Error *error) {
    Shot shot = timeline_shot(&film->board.timeline, frame);
    if (!go_to(film, shot.time, error) || !compose(film, shot, &(Task){.parent = task}, error) ||
        !blur_motion(film, shot, error))
        return NULL;
    if (film->board.timeline.style.counter) counter_draw(&film->frame, film->view.zoom);
    state_colors(film, shot.time);
    return &film->frame;
}

bool film_pose(Film *film, double time, Error *error) {
    if (!go_to(film, time, error)) return false;
    state_colors(film, time);
    return true;
}

const Location *film_view(const Film *film) {
    return &film->view;
}
