#include "render/tiling.h"

#include <stdlib.h>

#include "base/order.h"
#include "render/contour.h"
#include "render/memo.h"

// Tiles are as large as leaves this many, for any number of threads to share evenly. Larger tiles prune better.
enum { WANTED_TILES = 48, TILES_A_THREAD = 24, SMALLEST_TILE_SIDE = 16 };

// Rows from `begin` up to `end`.
typedef struct {
    int64_t begin, end;
} Rows;

typedef struct {
    double distance; // from the focus, squared
    int64_t x, y;
    int width, height;
} TilePlace;

typedef struct {
    Pass pass;
    const Scene *scene;
    Effort effort;
    const Workers *workers;
    Offload *offload;
    Task *task;
    bool mirrored;
    unsigned fills;
    int64_t mirror_sum; // rows j and mirror_sum - j are images of each other
    Rows copied;        // the rows that are not computed but copied from their images
    int side;           // of a tile
    TilePlace *places;
    int64_t place_count;
    _Atomic int64_t taken, finished; // places
} Tiling;

// The tiles that the card computes at once.
enum { MOST_IN_ROUND = 1024 };

typedef struct {
    Tiling *tiling;
    int64_t first;
    int count, starts[MOST_IN_ROUND]; // of each tile's samples
} CardRound;

// Goes through the card's samples as a tile asks for them.
typedef struct {
    Offload *offload;
    int at;
} CardCursor;

static bool is_mirrored(const Scene *scene, Channels channels) {
    if (channels_have(channels, CHANNEL_TEXTURE) && !texture_is_symmetric(&scene->view->look.texture)) return false;
    const PlaneMap *map = &scene->map;
    bool upright = map->axes.right_im == 0 && map->axes.up_re == 0;
    return scene->plan.mirror && upright && map->zero.y > 0 && map->zero.y < scene->view->height;
}

// Only where the real axis runs along a row of samples or midway between two.
static void find_mirror(Tiling *tiling) {
    const Pass *pass = &tiling->pass;
    int64_t end = pass->y + pass->height;
    double sum = 2 * (tiling->scene->map.zero.y - pass->origin.y) / pass->step - 1;
    tiling->copied = (Rows){end, end};
    if (!tiling->effort.shortcuts || !tiling->mirrored || fabs(sum - round(sum)) > 1e-6) return;
    if (sum <= 2.0 * (double)pass->y || sum >= 2.0 * (double)(end - 1)) return;
    tiling->mirror_sum = llround(sum);
    tiling->copied = (Rows){(int64_t)floor(round(sum) / 2) + 1, MIN(tiling->mirror_sum - pass->y + 1, end)};
}

static int64_t count_tiles(const Tiling *tiling, int side) {
    const Pass *pass = &tiling->pass;
    int64_t above = tiling->copied.begin - pass->y, below = pass->y + pass->height - tiling->copied.end;
    return DIVIDE_UP(pass->width, side) * (DIVIDE_UP(above, side) + DIVIDE_UP(below, side));
}

static double distance_from_focus(const Tiling *tiling, TilePlace place) {
    const Pass *pass = &tiling->pass;
    double focus_y = (pass->focus->y - pass->origin.y) / pass->step;
    if (focus_y >= (double)tiling->copied.begin && focus_y < (double)tiling->copied.end)
        focus_y = (double)tiling->mirror_sum + 1 - focus_y;
    double across = (double)place.x + place.width / 2.0 - (pass->focus->x - pass->origin.x) / pass->step;
    double down = (double)place.y + place.height / 2.0 - focus_y;
    return across * across + down * down;
}

static void list_tiles(Tiling *tiling, Rows rows, int side) {
    int64_t right = tiling->pass.x + tiling->pass.width;
    for (int64_t y = rows.begin; y < rows.end; y += side) {
        for (int64_t x = tiling->pass.x; x < right; x += side) {
            TilePlace place = {0, x, y, (int)MIN(side, right - x), (int)MIN(side, rows.end - y)};
            if (tiling->pass.focus) place.distance = distance_from_focus(tiling, place);
            tiling->places[tiling->place_count++] = place;
        }
    }
}

