#include "video/film.h"

#include <stdlib.h>

#include "color/painter.h"
#include "color/zoom_colors.h"
#include "platform/memory.h"
#include "video/keyframe.h"
#include "video/sheared_layers.h"

// A ring is enlarged up to twice before it leaves the frame, so the finest has a sample for every pixel to the last.
// The faster the zoom, the less the eye can follow at the rim and the coarser a ring may be: it gets this share of
// the pixels in the frames that show it.
#define FINEST 2.0
#define COARSEST (2.0 / 3)
#define SHARE_OF_PIXELS 0.18

typedef struct {
    double fineness;
    int64_t limit;
} Octave;

struct Film {
    const ZoomPath *path;
    Renderer *renderer;
    Octave *octaves; // by keyframe number
    int octave_count;
    ZoomColors colors;
    Painter painter;
    int depth;                       // how many keyframes a frame can show, the innermost as a pixel or two
    Keyframe keyframes[MOST_LAYERS]; // keyframe n is at n % depth
    Raster frame;
};

// The narrowest keyframe whose core covers the frame.
static int outer_keyframe(const ZoomPath *path, Shot shot) {
    const Location *target = path->target;
    for (int number = (int)MAX(ceil(shot.height - 1e-9), 0);; number++) {
        double reach = 0, stretch = zoom_path_stretch(path, number);
        for (int corner = 0; corner < 4; corner++) {
            Position offset = {(corner & 1 ? target->width : 0) - shot.spot.x,
                               (corner & 2 ? target->height : 0) - shot.spot.y};
            offset = zoom_path_restretch(path, offset, shot.stretch, stretch);
            reach = MAX(reach, 2 * MAX(fabs(offset.x) / target->width, fabs(offset.y) / target->height));
        }
        if (number >= shot.height + log2(reach) - 1e-9) return number;
    }
}

static bool choose_fineness(Film *film, Error *error) {
    const ZoomPath *path = film->path;
    for (int frame = 0; frame < path->frames; frame++)
        film->octave_count = MAX(film->octave_count, outer_keyframe(path, zoom_path_shot(path, frame)) + 1);
    film->octaves = calloc((size_t)MAX(film->octave_count, 1), sizeof *film->octaves);
    if (!film->octaves) return FAIL_MEMORY(error);
    for (int frame = 0; frame < path->frames; frame++) {
        Shot shot = zoom_path_shot(path, frame);
        double wanted = path->target->samples > 1 ? FINEST : sqrt(SHARE_OF_PIXELS / MAX(shot.speed, 1e-9));
        int outer = outer_keyframe(path, shot);
        for (int number = outer; number >= 0 && number > outer - film->depth; number--) {
            // A very fast zoom skips a ring's larger sizes.
            double fineness = CLAMP(wanted, COARSEST, FINEST) * MIN(exp2(number - shot.height), 1);
            film->octaves[number].fineness = MAX(film->octaves[number].fineness, fineness);
        }
    }
    return true;
}

// NULL after a failure.
static const Survey *fit_view(Film *film, const Location *view, Mapping *mapping, Task *task, Error *error) {
    if (!renderer_prepare(film->renderer, view, view_channels(view), task, error)) return NULL;
    const Survey *survey = renderer_survey(film->renderer, task, error);
    if (survey) mapping_fit(mapping, survey, view->look.coloring);
    return survey;
}

// Whether one rule colours every depth, so that nothing is fitted on the way.
static bool has_one_mapping(const ZoomPath *path) {
    const Look *look = &path->target->look;
    return look->locked || look_has_fixed_rate(look) || (path->octaves < 0 && look_has_mapping(look));
}

// `view` is scratch, here and below.
static bool survey_octave(Film *film, int number, Location *view, Task *task, Error *error) {
    Mapping mapping;
    zoom_path_centred_view(film->path, number, view);
    const Survey *survey = fit_view(film, view, &mapping, task, error);
    film->octaves[number].limit = renderer_plan(film->renderer).limit;
    if (!survey || survey->escaped == 0 || has_one_mapping(film->path)) return survey != NULL;
    if (number > 0 || !look_has_mapping(&view->look)) return zoom_colors_extend(&film->colors, &mapping, error);
    return zoom_colors_begin(&film->colors, &view->look.mapping, survey_quantile(survey, 0), error);
}

