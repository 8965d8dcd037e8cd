#include "video/video.h"

#include "export/job_seam.h"
#include "image/video_encoder.h"
#include "video/film.h"

// The most that H.264 takes.
enum { MOST_FRAME_SIDE = 16384 };

static bool plan_path(ZoomPath *path, const Location *view, VideoTiming timing, Error *error) {
    double frames = round(timing.duration * timing.fps);
    if (!(timing.fps > 0 && frames >= 1 && frames <= MOST_PIECES))
        return FAIL(error, STATUS_BAD_INPUT, "--duration times --fps must give 1 to %d frames", MOST_PIECES);
    if (MAX(view->width, view->height) > MOST_FRAME_SIDE)
        return FAIL(error, STATUS_BAD_INPUT, "--size: a video can have at most %d pixels a side", MOST_FRAME_SIDE);
    zoom_path_init(path, view, (int)frames, timing.fps);
    return true;
}

bool video_export(Renderer *renderer, const Location *view, VideoTiming timing, const char *path, Task *task,
                  Error *error) {
    ZoomPath zoom;
    if (!plan_path(&zoom, view, timing, error)) return false;
    VideoEncoder *encoder = video_encoder_open(path, (VideoFormat){view->width, view->height, timing.fps}, error);
    if (!encoder) return false;
    Film *film = film_create(&zoom, renderer, task, error);
    bool good = film != NULL;
    for (int frame = 0; good && frame < zoom.frames; frame++) {
        task_report(task, "frames", (double)frame / zoom.frames);
        const Raster *raster = film_frame(film, frame, task, error);
        good = raster && video_encoder_write(encoder, raster->rgb, task, error);
    }
    film_destroy(film);
    return video_encoder_close(encoder, good, task, error);
}

static bool save_frame(const Raster *raster, const JobFolder *job, const ZoomPath *zoom, int frame, Pool *pool,
                       const Task *task, Error *error) {
    Location view;
    location_init(&view);
    zoom_path_view(zoom, frame, &view);
    if (frame < zoom->frames - 1) look_forget_mapping(&view.look);
    PictureWriter *writer = job_open_piece(job, frame, &view, view.height, error);
    location_clear(&view);
    if (!writer) return false;
    return picture_writer_close(writer, picture_writer_write(writer, raster->rgb, raster->height, pool, task, error),
                                error);
}

static int due_frames(const JobFolder *job) {
    int due = 0;
    for (int frame = 0; frame < job->shape.pieces; frame++) due += job_piece_is_due(job, frame);
    return due;
}

static bool check_seam(Film *film, const JobFolder *job, const Task *task, Error *error) {
    int frame = job_seam_piece(job);
    if (frame < 0) return true;
    const Raster *raster = film_frame(film, frame, task, error);
    if (raster) job_seam_compare(job, frame, raster->rgb, raster->height);
    return raster != NULL;
}

static bool write_frames(const JobFolder *job, const ZoomPath *zoom, Renderer *renderer, Task *task, Error *error) {
    Film *film = film_create(zoom, renderer, task, error);
    bool good = film && check_seam(film, job, task, error);
    for (int frame = 0, done = 0, due = due_frames(job); good && done < due; frame++) {
        if (!job_piece_is_due(job, frame)) continue;
        task_report(task, "frames", (double)done++ / due);
        const Raster *raster = film_frame(film, frame, task, error);
        good = raster && save_frame(raster, job, zoom, frame, renderer_pool(renderer), task, error);
    }
    film_destroy(film);
    return good;
}

bool video_export_frames(Renderer *renderer, const Location *view, VideoTiming timing, const JobRequest *request,
                         Task *task, Error *error) {
    ZoomPath zoom;
    if (!plan_path(&zoom, view, timing, error)) return false;
    JobFolder job = {.shape = {JOB_VIDEO, zoom.frames, timing.fps}};
    bool good = job_folder_start(&job, request, view, error) &&
                (!due_frames(&job) || write_frames(&job, &zoom, renderer, task, error));
    job_folder_clear(&job);
    return good;
}