static void deliver_mirror_image(const Tiling *tiling, Tile *tile, int worker) {
    int64_t top = tiling->mirror_sum - (tile->field.y + tile->field.height - 1);
    Rows rows = {MAX(top, tiling->copied.begin), MIN(top + tile->field.height, tiling->copied.end)};
    if (rows.begin >= rows.end) return;
    field_mirror(&tile->field);
    FieldTile image = field_rows(&tile->field, (int)(rows.begin - top), (int)(rows.end - rows.begin));
    image.y = rows.begin;
    tiling->pass.sink(tiling->pass.context, &image, worker);
}

static Tile tile_at(const Tiling *tiling, int64_t index, int worker) {
    TilePlace place = tiling->places[index];
    Tile tile = {tiling->scene,
                 tiling->effort,
                 &tiling->pass,
                 (FieldTile){.x = place.x, .y = place.y, .width = place.width, .height = place.height},
                 .mirrored = tiling->mirrored,
                 .fills = tiling->fills,
                 .worker = worker,
                 .memory = &tiling->workers->memories[worker]};
    tile_attach(&tile);
    return tile;
}

static int samples_in(const Tiling *tiling, int width, int height) {
    return width * height * (channels_include(tiling->effort.channels, FIELD_SLOPES) ? SAMPLES_FOR_SLOPE : 1);
}

static void deliver(Tiling *tiling, Tile *tile, int worker) {
    tile_finish(tile);
    if (task_cancelled(tiling->task)) return;
    tiling->offload->computed += samples_in(tiling, tile->field.width, tile->field.height);
    tiling->pass.sink(tiling->pass.context, &tile->field, worker);
    deliver_mirror_image(tiling, tile, worker);
    task_report(tiling->task, "pixels", (double)++tiling->finished / (double)tiling->place_count);
}

static void sample_by_memo(void *context, const Scene *scene, Effort effort, Samples *samples, int worker) {
    const Tiling *tiling = context;
    memo_sample(tiling->pass.memo, scene, effort, samples, &tiling->workers->memories[worker].spare, worker);
}

static void render_tile(Tiling *tiling, int64_t index, int worker) {
    Tile tile = tile_at(tiling, index, worker);
    tile.sampler = tiling->pass.memo ? sample_by_memo : NULL;
    tile.sampler_context = tiling;
    if (tile.fills)
        contour_tile(&tile);
    else
        tile_request(&tile, 0, 0, tile.field.width, tile.field.height);
    deliver(tiling, &tile, worker);
}

// A tile of the card's is gone through twice: to list its samples, and to take their results.
static void list_samples(void *context, const Scene *scene, Effort effort, Samples *samples, int worker) {
    (void)scene, (void)effort, (void)worker;
    CardCursor *cursor = context;
    for (int i = 0; i < samples->size; i++) {
        samples->counts[i] = COUNT_DOUBTFUL;
        cursor->offload->samples[cursor->at++] = (CardSample){{samples->x[i], samples->y[i]}, .count = COUNT_DOUBTFUL};
    }
}

static void collect_samples(void *context, const Scene *scene, Effort effort, Samples *samples, int worker) {
    CardCursor *cursor = context;
    offload_collect(cursor->offload, cursor->offload->samples + cursor->at, scene, effort, samples, worker);
    cursor->at += samples->size;
}

static void request_whole(Tile *tile, Sampler *sampler, CardCursor *cursor) {
    tile->sampler = sampler;
    tile->sampler_context = cursor;
    tile_request(tile, 0, 0, tile->field.width, tile->field.height);
    tile_flush(tile);
}

static void collect_tile(void *context, int64_t index, int worker) {
    const CardRound *round = context;
    CardCursor cursor = {round->tiling->offload, round->starts[index]};
    Tile tile = tile_at(round->tiling, round->first + index, worker);
    request_whole(&tile, collect_samples, &cursor);
    deliver(round->tiling, &tile, worker);
}

// A card that shares takes about the part of what is left that it has had so far, so that neither waits long at the
// end. A software one takes its time from the CPU's own threads, so the slower it is, the less of its part it gets.
static int64_t fair_share(const Tiling *tiling, int64_t had) {
    enum { TILES_OF_TEST = 16, CHEAP_TILE_SHARE = 8 };
    const Offload *offload = tiling->offload;
    double taken = (double)tiling->taken, left = (double)tiling->place_count - taken, tested = offload->speed_share;
    if (offload->role == CARD_ALONE) return (int64_t)left;
    if (offload->use.card->software)
        return (int64_t)MAX(left * tested * tested, !had && left * tested >= CHEAP_TILE_SHARE);
    // A few points cost a real card little more than setting out does, so it is faster than they show.
    return (int64_t)MAX(left * ((double)had + MAX(tested * TILES_OF_TEST, 1)) / (taken + TILES_OF_TEST), 1);
}

