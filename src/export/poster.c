#include "export/poster.h"

#include "export/bands.h"

static bool write_part(BandRenderer *bands, const JobFolder *job, int part, const Location *view, Error *error) {
    RowBand band = band_at(view, part);
    PictureWriter *writer = job_open_piece(job, part, view, band.rows, error);
    return writer && picture_writer_close(writer, band_write(bands, band, writer, PICTURE_PNG, error), error);
}

bool poster_export_parts(Renderer *renderer, const Location *view, const JobRequest *request, Task *task,
                         Error *error) {
    JobFolder job = {.kind = JOB_POSTER, .pieces = band_count(view)};
    bool good = job_folder_start(&job, request, view, error);
    int due_rows = 0;
    for (int part = 0; good && part < job.pieces; part++)
        if (job_piece_is_due(&job, part, request->shard)) due_rows += band_at(view, part).rows;
    if (due_rows > 0) {
        BandRenderer *bands = band_renderer_create(renderer, view, false, due_rows, task, error);
        good = bands != NULL;
        for (int part = 0; good && part < job.pieces; part++)
            if (job_piece_is_due(&job, part, request->shard)) good = write_part(bands, &job, part, view, error);
        band_renderer_destroy(bands);
    }
    job_folder_clear(&job);
    return good;
}
