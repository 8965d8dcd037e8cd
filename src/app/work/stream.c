#include "app/work/stream.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "app/work/background_job.h"
#include "app/work/producer.h"
#include "base/clock.h"
#include "gl/context.h"
#include "platform/threads.h"

static const double preview_seconds = 0.04; // for the first level after the base; each later one gets four times more
static const double patience_seconds = 0.1; // how long work that has been overtaken may go on for its preview
// The surround may hold far dearer points than the view does, so it gets only a share of the time, or a moment.
static const double surround_share = 0.25, hasty_surround_seconds = 0.03, leisurely_surround_seconds = 0.3;
static const double rest_seconds = 0.2; // antialiasing waits this long for the next move

struct Stream {
    RenderOptions options;
    GLFWwindow *context; // the shader's
    Producer *producer;
    Updates updates;
    BackgroundJob thread;
    pthread_mutex_t lock; // for all below
    pthread_cond_t changed;
    Location wanted, running;
    Position focus;
    int finest_wanted, finest; // the last level before antialiasing
    bool ever_wanted, pending, working, stopped, closing;
    bool forget_wanted, forget, widening; // the last says that the running view is wider than the one before
    Task task, surround_task;
    bool open_ended;                 // a finer level or a higher limit may follow
    atomic_bool deepening;           // the limit is rising, and the level that is there follows
    double surround_until;           // 0 while something else is computed
    int level;                       // -1 while preparing
    double started_at, previewed_at; // the latter is when the preview was, or should be, ready
};

// Notes that a level begins, unless another view is waiting and this one has its preview.
static bool enter_level(Stream *stream, int level, double previewed_at, Position *focus) {
    pthread_mutex_lock(&stream->lock);
    if (level == LEVEL_FINE && !stream->pending && !stream->closing)
        condition_wait_for(&stream->changed, &stream->lock, rest_seconds);
    bool wanted = !stream->pending || previewed_at > 0;
    if (level < LEVEL_SURROUND) stream->level = level;
    stream->previewed_at = previewed_at;
    if (level < LEVEL_SURROUND) stream->open_ended = level < stream->finest || producer_is_deepening(stream->producer);
    *focus = stream->focus;
    pthread_mutex_unlock(&stream->lock);
    return wanted;
}

static bool fill(Stream *stream, int level, double previewed_at, Error *error) {
    Position focus;
    if (!enter_level(stream, level, previewed_at, &focus)) return FAIL(error, STATUS_CANCELLED, "overtaken");
    return producer_fill(stream->producer, level, focus, &stream->task, error);
}

static void time_surround(Stream *stream, double until) {
    pthread_mutex_lock(&stream->lock);
    stream->surround_until = until;
    stream->surround_task.cancelled = false;
    pthread_mutex_unlock(&stream->lock);
}

// Whatever goes wrong here, the view's own levels go on, and report it if it is theirs too.
static void fill_surround(Stream *stream, double least_seconds, double previewed_at) {
    Position focus;
    Error ignored;
    double now = clock_seconds();
    time_surround(stream, now + fmax(least_seconds, surround_share * (now - stream->started_at)));
    for (int level = LEVEL_SURROUND; level < LEVELS && enter_level(stream, level, previewed_at, &focus); level++)
        if (!producer_fill(stream->producer, level, focus, &stream->surround_task, &ignored)) break;
    time_surround(stream, 0);
}

// Gives the picture that is there the next limit.
static bool deepen(Stream *stream, int level, Error *error) {
    Position focus;
    stream->deepening = true;
    if (!enter_level(stream, level, 0, &focus)) return FAIL(error, STATUS_CANCELLED, "overtaken");
    return producer_deepen(stream->producer, &stream->task, error) && fill(stream, level, 0, error);
}

// A picture that has something to show is sharpened before it is deepened, as far as that takes only moments.
static bool should_deepen(const Stream *stream, int level) {
    const double longest_sharpening_seconds = 3;
    return producer_is_deepening(stream->producer) &&
           (level >= stream->finest ||
            (level > LEVEL_BASE &&
             (producer_is_mostly_undecided(stream->producer) ||
              producer_level_within(stream->producer, level, longest_sharpening_seconds) == level)));
}

