#include "render/pass.h"

#include <stdlib.h>

#include "base/order.h"
#include "render/contour.h"

// Tiles are as large as leaves this many, for any number of threads to share evenly. Larger tiles prune better.
enum { WANTED_TILES = 48, SMALLEST_TILE_SIDE = 16 };

// Rows from `begin` up to `end`.
typedef struct {
    int64_t begin, end;
} Rows;

typedef struct {
    double distance; // from the focus, squared
    int64_t x, y;
    int width, height;
} Place;

typedef struct {
    Pass pass;
    const Scene *scene;
    Effort effort;
    FieldDetail detail;
    const Workers *workers;
    Task *task;
    int64_t mirror_sum; // rows j and mirror_sum - j are images of each other
    Rows copied;        // the rows that are not computed but copied from their images
    Place *places;
    int64_t place_count;
    _Atomic int64_t finished;
} Work;

// Only where the real axis runs along a row of samples or midway between two.
static void find_mirror(Work *work) {
    const Pass *pass = &work->pass;
    int64_t end = pass->y + pass->height;
    double sum = 2 * (work->scene->zero.y - pass->origin.y) / pass->step - 1;
    work->copied = (Rows){end, end};
    if (!work->effort.shortcuts || !work->scene->mirrored || fabs(sum - round(sum)) > 1e-6) return;
    if (sum <= 2.0 * (double)pass->y || sum >= 2.0 * (double)(end - 1)) return;
    work->mirror_sum = llround(sum);
    work->copied = (Rows){(int64_t)floor(round(sum) / 2) + 1, MIN(work->mirror_sum - pass->y + 1, end)};
}

static int64_t count_tiles(const Work *work, int side) {
    const Pass *pass = &work->pass;
    int64_t above = work->copied.begin - pass->y, below = pass->y + pass->height - work->copied.end;
    return DIVIDE_UP(pass->width, side) * (DIVIDE_UP(above, side) + DIVIDE_UP(below, side));
}

static double distance_from_focus(const Work *work, Place place) {
    const Pass *pass = &work->pass;
    double focus_y = (pass->focus->y - pass->origin.y) / pass->step;
    if (focus_y >= (double)work->copied.begin && focus_y < (double)work->copied.end)
        focus_y = (double)work->mirror_sum + 1 - focus_y;
    double across = (double)place.x + place.width / 2.0 - (pass->focus->x - pass->origin.x) / pass->step;
    double down = (double)place.y + place.height / 2.0 - focus_y;
    return across * across + down * down;
}

static void list_tiles(Work *work, Rows rows, int side) {
    int64_t right = work->pass.x + work->pass.width;
    for (int64_t y = rows.begin; y < rows.end; y += side) {
        for (int64_t x = work->pass.x; x < right; x += side) {
            Place place = {0, x, y, (int)MIN(side, right - x), (int)MIN(side, rows.end - y)};
            if (work->pass.focus) place.distance = distance_from_focus(work, place);
            work->places[work->place_count++] = place;
        }
    }
}

static void deliver_mirror_image(const Work *work, Tile *tile, int worker) {
    FieldTile image = tile->field;
    int64_t top = work->mirror_sum - (image.y + image.height - 1);
    Rows rows = {MAX(top, work->copied.begin), MIN(top + image.height, work->copied.end)};
    if (rows.begin >= rows.end) return;
    tile_turn_over(tile);
    int64_t skipped = (rows.begin - top) * image.width;
    image.y = rows.begin;
    image.height = (int)(rows.end - rows.begin);
    image.counts += skipped;
    if (image.fractions) image.fractions += skipped;
    if (image.slopes_x) image.slopes_x += skipped;
    if (image.slopes_y) image.slopes_y += skipped;
    work->pass.sink(work->pass.context, &image, worker);
}

static void render_tile(void *context, int64_t index, int worker) {
    Work *work = context;
    if (task_cancelled(work->task)) return;
    Place place = work->places[index];
    Tile tile = {work->scene, work->effort, &work->pass,
                 (FieldTile){.x = place.x, .y = place.y, .width = place.width, .height = place.height},
                 &work->workers->memories[worker]};
    tile_attach(&tile, work->detail);
    if (work->effort.shortcuts && contours_hold(work->scene->view))
        contour_tile(&tile);
    else
        tile_request(&tile, 0, 0, place.width, place.height);
    tile_finish(&tile);
    if (task_cancelled(work->task)) return;
    work->pass.sink(work->pass.context, &tile.field, worker);
    deliver_mirror_image(work, &tile, worker);
    task_report(work->task, "pixels", (double)++work->finished / (double)work->place_count);
}

bool pass_run(const Pass *pass, const Scene *scene, Effort effort, FieldDetail detail, const Workers *workers,
              Task *task, Error *error) {
    if (pass->width <= 0 || pass->height <= 0) return true;
    Work work = {.pass = *pass, .scene = scene, .effort = effort, .detail = detail, .workers = workers, .task = task};
    if (pass->step == 0) work.pass.step = 1;
    find_mirror(&work);
    int side = TILE_SIDE;
    while (side > SMALLEST_TILE_SIDE && count_tiles(&work, side) < WANTED_TILES) side /= 2;
    work.places = malloc((size_t)count_tiles(&work, side) * sizeof(Place));
    if (!work.places) return FAIL_MEMORY(error);
    list_tiles(&work, (Rows){pass->y, work.copied.begin}, side);
    list_tiles(&work, (Rows){work.copied.end, pass->y + pass->height}, side);
    if (pass->focus) qsort(work.places, (size_t)work.place_count, sizeof(Place), by_leading_double);
    task_report(task, "pixels", 0);
    pool_run(workers->pool, work.place_count, render_tile, &work);
    free(work.places);
    return task_may_continue(task, error);
}
