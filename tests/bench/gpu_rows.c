#include "gpu_rows.h"

#ifdef MANDELSCOPE_WINDOW
#include <stdio.h>
#include <stdlib.h>

#include "gl/objects.h"
#include "gl/offscreen.h"
#include "gl/shader_engine.h"
#include "platform/memory.h"
#include "solve/steps/steps.h"
#include "timing.h"

struct GpuBench {
    Offscreen offscreen;
    Card *card;
};

// The CPU's perturbation in a card's place, so that it too computes every pixel.
typedef struct {
    Card card;
    const Scene *scene;
    Samples *batch;
    SweepWork work;
    int64_t samples;
} Counter;

GpuBench *gpu_bench_open(void) {
    Error error = {.message = "out of memory"};
    GpuBench *bench = calloc(1, sizeof *bench);
    if (bench && offscreen_open(&bench->offscreen, &error)) bench->card = shader_engine_create(&error);
    if (bench && bench->card) {
        printf("\nGPU: %s, with %s%s\n", glGetString(GL_RENDERER),
               shader_engine_has_doubles(bench->card) ? "doubles" : "pairs of floats",
               bench->card->software ? "; this is software, so its times say nothing of a card" : "");
        return bench;
    }
    printf("\nGPU: none (%s)\n", error.message);
    gpu_bench_close(bench);
    return NULL;
}

void gpu_bench_close(GpuBench *bench) {
    if (!bench) return;
    shader_engine_destroy(bench->card);
    offscreen_close(&bench->offscreen);
    free(bench);
}

static bool load_counter(Card *card, const CardScene *scene, bool new_orbits, Error *error) {
    (void)new_orbits, (void)error;
    ((Counter *)card)->scene = scene->scene;
    return true;
}

// It vouches for nothing, so the renderer's results stay its own.
static bool run_counter(Card *card, CardPrecision precision, Effort effort, CardSample *samples, int count,
                        Error *error) {
    (void)error;
    Counter *counter = (Counter *)card;
    Samples *batch = counter->batch;
    for (int done = 0; precision == CARD_LONG_FLOATS && done < count; done += BATCH_SAMPLES) {
        batch->size = MIN(count - done, BATCH_SAMPLES);
        for (int i = 0; i < batch->size; i++) {
            batch->x[i] = samples[done + i].at.x;
            batch->y[i] = samples[done + i].at.y;
        }
        counter->samples += batch->size;
        SweepWork before = steps_work(counter->scene, 0);
        scene_sample(counter->scene, effort, batch, 0);
        SweepWork after = steps_work(counter->scene, 0);
        counter->work.steps += after.steps - before.steps;
        counter->work.leaps += after.leaps - before.leaps;
        counter->work.fetches += after.fetches - before.fetches;
    }
    return true;
}

static void report_cpu_work(const Location *view) {
    Counter counter = {{.load = load_counter, .run = run_counter}, .batch = large_alloc(sizeof(Samples))};
    if (!counter.batch) stop(&(Error){STATUS_FAILED, "out of memory"});
    const SweepWork *work = &counter.work;
    time_view(view, (RenderOptions){.engine.precision = PRECISION_PERTURB},
              (CardUse){&counter.card, .at_depth = CARD_ALONE}, 1);
    double each = 1 / (double)MAX(counter.samples, 1);
    printf("  a sample on the CPU: %8.1f steps %6.1f BLAs %8.1f fetches\n", (double)work->steps * each,
           (double)work->leaps * each, (double)work->fetches * each);
    large_free(counter.batch);
}

static void report_card_work(ShaderWork before, ShaderWork after, Timing timing) {
    double each = 1 / (double)MAX(after.samples[CARD_FLOATS] - before.samples[CARD_FLOATS],
                                  after.samples[CARD_LONG_FLOATS] - before.samples[CARD_LONG_FLOATS]);
    printf("  a sample on the GPU: %8.1f steps %6.1f BLAs %8.1f fetches %5.1f draws; %.1f%% past floats, %.2f%% to the "
           "CPU\n",
           (double)(after.steps - before.steps) * each, (double)(after.leaps - before.leaps) * each,
           (double)(after.fetches - before.fetches) * each, (double)(after.sample_draws - before.sample_draws) * each,
           100 * (double)(after.samples[CARD_LONG_FLOATS] - before.samples[CARD_LONG_FLOATS]) * each,
           100 * (1 - timing.card_share));
}

static void say_why(void *context, const Error *cause) {
    (void)context;
    printf("  the CPU takes over: %s\n", cause->message);
}

void gpu_bench_report(GpuBench *bench, const Location *view) {
    enum { RUNS = 2 }; // the first also compiles the shaders
    ShaderWork before = shader_engine_work(bench->card);
    Timing alone = time_view(view, (RenderOptions){0}, (CardUse){bench->card, CARD_ALONE, .complain = say_why}, RUNS);
    ShaderWork after = shader_engine_work(bench->card);
    printf("  on the GPU: %.3f s\n", alone.total);
    if (alone.plan.precision == PRECISION_FLOAT || alone.plan.card == CARD_IDLE) return;
    if (!bench->card->software) {
        Timing both =
            time_view(view, (RenderOptions){0}, (CardUse){bench->card, CARD_SHARING, .complain = say_why}, RUNS);
        printf("  on both: %.3f s, %.0f%% by the GPU\n", both.total, 100 * both.card_share);
    }
    report_card_work(before, after, alone);
    report_cpu_work(view);
}
#else
GpuBench *gpu_bench_open(void) {
    return NULL;
}

void gpu_bench_close(GpuBench *bench) {
    (void)bench;
}

void gpu_bench_report(GpuBench *bench, const Location *view) {
    (void)bench, (void)view;
}
#endif