static bool compute_view(Stream *stream, Error *error) {
    Producer *producer = stream->producer;
    if (stream->forget) producer_forget(producer);
    if (!producer_begin(producer, &stream->running, &stream->task, error) || !fill(stream, LEVEL_BASE, INFINITY, error))
        return false;
    if (stream->widening) fill_surround(stream, hasty_surround_seconds, clock_seconds() + patience_seconds);
    double seconds = preview_seconds, previewed_at = clock_seconds() + patience_seconds;
    for (int level = LEVEL_BASE; level < stream->finest || producer_is_deepening(producer); previewed_at = 0) {
        if (should_deepen(stream, level)) {
            if (!deepen(stream, level, error)) return false;
            // The base shows wherever nothing finer is held.
            if (!producer_is_deepening(producer) && !fill(stream, LEVEL_BASE, 0, error)) return false;
        } else {
            stream->deepening = false;
            level = MIN(producer_level_within(producer, level + 1, seconds), stream->finest);
            seconds *= 4;
            if (!fill(stream, level, previewed_at, error)) return false;
        }
        bool is_last = level == stream->finest && !producer_is_deepening(producer);
        if (is_last || (level >= stream->finest - 1 && !stream->deepening))
            fill_surround(stream, is_last ? leisurely_surround_seconds : hasty_surround_seconds, 0);
    }
    stream->deepening = false;
    return stream->running.samples == 1 || fill(stream, LEVEL_FINE, 0, error);
}

static bool take_view(Stream *stream) {
    pthread_mutex_lock(&stream->lock);
    stream->working = false;
    if (!stream->pending) glfwPostEmptyEvent();
    while (!stream->pending && !stream->closing) pthread_cond_wait(&stream->changed, &stream->lock);
    bool working = stream->working = !stream->closing;
    stream->widening = views_doublings(&stream->running, &stream->wanted) < 0 &&
                       location_same_fractal(&stream->running, &stream->wanted);
    location_copy(&stream->running, &stream->wanted);
    stream->finest = stream->finest_wanted;
    stream->forget = stream->forget_wanted;
    stream->forget_wanted = false;
    stream->pending = stream->stopped = false;
    stream->task.cancelled = false;
    task_report(&stream->task, NULL, 0);
    stream->level = -1;
    stream->deepening = false;
    stream->started_at = clock_seconds();
    stream->previewed_at = INFINITY;
    pthread_mutex_unlock(&stream->lock);
    return working;
}

static void report_failure(Stream *stream, const Error *error) {
    pthread_mutex_lock(&stream->lock);
    stream->stopped = true;
    pthread_mutex_unlock(&stream->lock);
    updates_push_error(&stream->updates, UPDATE_FAILURE, error);
}

static bool serve(void *context, Task *task, Error *error) {
    (void)task;
    Stream *stream = context;
    glfwMakeContextCurrent(stream->context);
    while (take_view(stream))
        if (!compute_view(stream, error) && error->status != STATUS_CANCELLED) report_failure(stream, error);
    glfwMakeContextCurrent(NULL);
    return true;
}

// A job, so that the renderer's threads give way to the window too.
static bool set_up(void *context, Task *task, Error *error) {
    (void)task;
    Stream *stream = context;
    glfwMakeContextCurrent(stream->context);
    stream->producer = producer_create(&stream->options, &stream->updates, error);
    glfwMakeContextCurrent(NULL);
    return stream->producer != NULL;
}

static bool start(Stream *stream, Error *error) {
    stream->context = context_open_another(error);
    if (!stream->context || !background_job_start(&stream->thread, set_up, stream, NULL, error)) return false;
    background_job_wait(&stream->thread);
    if (!stream->thread.succeeded) *error = stream->thread.error;
    return stream->thread.succeeded && background_job_start(&stream->thread, serve, stream, NULL, error);
}

Stream *stream_create(const RenderOptions *options, Error *error) {
    Stream *stream = calloc(1, sizeof *stream);
    if (!stream) return (void)FAIL_MEMORY(error), NULL;
    stream->options = *options;
    stream->surround_task.parent = &stream->task;
    updates_init(&stream->updates);
    location_init(&stream->wanted);
    location_init(&stream->running);
    pthread_mutex_init(&stream->lock, NULL);
    pthread_cond_init(&stream->changed, NULL);
    if (start(stream, error)) return stream;
    stream_destroy(stream);
    return NULL;
}

void stream_destroy(Stream *stream) {
    if (!stream) return;
    pthread_mutex_lock(&stream->lock);
    stream->closing = true;
    task_cancel(&stream->task);
    pthread_cond_signal(&stream->changed);
    pthread_mutex_unlock(&stream->lock);
    background_job_wait(&stream->thread);
    producer_destroy(stream->producer);
    if (stream->context) glfwDestroyWindow(stream->context);
    updates_clear(&stream->updates);
    location_clear(&stream->wanted);
    location_clear(&stream->running);
    pthread_cond_destroy(&stream->changed);
    pthread_mutex_destroy(&stream->lock);
    free(stream);
}