static bool take_round(CardRound *round, int64_t had) {
    Tiling *tiling = round->tiling;
    int64_t wanted = CLAMP(fair_share(tiling, had), 0,
                           MIN(CARD_SAMPLES / samples_in(tiling, tiling->side, tiling->side), MOST_IN_ROUND));
    round->first = atomic_fetch_add(&tiling->taken, wanted);
    round->count = (int)CLAMP(tiling->place_count - round->first, 0, wanted);
    return round->count > 0;
}

// On the caller's thread, which is worker 0.
static void feed_card(Tiling *tiling) {
    Offload *offload = tiling->offload;
    bool pool_is_free = offload->role == CARD_ALONE;
    CardRound round = {.tiling = tiling};
    for (int64_t had = 0; offload->role != CARD_IDLE && !task_cancelled(tiling->task) && take_round(&round, had);
         had += round.count) {
        CardCursor cursor = {offload, 0};
        for (int i = 0; i < round.count; i++) {
            Tile tile = tile_at(tiling, round.first + i, 0);
            round.starts[i] = cursor.at;
            request_whole(&tile, list_samples, &cursor);
        }
        offload_run(offload, tiling->effort, cursor.at);
        if (task_cancelled(tiling->task)) return;
        if (pool_is_free) pool_run(tiling->workers->pool, round.count, collect_tile, &round);
        for (int i = 0; !pool_is_free && i < round.count; i++) collect_tile(&round, i, 0);
    }
}

static void take_tiles(void *context, int64_t job, int worker) {
    (void)job;
    Tiling *tiling = context;
    if (worker == 0) feed_card(tiling);
    for (int64_t index = 0; !task_cancelled(tiling->task) && (index = tiling->taken++) < tiling->place_count;)
        render_tile(tiling, index, worker);
}

static int side_for(const Tiling *tiling, int64_t wanted_tiles) {
    int side = TILE_SIDE;
    while (side > SMALLEST_TILE_SIDE && count_tiles(tiling, side) < wanted_tiles) side /= 2;
    return side;
}

// What is filled depends on the tiles, so those that may be depend on the picture alone. Others are as large as the
// threads allow, since the slowest samples of a small tile leave most lanes idle. In a small picture a lost speck
// shows, and the borders of its tiles would cost nearly as much as their insides.
static void choose_side(Tiling *tiling) {
    tiling->side = side_for(tiling, WANTED_TILES);
    if (tiling->effort.shortcuts && tiling->side > SMALLEST_TILE_SIDE)
        tiling->fills = tiling->scene->plan.fills & channels_fills(tiling->effort.channels);
    if (!tiling->fills && !tiling->pass.focus && tiling->offload->role == CARD_IDLE)
        tiling->side = side_for(tiling, (int64_t)TILES_A_THREAD * (pool_threads(tiling->workers->pool) - 1));
}

bool tiling_run(const Pass *pass, const Scene *scene, Effort effort, const Workers *workers, Offload *offload,
                Task *task, Error *error) {
    if (pass->width <= 0 || pass->height <= 0) return true;
    Tiling tiling = {.pass = *pass,
                     .scene = scene,
                     .effort = effort,
                     .workers = workers,
                     .offload = offload,
                     .task = task,
                     .mirrored = is_mirrored(scene, effort.channels)};
    if (pass->step == 0) tiling.pass.step = 1;
    find_mirror(&tiling);
    choose_side(&tiling);
    int side = tiling.side;
    tiling.places = malloc((size_t)count_tiles(&tiling, side) * sizeof(TilePlace));
    if (!tiling.places) return FAIL_MEMORY(error);
    list_tiles(&tiling, (Rows){pass->y, tiling.copied.begin}, side);
    list_tiles(&tiling, (Rows){tiling.copied.end, pass->y + pass->height}, side);
    if (pass->focus) qsort(tiling.places, (size_t)tiling.place_count, sizeof(TilePlace), by_leading_double);
    task_report(task, "pixels", 0);
    if (offload->role == CARD_ALONE) feed_card(&tiling);
    pool_run(workers->pool, CLAMP(tiling.place_count - tiling.taken, 0, pool_threads(workers->pool)), take_tiles,
             &tiling);
    free(tiling.places);
    return task_may_continue(task, error);
}
