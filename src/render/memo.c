#include "render/memo.h"

#include <stdlib.h>

#include "render/tile.h"

static const size_t most_bytes = (size_t)512 << 20;

// Zeros stand for a sample that has not been computed, and their pages cost nothing.
struct Memo {
    Pass grid;
    Channels channels;
    int depth, width; // the samples for each of the grid's, and the values of each
    int64_t *counts;
    double *values;
    Checkpoint *checkpoints;
};

Memo *memo_create(const Pass *pass, Channels channels) {
    int depth = channels_include(channels, FIELD_SLOPES) ? SAMPLES_FOR_SLOPE : 1, width = __builtin_popcount(channels);
    size_t size = (size_t)pass->width * (size_t)pass->height * (size_t)depth;
    bool fits = size * (sizeof(int64_t) + (size_t)width * sizeof(double) + sizeof(Checkpoint)) <= most_bytes;
    Memo *memo = fits ? malloc(sizeof *memo) : NULL;
    if (!memo) return NULL;
    *memo = (Memo){*pass,
                   channels,
                   depth,
                   width,
                   calloc(size, sizeof(int64_t)),
                   calloc(size * (size_t)width + 1, sizeof(double)),
                   calloc(size, sizeof(Checkpoint))};
    if (memo->counts && memo->values && memo->checkpoints) return memo;
    memo_destroy(memo);
    return NULL;
}

void memo_destroy(Memo *memo) {
    if (!memo) return;
    free(memo->counts);
    free(memo->values);
    free(memo->checkpoints);
    free(memo);
}

// Those for slopes follow the grid's own in the same order.
static size_t index_of(const Memo *memo, const Samples *samples, int i) {
    const Pass *grid = &memo->grid;
    int own = samples->size / memo->depth;
    int64_t x = (int64_t)floor((samples->x[i % own] - grid->origin.x) / grid->step) - grid->x;
    int64_t y = (int64_t)floor((samples->y[i % own] - grid->origin.y) / grid->step) - grid->y;
    return (size_t)((y * grid->width + x) * memo->depth + i / own);
}

static bool is_decided(int64_t count) {
    return count != 0 && count != COUNT_AT_LIMIT;
}

static void remember(Memo *memo, size_t index, const Samples *from, int i) {
    double *value = memo->values + index * (size_t)memo->width;
    memo->counts[index] = from->counts[i];
    FOR_EACH_CHANNEL (channel, memo->channels) *value++ = from->values[channel][i];
    if (from->counts[i] == COUNT_AT_LIMIT) memo->checkpoints[index] = from->checkpoints[i];
}

static void recall(const Memo *memo, size_t index, Samples *to, int i) {
    const double *value = memo->values + index * (size_t)memo->width;
    to->counts[i] = memo->counts[index];
    FOR_EACH_CHANNEL (channel, memo->channels) to->values[channel][i] = *value++;
}

void memo_sample(Memo *memo, const Scene *scene, Effort effort, Samples *samples, Samples *spare, int worker) {
    size_t indices[BATCH_SAMPLES];
    int size = samples->size, own = size - effort.slope_samples;
    spare->size = effort.slope_samples = 0;
    for (int i = 0; i < size; i++) {
        size_t index = indices[i] = index_of(memo, samples, i);
        if (is_decided(memo->counts[index])) continue;
        effort.slope_samples += i >= own;
        spare->x[spare->size] = samples->x[i];
        spare->y[spare->size] = samples->y[i];
        spare->checkpoints[spare->size++] = memo->counts[index] ? memo->checkpoints[index] : (Checkpoint){0};
    }
    effort.resumes = true;
    if (spare->size) scene_sample(scene, effort, spare, worker);
    bool is_rubbish = task_cancelled(effort.task);
    for (int i = 0, next = 0; i < size; i++) {
        size_t index = indices[i];
        if (!is_rubbish && !is_decided(memo->counts[index])) remember(memo, index, spare, next++);
        recall(memo, index, samples, i);
    }
}
