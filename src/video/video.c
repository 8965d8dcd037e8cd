#include "video/video.h"

#include "export/job_seam.h"
#include "export/tour_encoder.h"
#include "video/film.h"

// The most that H.264 takes.
enum { MOST_FRAME_SIDE = 16384 };

static bool check_frames(double frames, Error *error) {
    return (frames >= 1 && frames <= MOST_PIECES) ||
           FAIL(error, STATUS_BAD_INPUT, "--duration times --fps must give 1 to %d frames", MOST_PIECES);
}

bool video_tour_from_home(Tour *tour, const Location *target, double seconds, double fps, Error *error) {
    double frames = round(seconds * fps);
    return check_frames(frames, error) && tour_from_home(tour, target, frames / fps, error);
}

static bool find_shape(const VideoRequest *video, JobShape *shape, Error *error) {
    const Location *view = &video->tour->stops->view;
    double frames = round(tour_seconds(video->tour) * video->fps);
    if (!check_frames(frames, error)) return false;
    *shape = (JobShape){JOB_VIDEO, (int)frames, video->fps, video->style};
    return MAX(view->width, view->height) <= MOST_FRAME_SIDE ||
           FAIL(error, STATUS_BAD_INPUT, "--size: a video can have at most %d pixels a side", MOST_FRAME_SIDE);
}

bool video_export(Renderer *renderer, const VideoRequest *video, const char *path, Task *task, Error *error) {
    JobShape shape;
    if (!find_shape(video, &shape, error)) return false;
    VideoEncoder *encoder = tour_encoder_open(path, video->tour, shape, video->sound, error);
    if (!encoder) return false;
    Film *film = film_create(video->tour, shape, renderer, task, error);
    bool good = film != NULL;
    for (int frame = 0; good && frame < shape.pieces; frame++) {
        task_report(task, "frames", (double)frame / shape.pieces);
        const Raster *raster = film_frame(film, frame, task, error);
        good = raster && video_encoder_write(encoder, raster->rgb, task, error);
    }
    film_destroy(film);
    return video_encoder_close(encoder, good, task, error);
}

static bool save_frame(Film *film, const JobFolder *job, int frame, Pool *pool, const Task *task, Error *error) {
    const Raster *raster = film_frame(film, frame, task, error);
    PictureWriter *writer = raster ? job_open_piece(job, frame, film_view(film), raster->height, error) : NULL;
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

static bool write_frames(const JobFolder *job, const Tour *tour, Renderer *renderer, Task *task, Error *error) {
    Film *film = film_create(tour, job->shape, renderer, task, error);
    bool good = film && check_seam(film, job, task, error);
    for (int frame = 0, done = 0, due = due_frames(job); good && done < due; frame++) {
        if (!job_piece_is_due(job, frame)) continue;
        task_report(task, "frames", (double)done++ / due);
        good = save_frame(film, job, frame, renderer_pool(renderer), task, error);
    }
    film_destroy(film);
    return good;
}

bool video_export_frames(Renderer *renderer, const VideoRequest *video, const JobRequest *request, Task *task,
                         Error *error) {
    JobFolder job = {.tour = video->tour};
    bool good = find_shape(video, &job.shape, error) &&
                job_folder_start(&job, request, &tour_last(video->tour)->view, error) &&
                (!due_frames(&job) || write_frames(&job, video->tour, renderer, task, error));
    job_folder_clear(&job);
    return good;
}