static bool finish_colors(Film *film, Location *view, Task *task, Error *error) {
    const ZoomPath *path = film->path;
    const Look *look = &path->target->look;
    Mapping mapping;
    zoom_path_view(path, path->octaves < 0 || look->locked ? path->frames - 1 : 0, view);
    if (!fit_view(film, view, &mapping, task, error)) return false;
    if (look_has_fixed_rate(look)) {
        film->colors = (ZoomColors){.rate = look->rate, .transfer = look->transfer};
    } else if (has_one_mapping(path)) {
        painter_init(&film->painter, view, look_has_mapping(look) ? &look->mapping : &mapping);
        return true;
    } else if (!zoom_colors_finish(&film->colors, &mapping, error)) {
        return false;
    }
    painter_init_for_zoom(&film->painter, view, &film->colors);
    return true;
}

// An orbit for the deepest view and the highest limit serves every keyframe, so none depends on those before it.
static bool prepare_shared_orbit(Film *film, Location *view, Task *task, Error *error) {
    zoom_path_centred_view(film->path, 0, view);
    for (int number = 0; number < film->octave_count; number++)
        view->iterations = MAX(view->iterations, film->octaves[number].limit);
    return renderer_prepare(film->renderer, view, view_channels(view), task, error);
}

static bool survey_path(Film *film, Task *task, Error *error) {
    Location view;
    location_init(&view);
    Task silent = {.parent = task};
    bool good = survey_octave(film, 0, &view, task, error);
    for (int number = 1; good && number < film->octave_count; number++) {
        task_report(task, "survey", (double)number / film->octave_count);
        if (film->octaves[number].fineness > 0) good = survey_octave(film, number, &view, &silent, error);
    }
    good = good && finish_colors(film, &view, &silent, error) && prepare_shared_orbit(film, &view, task, error);
    location_clear(&view);
    return good;
}

Film *film_create(const ZoomPath *path, Renderer *renderer, Task *task, Error *error) {
    int width = path->target->width, height = path->target->height;
    Film *film = calloc(1, sizeof *film);
    uint8_t *rgb = large_alloc(3 * (size_t)width * (size_t)height);
    if (!film || !rgb) {
        free(film);
        large_free(rgb);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    film->path = path;
    film->renderer = renderer;
    // A change across a pixel is a difference of close samples, which rough ones would spoil.
    bool differences = channels_per_pixel(view_channels(path->target));
    renderer_set_rough(renderer, !differences && MAX(width, height) * FINEST <= WIDEST_ROUGH_FRAME);
    film->depth = (int)log2(MAX(width, height)) + 1;
    film->frame = (Raster){width, height, rgb};
    if (choose_fineness(film, error) && survey_path(film, task, error)) return film;
    film_destroy(film);
    return NULL;
}

void film_destroy(Film *film) {
    if (!film) return;
    renderer_set_rough(film->renderer, false);
    for (int i = 0; i < MOST_LAYERS; i++) keyframe_clear(&film->keyframes[i]);
    zoom_colors_clear(&film->colors);
    free(film->octaves);
    large_free(film->frame.rgb);
    free(film);
}

static const Keyframe *get_keyframe(Film *film, int number, const Task *task, Error *error) {
    Keyframe *keyframe = &film->keyframes[number % film->depth];
    if (keyframe->memory && keyframe->number == number) return keyframe;
    const Octave *octave = &film->octaves[number];
    KeyframeSpec spec = {.number = number,
                         .fineness = octave->fineness,
                         .samples = DIVIDE_UP(film->path->target->samples, (int)FINEST),
                         .limit = octave->limit,
                         .painter = &film->painter};
    return keyframe_render(keyframe, &spec, film->path, film->renderer, &(Task){.parent = task}, error) ? keyframe
                                                                                                        : NULL;
}

const Raster *film_frame(Film *film, int frame, const Task *task, Error *error) {
    const Location *target = film->path->target;
    Shot shot = zoom_path_shot(film->path, frame);
    FrameLayer layers[MOST_LAYERS];
    int count = 0;
    for (int number = outer_keyframe(film->path, shot); number >= 0 && count < film->depth; number--) {
        const Keyframe *keyframe = get_keyframe(film, number, task, error);
        if (!keyframe) return NULL;
        layers[count++] = keyframe_layer(keyframe, film->path, shot);
    }
    if (!task_may_continue(task, error)) return NULL;
    Pool *pool = renderer_pool(film->renderer);
    if (target->stretch == 1) return layers_compose(layers, count, &film->frame, pool, error) ? &film->frame : NULL;
    layers_compose_sheared(layers, count, &film->frame, pool);
    return &film->frame;
}
