#include "app/work/saver.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "app/store/bookmarks.h"
#include "app/tour/store.h"
#include "base/clock.h"
#include "export/picture.h"
#include "formats/location_write.h"
#include "image/output_file.h"
#include "image/picture_writer.h"
#include "image/video_encoder.h"
#include "platform/desktop.h"
#include "platform/files.h"

void saver_init(Saver *saver, const char *folder, const RenderOptions *options, const Task *task) {
    *saver = (Saver){.options = *options, .task = task, .folder = pictures_folder()};
    if (folder) snprintf(saver->folder.text, sizeof saver->folder.text, "%s", folder);
}

static SaveJob *save_job_create(const Saver *saver, const Location *view, const char *extension, Error *error) {
    Path path;
    if (!path_by_time(&path, saver->folder.text, "mandelscope-", extension, error)) return NULL;
    SaveJob *save = calloc(1, sizeof *save);
    if (!save) return (void)FAIL_MEMORY(error), NULL;
    save->options = saver->options;
    save->path = path;
    save->asked_at = clock_seconds();
    location_init(&save->view);
    location_copy(&save->view, view);
    return save;
}

static void report(const Path *path, const Error *failure, Notices *notices) {
    if (failure)
        notices_complain(notices, "Not saved", failure);
    else
        notices_add(notices, NOTICE_RECORD, "Saved %s", path->text);
}

static void save_job_destroy(SaveJob *save) {
    location_clear(&save->view);
    tour_clear(&save->tour);
    free(save->rgb);
    free(save);
}

static void conclude(SaveJob **slot, const Error *failure, Notices *notices) {
    report(&(*slot)->path, failure, notices);
    save_job_destroy(*slot);
    *slot = NULL;
}

static void conclude_job(SaveJob **slot, Notices *notices) {
    conclude(slot, (*slot)->background.succeeded ? NULL : &(*slot)->background.error, notices);
}

static uint8_t *allocate_pixels(const Location *view) {
    return malloc((size_t)view->width * view->height * 3);
}

static bool render_pixels(SaveJob *save, Task *task, Error *error) {
    save->rgb = allocate_pixels(&save->view);
    if (!save->rgb) return FAIL_MEMORY(error);
    Renderer *renderer = renderer_create(&save->options, error);
    bool rendered = renderer && picture_render(renderer, &save->view, save->rgb, task, error);
    renderer_destroy(renderer);
    return rendered;
}

static bool write_shot(SaveJob *save, OutputFile *file, Task *task, Error *error) {
    if (!save->rgb && !render_pixels(save, task, error)) return false;
    char *text = location_to_text(&save->view);
    if (!text) return FAIL_MEMORY(error);
    bool written = image_write_png(file, &(Image){save->view.width, save->view.height, save->rgb, .text = text}, error);
    free(text);
    return written;
}

static bool save_shot(void *context, Task *task, Error *error) {
    SaveJob *save = context;
    const char *path = save->path.text;
    OutputFile *file = path_make_way(path, error) ? output_file_open(path, OUTPUT_KEEP_OLDER, error) : NULL;
    bool saved = file && write_shot(save, file, task, error) && output_file_finish(file, error) &&
                 path_join(&save->path, "", output_file_path(file), error);
    output_file_close(file);
    return saved;
}

static bool save_export(void *context, Task *task, Error *error) {
    SaveJob *save = context;
    const char *path = save->path.text;
    if (!save->named && path_kind(path) != PATH_MISSING) return FAIL(error, STATUS_FAILED, "%s exists already", path);
    Renderer *renderer = path_make_way(path, error) ? renderer_create(&save->options, error) : NULL;
    bool saved = renderer && (video_encoder_takes(path) ? video_export(renderer, &save->video, path, task, error)
                                                        : picture_export((FieldSource){.renderer = renderer},
                                                                         &save->view, path, task, error));
    renderer_destroy(renderer);
    return saved;
}

static void start(const Saver *saver, SaveJob **slot, Notices *notices) {
    Error error;
    BackgroundWork *work = slot == &saver->export ? save_export : save_shot;
    if (!background_job_start(&(*slot)->background, work, *slot, saver->task, &error)) conclude(slot, &error, notices);
}

static void queue_shot(Saver *saver, const Location *view, Notices *notices) {
    Error error;
    int free_slot = 0;
    while (free_slot < MOST_SHOTS && saver->shots[free_slot]) free_slot++;
    if (free_slot == MOST_SHOTS)
        notices_add(notices, NOTICE_COMPLAINT, "Not saved: %d screenshots are still being made", MOST_SHOTS);
    else if (!(saver->shots[free_slot] = save_job_create(saver, view, ".png", &error)))
        notices_complain(notices, "Not saved", &error);
}

void saver_shoot(Saver *saver, const Camera *camera, const Display *display, Notices *notices) {
    Location view;
    location_init(&view);
    location_copy(&view, &camera->goal);
    if (camera->travel == TRAVEL_LEISURELY) {
        view_take_pose(&view, &camera->shown);
        view.look.mapping = display->colors.carried;
    }
    view.samples = compositor_samples(display->compositor, &view);
    queue_shot(saver, &view, notices);
    location_clear(&view);
}

static bool take_tour(SaveJob *save, const ExportRequest *request, Error *error) {
    const VideoRequest *video = &request->video;
    save->video = (VideoRequest){&save->tour, video->fps, video->style, video->sound ? save->sound.text : NULL};
    if (video->sound && !path_join(&save->sound, "", video->sound, error)) return false;
    if (video->tour ? !tour_copy(&save->tour, video->tour, error)
                    : !video_tour_from_home(&save->tour, &save->view, request->seconds, video->fps, error))
        return false;
    for (TourStop *stop = save->tour.stops; stop <= tour_last(&save->tour); stop++) {
        stop->view.width = save->view.width;
        stop->view.height = save->view.height;
        stop->view.samples = 1; // its keyframes are finer than its frames already
    }
    return true;
}