Updates *stream_updates(Stream *stream) {
    return &stream->updates;
}

// Whether the orbit or the preview of one is likely to be of use to the other.
static bool nearby(const Location *a, const Location *b) {
    enum { DOUBLINGS = 16, FRAMES = 32 };
    if (!location_same_fractal(a, b) || a->iterations != b->iterations) return false;
    double deeper = views_doublings(a, b);
    const Location *wide = deeper > 0 ? a : b, *narrow = deeper > 0 ? b : a;
    Position centre = view_position(wide, &narrow->centre);
    return fabs(deeper) < DOUBLINGS + wide_log2(wide->zoom) / 4 && hypot(centre.x, centre.y) < FRAMES * wide->height;
}

static bool worth_finishing(const Stream *stream) {
    double now = clock_seconds();
    return now < stream->previewed_at &&
           (now < stream->started_at + patience_seconds || nearby(&stream->running, &stream->wanted));
}

// A finished field keeps the channels that a new look has no use for, so a layer goes off and on again at no cost.
static bool is_wanted_already(const Stream *stream, const Location *view) {
    bool busy = stream->pending || stream->working || stream->stopped;
    return stream->ever_wanted && (busy ? views_same_field : view_field_serves)(&stream->wanted, view);
}

void stream_want(Stream *stream, const Location *view, int finest_level, Position focus) {
    pthread_mutex_lock(&stream->lock);
    stream->focus = focus;
    if (!is_wanted_already(stream, view) || finest_level != stream->finest_wanted ||
        (!stream->stopped && producer_gpu_has_got_ready(stream->producer))) {
        stream->finest_wanted = finest_level;
        location_copy(&stream->wanted, view);
        stream->pending = stream->ever_wanted = true;
        pthread_cond_signal(&stream->changed);
    }
    if (stream->pending && stream->working && !worth_finishing(stream)) task_cancel(&stream->task);
    if (stream->surround_until > 0 && clock_seconds() > stream->surround_until) task_cancel(&stream->surround_task);
    pthread_mutex_unlock(&stream->lock);
}

void stream_stop(Stream *stream) {
    pthread_mutex_lock(&stream->lock);
    stream->stopped |= stream->pending || stream->working;
    stream->pending = false;
    task_cancel(&stream->task);
    pthread_mutex_unlock(&stream->lock);
}

void stream_resume(Stream *stream) {
    pthread_mutex_lock(&stream->lock);
    stream->pending = true;
    pthread_cond_signal(&stream->changed);
    pthread_mutex_unlock(&stream->lock);
}

void stream_let_gpu_help(Stream *stream, bool helps) {
    producer_let_gpu_help(stream->producer, helps);
}

bool stream_gpu_can_help(const Stream *stream) {
    return producer_gpu_can_help(stream->producer);
}

void stream_start_over(Stream *stream) {
    pthread_mutex_lock(&stream->lock);
    stream->forget_wanted = stream->pending = true;
    task_cancel(&stream->task);
    pthread_cond_signal(&stream->changed);
    pthread_mutex_unlock(&stream->lock);
}

static void describe_work(const Stream *stream, StreamProgress *progress) {
    const char *stage = stream->task.stage;
    double fraction = stream->surround_until > 0 ? 1 : producer_fraction(stream->producer);
    progress->preparing = stream->working && stream->level < 0;
    progress->open_ended = stream->open_ended;
    if (progress->preparing && stage) {
        progress->stage = stage;
        progress->fraction = stream->task.fraction;
    } else if (stream->deepening && !stream->pending) {
        progress->stage = "deepening";
        progress->fraction = fraction;
    } else if (stream->level == LEVEL_FINE && !stream->pending) {
        progress->stage = "refining";
        progress->fraction = fraction;
    } else {
        progress->stage = stream->open_ended ? "previewing" : "rendering";
        progress->fraction = stream->pending ? 0 : fraction;
    }
}

StreamProgress stream_progress(Stream *stream) {
    pthread_mutex_lock(&stream->lock);
    StreamProgress progress = {.state = STREAM_WORKING};
    if (!stream->pending && stream->stopped)
        progress.state = STREAM_STOPPED;
    else if (!stream->pending && !stream->working && !updates_waiting(&stream->updates))
        progress.state = STREAM_DONE;
    else
        describe_work(stream, &progress);
    pthread_mutex_unlock(&stream->lock);
    return progress;
}
