#include "app/work/producer.h"

#include <stdlib.h>

#include "app/work/coverage.h"
#include "app/work/prompt_card.h"
#include "base/clock.h"
#include "base/order.h"
#include "color/painter.h"
#include "render/memo.h"
#include "solve/typed/hint.h"

struct Producer {
    Renderer *renderer;
    CardUse card_use;
    atomic_bool gpu_helps;
    Updates *updates;
    double sample_seconds;
    int level;
    Location view;
    int escaped; // of the survey
    Memo *memo;  // of one level, while the limit rises
    int memo_level;
    pthread_mutex_t lock; // between the threads that deliver tiles, for `coverage`, `done` and `starved`
    Coverage coverage;
    int64_t done, total;
    bool starved;                                // of memory for a tile
    _Atomic double fraction;                     // of the samples
    _Atomic double started_at, expected_seconds; // the latter by the level before, which was spread over the same frame
};

typedef struct {
    double distance; // from the focus
    Box box;
} RankedBox;

static void complain(void *updates, const Error *cause) {
    updates_push_error(updates, UPDATE_SHADER_FAILURE, cause);
}

static bool take_card(Producer *producer, Engine chosen, Error *error) {
    producer->card_use = (CardUse){prompt_card_create(error), chosen.device == DEVICE_GPU ? CARD_ALONE : CARD_IDLE,
                                   complain, producer->updates};
    return producer->card_use.card != NULL;
}

Producer *producer_create(const RenderOptions *options, Updates *updates, Error *error) {
    Producer *producer = calloc(1, sizeof *producer);
    if (!producer) return (void)FAIL_MEMORY(error), NULL;
    producer->updates = updates;
    producer->sample_seconds = INFINITY;
    pthread_mutex_init(&producer->lock, NULL);
    location_init(&producer->view);
    coverage_init(&producer->coverage);
    producer->renderer = renderer_create(options, error);
    if (producer->renderer &&
        (options->engine.precision != PRECISION_AUTO || take_card(producer, options->engine, error)))
        return producer;
    producer_destroy(producer);
    return NULL;
}

void producer_destroy(Producer *producer) {
    if (!producer) return;
    prompt_card_destroy(producer->card_use.card);
    if (producer->renderer) renderer_destroy(producer->renderer);
    memo_destroy(producer->memo);
    location_clear(&producer->view);
    coverage_clear(&producer->coverage);
    pthread_mutex_destroy(&producer->lock);
    free(producer);
}

void producer_let_gpu_help(Producer *producer, bool helps) {
    producer->gpu_helps = helps;
}

bool producer_gpu_can_help(const Producer *producer) {
    const CardUse *use = &producer->card_use;
    return use->card && !use->card->software && use->at_depth == CARD_IDLE;
}

bool producer_gpu_has_got_ready(Producer *producer) {
    return producer->card_use.card && prompt_card_take_news(producer->card_use.card);
}

static CardUse card_use_now(const Producer *producer) {
    CardUse use = producer->card_use;
    if (producer->gpu_helps && use.at_depth == CARD_IDLE) use.at_depth = CARD_SHARING;
    return use;
}

static void drop_memo(Producer *producer) {
    memo_destroy(producer->memo);
    producer->memo = NULL;
}

static bool is_blank(const Survey *survey) {
    return survey->escaped < SURVEY_SAMPLES / 100 ||
           survey->smooth_counts[survey->escaped - 1] - survey->smooth_counts[0] <= 1;
}

static bool announce(Producer *producer, bool deepens, Task *task, Error *error) {
    const Location *view = &producer->view;
    const Survey *survey = renderer_survey(producer->renderer, task, error);
    if (!survey) return false;
    Update *update = update_create(UPDATE_VIEW, sizeof(ViewUpdate));
    if (!update) return FAIL_MEMORY(error);

    RenderPlan plan = renderer_plan(producer->renderer);
    bool on_card = plan.card == CARD_ALONE || plan.card == CARD_LEADING;
    Engine engine = {plan.precision, on_card ? DEVICE_GPU : DEVICE_CPU};
    producer->escaped = survey->escaped;
    coverage_aim(&producer->coverage, view, view_channels(view), plan.limit);
    *update->view = (ViewUpdate){.framing = producer->coverage.framing,
                                 .engine = engine,
                                 .limit_state = plan.limit_state,
                                 .deepens = deepens,
                                 .helped = plan.card == CARD_SHARING,
                                 .hint = is_blank(survey) ? typed_hint(view, survey->escaped == 0) : NULL,
                                 .survey = *survey};
    location_init(&update->view->view);
    location_copy(&update->view->view, view);
    updates_push(producer->updates, update);
    return true;
}

// A pan keeps its chart's limit while the search goes on, so that nothing that is coloured turns black.
bool producer_begin(Producer *producer, const Location *view, Task *task, Error *error) {
    location_copy(&producer->view, view);
    drop_memo(producer);
    producer->fraction = 0;
    if (producer->card_use.card) prompt_card_drop_news(producer->card_use.card);
    renderer_use_card(producer->renderer, card_use_now(producer));
    return renderer_prepare_soon(producer->renderer, view, view_channels(view),
                                 coverage_limit_for(&producer->coverage, view), task, error) &&
           announce(producer, false, task, error);
}

bool producer_is_deepening(const Producer *producer) {
    return renderer_plan(producer->renderer).limit_state == LIMIT_RISING;
}

bool producer_is_mostly_undecided(const Producer *producer) {
    return producer->escaped <= FEW;
}