static SaveJob *export_create(const Saver *saver, const ExportRequest *request, Error *error) {
    const Location *view = request->view;
    char ending[64];
    snprintf(ending, sizeof ending, "-%dx%d%s", view->width, view->height, request->extension);
    const char *name = request->path ? request->path->text : ending;
    bool video = video_encoder_takes(name);
    if (saver->export) return (void)FAIL(error, STATUS_FAILED, "another export is running"), NULL;
    SaveJob *save = video || picture_header_init(&(PictureHeader){0}, name, view, error)
                        ? save_job_create(saver, view, ending, error)
                        : NULL;
    if (!save) return NULL;
    save->named = request->path != NULL;
    if (save->named) save->path = *request->path;
    if (!video || take_tour(save, request, error)) return save;
    save_job_destroy(save);
    return NULL;
}

bool saver_export(Saver *saver, const ExportRequest *request, Notices *notices) {
    Error error;
    SaveJob *save = export_create(saver, request, &error);
    if (!save) {
        notices_complain(notices, "Not saved", &error);
        return false;
    }
    saver->export = save;
    start(saver, &saver->export, notices);
    return true;
}

static bool write_location(const Location *view, const FileFormat *format, const char *path, Error *error) {
    if (!location_fits_format(view, format, error)) return false;
    if (!location_format_is_ours(format) && view->iterations == ITERATIONS_AUTO)
        return FAIL(error, STATUS_FAILED, "the iteration limit is not settled yet");
    char *text = location_write(view, format);
    bool saved =
        text ? path_make_way(path, error) && output_file_save(path, text, strlen(text), error) : FAIL_MEMORY(error);
    free(text);
    return saved;
}

bool saver_write_location(const Location *view, int64_t limit, const FileFormat *format, const Path *path,
                          Notices *notices) {
    Location settled;
    Error error;
    location_init(&settled);
    location_copy(&settled, view);
    if (!location_format_is_ours(format) && view->iterations == ITERATIONS_AUTO) settled.iterations = limit;
    bool saved = write_location(&settled, format, path->text, &error);
    location_clear(&settled);
    report(path, saved ? NULL : &error, notices);
    return saved;
}

bool saver_write_tour(const Tour *tour, const Path *path, Notices *notices) {
    Error error;
    bool saved =
        tour->count ? tour_save(tour, path->text, &error) : FAIL(&error, STATUS_FAILED, "the tour has no stops");
    report(path, saved ? NULL : &error, notices);
    return saved;
}

// The window's pixels are the screenshot if it stays on the view until it is finished.
static void advance_shot(Saver *saver, SaveJob **slot, Display *display, bool finished, Notices *notices) {
    SaveJob *shot = *slot;
    // It may have been asked for before the colours had adapted to its view.
    if (views_same_field(&shot->view, &display->subject) && !display->colors.awaiting)
        shot->view.look.mapping = display->subject.look.mapping;
    bool in_window = views_same_picture(&shot->view, &display->subject) && display->progress.state != STREAM_STOPPED;
    if (!task_may_continue(&shot->background.task, &shot->background.error)) {
        conclude_job(slot, notices);
        return;
    }
    if (in_window && !finished) return;
    if (in_window && display->limit_state == LIMIT_CUT_SHORT) shot->view.iterations = display->limit;
    if (in_window) shot->rgb = allocate_pixels(&shot->view);
    if (shot->rgb && !compositor_read(display->compositor, shot->rgb)) {
        free(shot->rgb);
        shot->rgb = NULL;
    }
    start(saver, slot, notices);
}

void saver_update(Saver *saver, Display *display, bool finished, bool hidden, Notices *notices) {
    for (SaveJob **slot = saver->shots; slot < saver->shots + MOST_SHOTS; slot++) {
        if (*slot && !(*slot)->background.busy && hidden) start(saver, slot, notices);
        if (*slot && !(*slot)->background.busy) advance_shot(saver, slot, display, finished, notices);
        if (*slot && background_job_collect(&(*slot)->background)) conclude_job(slot, notices);
    }
    if (saver->export && background_job_collect(&saver->export->background)) conclude_job(&saver->export, notices);
}

Task *saver_slow_shot(const Saver *saver, double before) {
    for (int i = 0; i < MOST_SHOTS; i++)
        if (saver->shots[i] && saver->shots[i]->asked_at < before) return &saver->shots[i]->background.task;
    return NULL;
}

static void finish_shot(SaveJob **slot, double deadline, Notices *notices) {
    SaveJob *shot = *slot;
    background_job_allow_until(&shot->background, deadline);
    background_job_abandon(&shot->background);
    if (!shot->background.succeeded && shot->background.error.status == STATUS_CANCELLED) {
        *strrchr(shot->path.text, '.') = '\0';
        strncat(shot->path.text, ".mscope", sizeof shot->path.text - strlen(shot->path.text) - 1);
        shot->background.succeeded = view_save(&shot->view, &shot->path, OUTPUT_KEEP_OLDER, &shot->background.error);
    }
    conclude_job(slot, notices);
}

void saver_close(Saver *saver, Notices *notices) {
    const double grace_seconds = 5;
    if (saver->export) {
        background_job_abandon(&saver->export->background);
        conclude_job(&saver->export, notices);
    }
    double deadline = clock_seconds() + grace_seconds;
    for (SaveJob **slot = saver->shots; slot < saver->shots + MOST_SHOTS; slot++) {
        if (*slot && !(*slot)->background.busy) start(saver, slot, notices);
        if (*slot) finish_shot(slot, deadline, notices);
    }
}
