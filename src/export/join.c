#include "export/join.h"

#include "base/large_memory.h"
#include "export/bands.h"
#include "export/job_folder.h"
#include "io/png_pixels.h"
#include "io/video_encoder.h"

typedef struct {
    JobFolder job;
    Location view;
    uint8_t *rgb; // room for a piece
    Task *task;
} Joining;

static bool read_piece(Joining *joining, int piece, int rows, Error *error) {
    char path[PATH_MAX];
    job_piece_path(&joining->job, piece, path);
    task_report(joining->task, "joining", (double)piece / joining->job.pieces);
    // No piece is larger than the first.
    if (!joining->rgb) joining->rgb = large_alloc(3 * (size_t)joining->view.width * (size_t)rows);
    if (!joining->rgb) return FAIL_MEMORY(error);
    return task_may_continue(joining->task, error) &&
           png_pixels_read(path, joining->view.width, rows, joining->rgb, error);
}

static bool join_poster(Joining *joining, const char *path, Pool *pool, Error *error) {
    const Location *view = &joining->view;
    PictureHeader header;
    if (!picture_header_init(&header, path, view->width, view->height, error)) return false;
    if (header.format == PICTURE_NPY) return FAIL(error, STATUS_BAD_INPUT, "%s: parts hold colours, not counts", path);
    if (joining->job.pieces != band_count(view))
        return FAIL(error, STATUS_BAD_INPUT, "%s was cut into parts by another version", joining->job.folder);
    header.text = joining->job.location_text;
    PictureWriter *writer = picture_writer_open(path, &header, error);
    if (!writer) return false;
    bool good = true;
    for (int part = 0; good && part < joining->job.pieces; part++) {
        int rows = band_at(view, part).rows;
        good = read_piece(joining, part, rows, error) &&
               picture_writer_write(writer, joining->rgb, rows, pool, joining->task, error);
    }
    return picture_writer_close(writer, good, error);
}

static bool join_video(Joining *joining, const char *path, Error *error) {
    VideoFormat format = {joining->view.width, joining->view.height, joining->job.fps};
    VideoEncoder *encoder = video_encoder_open(path, format, error);
    if (!encoder) return false;
    bool good = true;
    for (int frame = 0; good && frame < joining->job.pieces; frame++)
        good = read_piece(joining, frame, format.height, error) &&
               video_encoder_write(encoder, joining->rgb, joining->task, error);
    return video_encoder_close(encoder, good, joining->task, error);
}

bool join_pieces(const char *folder, const char *path, Pool *pool, Task *task, Error *error) {
    Joining joining = {.task = task};
    location_init(&joining.view);
    bool good =
        job_folder_open(&joining.job, folder, &joining.view, error) &&
        (joining.job.kind == JOB_POSTER ? join_poster(&joining, path, pool, error) : join_video(&joining, path, error));
    free(joining.rgb);
    location_clear(&joining.view);
    job_folder_clear(&joining.job);
    return good;
}
