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
    Channels channels;
    const Workers *workers;
    Offload *offload;
    Task *task;
    int64_t mirror_sum; // rows j and mirror_sum - j are images of each other
    Rows copied;        // the rows that are not computed but copied from their images
    int side;           // of a tile
    Place *places;
    int64_t place_count;
    _Atomic int64_t taken, finished; // places
} Work;

// The tiles that the card computes at once.
enum { MOST_IN_ROUND = 1024 };

typedef struct {
    Work *work;
    int64_t first;
    int count, starts[MOST_IN_ROUND]; // of each tile's samples
} Round;

// Goes through the card's samples as a tile asks for them.
typedef struct {
    Offload *offload;
    int at;
} Cursor;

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
    int64_t top = work->mirror_sum - (tile->field.y + tile->field.height - 1);
    Rows rows = {MAX(top, work->copied.begin), MIN(top + tile->field.height, work->copied.end)};
    if (rows.begin >= rows.end) return;
    field_mirror(&tile->field);
    FieldTile image = field_rows(&tile->field, (int)(rows.begin - top), (int)(rows.end - rows.begin));
    image.y = rows.begin;
    work->pass.sink(work->pass.context, &image, worker);
}

static Tile tile_at(const Work *work, int64_t index, int worker) {
    Place place = work->places[index];
    Tile tile = {work->scene, work->effort, &work->pass,
                 (FieldTile){.x = place.x, .y = place.y, .width = place.width, .height = place.height},
                 .memory = &work->workers->memories[worker]};
    tile_attach(&tile, work->channels);
    return tile;
}

static int samples_in(const Work *work, int width, int height) {
    return width * height * (channels_include(work->channels, FIELD_SLOPES) ? SAMPLES_FOR_SLOPE : 1);
}

static void deliver(Work *work, Tile *tile, int worker) {
    tile_finish(tile);
    if (task_cancelled(work->task)) return;
    work->offload->computed += samples_in(work, tile->field.width, tile->field.height);
    work->pass.sink(work->pass.context, &tile->field, worker);
    deliver_mirror_image(work, tile, worker);
    task_report(work->task, "pixels", (double)++work->finished / (double)work->place_count);
}

static void render_tile(Work *work, int64_t index, int worker) {
    Tile tile = tile_at(work, index, worker);
    if (work->effort.shortcuts && contours_hold(work->scene->view))
        contour_tile(&tile);
    else
        tile_request(&tile, 0, 0, tile.field.width, tile.field.height);
    deliver(work, &tile, worker);
}

// A tile of the card's is gone through twice: to list its samples, and to take their results.
static void list_samples(void *context, const Scene *scene, Effort effort, SceneScratch *scratch) {
    (void)scene, (void)effort;
    Cursor *cursor = context;
    Batch *batch = &scratch->batch;
    for (int i = 0; i < batch->size; i++) {
        batch->counts[i] = COUNT_DOUBTFUL;
        cursor->offload->samples[cursor->at++] = (CardSample){{batch->cx[i], batch->cy[i]}, .count = COUNT_DOUBTFUL};
    }
}

static void collect_samples(void *context, const Scene *scene, Effort effort, SceneScratch *scratch) {
    Cursor *cursor = context;
    offload_collect(cursor->offload, cursor->offload->samples + cursor->at, scene, effort, scratch);
    cursor->at += scratch->batch.size;
}

static void request_whole(Tile *tile, Sampler *sampler, Cursor *cursor) {
    tile->sampler = sampler;
    tile->sampler_context = cursor;
    tile_request(tile, 0, 0, tile->field.width, tile->field.height);
    tile_flush(tile);
}

static void collect_tile(void *context, int64_t index, int worker) {
    const Round *round = context;
    Cursor cursor = {round->work->offload, round->starts[index]};
    Tile tile = tile_at(round->work, round->first + index, worker);
    request_whole(&tile, collect_samples, &cursor);
    deliver(round->work, &tile, worker);
}

// A card that shares takes about the part of what is left that it has had so far, so that neither waits long at the
// end.
static bool take_round(Round *round, int64_t had) {
    enum { FIRST_PART = 16 };
    Work *work = round->work;
    int64_t taken = work->taken, left = work->place_count - taken;
    int64_t fair = work->offload->role == CARD_ALONE ? left : left * (had + 1) / (taken + FIRST_PART);
    int64_t wanted = CLAMP(fair, 1, MIN(CARD_SAMPLES / samples_in(work, work->side, work->side), MOST_IN_ROUND));
    round->first = atomic_fetch_add(&work->taken, wanted);
    round->count = (int)CLAMP(work->place_count - round->first, 0, wanted);
    return round->count > 0;
}

// On the caller's thread, which is worker 0.
static void feed_card(Work *work) {
    Offload *offload = work->offload;
    bool pool_is_free = offload->role == CARD_ALONE;
    Round round = {.work = work};
    for (int64_t had = 0; offload->role != CARD_IDLE && !task_cancelled(work->task) && take_round(&round, had);
         had += round.count) {
        Cursor cursor = {offload, 0};
        for (int i = 0; i < round.count; i++) {
            Tile tile = tile_at(work, round.first + i, 0);
            round.starts[i] = cursor.at;
            request_whole(&tile, list_samples, &cursor);
        }
        offload_run(offload, work->effort, cursor.at);
        if (task_cancelled(work->task)) return;
        if (pool_is_free) pool_run(work->workers->pool, round.count, collect_tile, &round);
        for (int i = 0; !pool_is_free && i < round.count; i++) collect_tile(&round, i, 0);
    }
}

static void take_tiles(void *context, int64_t job, int worker) {
    (void)job;
    Work *work = context;
    if (worker == 0 && work->offload->role == CARD_SHARING) feed_card(work);
    for (int64_t index = 0; !task_cancelled(work->task) && (index = work->taken++) < work->place_count;)
        render_tile(work, index, worker);
}

bool pass_run(const Pass *pass, const Scene *scene, Effort effort, Channels channels, const Workers *workers,
              Offload *offload, Task *task, Error *error) {
    if (pass->width <= 0 || pass->height <= 0) return true;
    Work work = {.pass = *pass,
                 .scene = scene,
                 .effort = effort,
                 .channels = channels,
                 .workers = workers,
                 .offload = offload,
                 .task = task};
    if (pass->step == 0) work.pass.step = 1;
    find_mirror(&work);
    int side = TILE_SIDE;
    while (side > SMALLEST_TILE_SIDE && count_tiles(&work, side) < WANTED_TILES) side /= 2;
    work.side = side;
    work.places = malloc((size_t)count_tiles(&work, side) * sizeof(Place));
    if (!work.places) return FAIL_MEMORY(error);
    list_tiles(&work, (Rows){pass->y, work.copied.begin}, side);
    list_tiles(&work, (Rows){work.copied.end, pass->y + pass->height}, side);
    if (pass->focus) qsort(work.places, (size_t)work.place_count, sizeof(Place), by_leading_double);
    task_report(task, "pixels", 0);
    if (offload->role == CARD_ALONE) feed_card(&work);
    pool_run(workers->pool, CLAMP(work.place_count - work.taken, 0, pool_threads(workers->pool)), take_tiles, &work);
    free(work.places);
    return task_may_continue(task, error);
}