bool producer_deepen(Producer *producer, Task *task, Error *error) {
    Precision before = renderer_plan(producer->renderer).precision;
    if (!renderer_deepen(producer->renderer, task, error)) return false;
    RenderPlan plan = renderer_plan(producer->renderer);
    Framing old = producer->coverage.framing;
    bool announced = announce(producer, true, task, error);
    if (plan.precision != before || plan.limit < old.limit || producer->coverage.framing.id != old.id)
        drop_memo(producer);
    return announced;
}

void producer_forget(Producer *producer) {
    producer->coverage.forgotten = true;
}

static bool has_inside(const FieldTile *tile) {
    for (int i = 0; i < tile->width * tile->height; i++)
        if (tile->counts[i] == COUNT_INSIDE) return true;
    return false;
}

static void deliver(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    Producer *producer = context;
    Channels channels = producer->coverage.framing.channels;
    int area = tile->width * tile->height;
    Box samples = {(int)tile->x, (int)tile->y, (int)tile->x + tile->width, (int)tile->y + tile->height};
    bool capped = has_inside(tile);
    size_t texel_bytes = sizeof(float) * TEXEL_FLOATS * area * page_count(channels);
    Update *update = update_create(UPDATE_TILE, sizeof(TileUpdate) + texel_bytes);
    if (update) {
        *update->tile = (TileUpdate){producer->level, samples};
        tile_pack(tile, channels, update->tile->texels);
        updates_push(producer->updates, update);
    }
    pthread_mutex_lock(&producer->lock);
    if (update) coverage_add(&producer->coverage, producer->level, samples, capped);
    producer->starved |= !update;
    producer->done += area;
    producer->fraction = (double)producer->done / (double)producer->total;
    pthread_mutex_unlock(&producer->lock);
}

static Pass pass_over(Pass pass, Box box) {
    pass.x = box.x1;
    pass.y = box.y1;
    pass.width = box.x2 - box.x1;
    pass.height = box.y2 - box.y1;
    return pass;
}

static bool compute_box(Producer *producer, Pass pass, Box box, Task *task, Error *error) {
    pass = pass_over(pass, box);
    return renderer_run(producer->renderer, &pass, task, error);
}

static Memo *memo_for(Producer *producer, Pass pass) {
    int level = producer->level;
    if (level > LEVEL_PIXELS) return NULL;
    if (level != producer->memo_level) drop_memo(producer);
    producer->memo_level = level;
    if (!producer->memo && producer_is_deepening(producer)) {
        pass = pass_over(pass, level_cells(level, producer->coverage.framing.frame));
        producer->memo = memo_create(&pass, producer->coverage.framing.channels);
    }
    return producer->memo;
}

static bool compute_region(Producer *producer, const Region *region, Position focus, Task *task, Error *error) {
    int level = producer->level, count = region->count;
    Box frame = producer->coverage.framing.frame;
    Pass pass = {.step = (double)level_cell_pixels(level) / level_cell_samples(level, producer->coverage.view.samples),
                 .origin = {-frame.x1, -frame.y1},
                 .focus = &focus,
                 .sink = deliver,
                 .context = producer};
    pass.memo = memo_for(producer, pass);
    const Box *boxes = region->boxes;
    RankedBox *ranked = calloc(count, sizeof *ranked);
    if (!ranked) return FAIL_MEMORY(error);
    double x = (focus.x + frame.x1) / pass.step, y = (focus.y + frame.y1) / pass.step;
    for (int i = 0; i < count; i++)
        ranked[i] = (RankedBox){hypot(x - CLAMP(x, boxes[i].x1, boxes[i].x2), y - CLAMP(y, boxes[i].y1, boxes[i].y2)),
                                boxes[i]};
    qsort(ranked, count, sizeof *ranked, by_leading_double);
    int done = 0;
    while (done < count && compute_box(producer, pass, ranked[done].box, task, error)) done++;
    free(ranked);
    return done == count && (!producer->starved || FAIL_MEMORY(error));
}

// A short run's time is mostly overhead, so it can only show that samples are cheaper than was thought.
static void learn_cost(Producer *producer, double seconds) {
    const double telling_seconds = 0.008;
    double each = seconds / (double)MAX(producer->done, 1);
    producer->sample_seconds = seconds > telling_seconds ? each : MIN(each, producer->sample_seconds);
}

bool producer_fill(Producer *producer, int level, Position focus, Task *task, Error *error) {
    Region missing = coverage_missing(&producer->coverage, level);
    producer->level = level;
    producer->total = region_area(&missing);
    producer->done = 0;
    producer->fraction = 0;
    producer->starved = missing.failed;
    double start = clock_seconds();
    producer->started_at = start;
    producer->expected_seconds =
        isfinite(producer->sample_seconds) ? producer->sample_seconds * (double)producer->total : 0;
    bool filled = (producer->total == 0 && !missing.failed) || compute_region(producer, &missing, focus, task, error);
    if (filled && producer->total > 0 && level < LEVEL_SURROUND) learn_cost(producer, clock_seconds() - start);
    region_clear(&missing);
    return filled;
}

int producer_level_within(Producer *producer, int least, double seconds) {
    int level = LEVEL_PIXELS;
    for (; level > least; level--) {
        Region missing = coverage_missing(&producer->coverage, level);
        double area = (double)region_area(&missing);
        region_clear(&missing);
        if (area == 0 || area * producer->sample_seconds <= seconds) break;
    }
    return level;
}

// The tiles by the focus come first and are often the dearest, so their pace is no guide to the rest.
double producer_fraction(const Producer *producer) {
    double spent = clock_seconds() - producer->started_at, share = producer->fraction;
    return share > 0 ? spent / (spent + (1 - share) * fmax(producer->expected_seconds, spent)) : 0;
}
