#include <inttypes.h>

#include "base/clock.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/watcher.h"
#include "color/painter.h"
#include "platform/threads.h"

// For a job that had no renderer of its own, what one would have chosen.
// Also of a job that rendered nothing.
static Engine engine_of(const Job *job, RenderPlan plan) {
    const Location *view = &job->arguments.view;
    Engine engine = job->arguments.render.engine;
    if (plan.precision != PRECISION_AUTO && plan.card == CARD_IDLE) return (Engine){plan.precision, DEVICE_CPU};
    engine.precision = precision_for(engine.precision, view, view_channels(view));
    return engine;
}

static RenderPlan plan_of(const Job *job) {
    RenderOptions options = job->arguments.render;
    const Location *view = &job->arguments.view;
    RenderPlan plan = job->renderer ? renderer_plan(job->renderer) : (RenderPlan){.limit = view->iterations};
    if (job->stored) plan.limit = exr_reader_layout(job->stored)->limit;
    if (plan.isa == ISA_AUTO) plan.isa = options.isa == ISA_AUTO ? isa_best() : options.isa;
    if (plan.threads == 0) plan.threads = usable_threads(options.threads);
    return plan;
}

static void print_stats(const Job *job, double seconds) {
    RenderPlan plan = plan_of(job);
    char line[256];
    snprintf(line, sizeof line,
             "{\"engine\": \"%s\", \"isa\": \"%s\", \"threads\": %d, \"seconds\": %.6f, \"iterations\": %" PRId64
             ", \"reference_steps\": %" PRId64 ", \"gpu_share\": %.6f, \"work\": %" PRIu64 "}",
             engine_name(engine_of(job, plan)), isa_name(plan.isa), plan.threads, seconds, plan.limit,
             plan.reference_steps, job->gpu ? renderer_card_share(job->renderer) : 0,
             job->renderer ? renderer_work(job->renderer) : 0);
    console_line(line);
}

static bool answer(Job *job, Request request, char **words, Error *error) {
    if (request == REQUEST_HELP) return job_print(job, help_text(job->command), error);
    if (request == REQUEST_VERSION) return job_print(job, strdup("mandelscope " MANDELSCOPE_VERSION "\n"), error);
    if (!arguments_read(job, words, error)) return false;
    if (job->arguments.unstretch &&
        !solver_for(&job->arguments.view)->unstretch(&job->arguments.view, job->task, error))
        return false;
    return job->command->run(job, error);
}

static bool run(char **words, Error *error) {
    double start = clock_seconds();
    Watcher watcher;
    Job job = {.task = &watcher.task};
    Request request = arguments_choose_command(&job, words);
    if (!watcher_start(&watcher, job.command->interactive, error)) return false;
    location_init(&job.arguments.view);
    location_init(&job.arguments.start);
    bool done = answer(&job, request, words, error);
    watcher_stop(&watcher);
    if (!done) task_may_continue(job.task, error); // Ctrl+C also ends whoever reads our pipe, and is the true cause
    if (done && job.arguments.stats) print_stats(&job, clock_seconds() - start);
    if (job.renderer) renderer_destroy(job.renderer);
    gpu_close(job.gpu);
    exr_reader_close(job.stored);
    location_clear(&job.arguments.view);
    location_clear(&job.arguments.start);
    tour_clear(&job.arguments.tour);
    return done;
}

int main(int count, char **words) {
    Error error = {0};
    if (run(process_start(count, words), &error)) return STATUS_OK;
    console_fail(error.message);
    return error.status;
}
