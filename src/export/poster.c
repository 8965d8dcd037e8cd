#include "export/poster.h"

#include "export/bands.h"
#include "export/job_seam.h"
#include "platform/memory.h"

static bool write_part(BandRenderer *bands, const JobFolder *job, int part, Error *error) {
    const Location *view = job->view;
    RowBand band = band_at(view, part);
    PictureWriter *writer = job_open_piece(job, part, view, band.rows, error);
    return writer && picture_writer_close(writer, band_write(bands, band, writer, error), error);
}

static int due_rows(const JobFolder *job) {
    int rows = 0;
    for (int part = 0; part < job->shape.pieces; part++)
        if (job_piece_is_due(job, part)) rows += band_at(job->view, part).rows;
    return rows;
}

static bool check_seam(BandRenderer *bands, const JobFolder *job, Error *error) {
    int part = job_seam_piece(job);
    if (part < 0) return true;
    RowBand band = band_at(job->view, part);
    size_t levels = 3 * (size_t)job->view->width * (size_t)band.rows;
    size_t level_size = pixel_size(picture_header_of(PICTURE_PNG, job->view).pixel) / 3;
    uint8_t *rgb = large_alloc(levels * level_size);
    bool good = rgb ? band_render(bands, band, rgb, error) : FAIL_MEMORY(error);
    for (size_t i = 0; good && i < levels; i++) rgb[i] = rgb[i * level_size]; // the high bytes show any seam
    if (good) job_seam_compare(job, part, rgb, band.rows);
    large_free(rgb);
    return good;
}

static bool write_parts(const JobFolder *job, FieldSource source, Task *task, Error *error) {
    BandRenderer *bands = band_renderer_create(source, job->view, picture_header_of(PICTURE_PNG, job->view).pixel,
                                               due_rows(job), task, error);
    bool good = bands && check_seam(bands, job, error);
    for (int part = 0; good && part < job->shape.pieces; part++)
        if (job_piece_is_due(job, part)) good = write_part(bands, job, part, error);
    band_renderer_destroy(bands);
    return good;
}

bool poster_export_parts(FieldSource source, const Location *view, const JobRequest *request, Task *task,
                         Error *error) {
    JobFolder job = {.shape = {.kind = JOB_POSTER, .pieces = band_count(view)}};
    bool good =
        job_folder_start(&job, request, view, error) && (!due_rows(&job) || write_parts(&job, source, task, error));
    job_folder_clear(&job);
    return good;
}
