#include "export/job_seam.h"

#include <stdlib.h>

#include "image/png_pixels.h"
#include "platform/memory.h"

// Two right pictures differ too, in dust. A seam shows when this share of the pixels is more levels apart than this.
#define VISIBLE_SHARE 0.01
enum { VISIBLE_LEVELS = 4 };

// The one nearest the middle, where a poster has its subject.
int job_seam_piece(const JobFolder *job) {
    char version[RECORD_FIELD_SIZE];
    job_record_version(job->record, version);
    if (strcmp(version, MANDELSCOPE_VERSION) == 0) return -1;
    int best = -1, middle = job->shape.pieces / 2;
    for (int piece = 1; piece < job->shape.pieces; piece++) {
        bool is_finished = job->pieces[piece] == PIECE_FINISHED;
        if (is_finished == (job->pieces[piece - 1] == PIECE_FINISHED)) continue;
        int finished = is_finished ? piece : piece - 1;
        if (best < 0 || abs(finished - middle) < abs(best - middle)) best = finished;
    }
    return best;
}

static double share_apart(const uint8_t *a, const uint8_t *b, size_t pixels) {
    size_t apart = 0;
    for (size_t i = 0; i < 3 * pixels; i += 3)
        apart += MAX(abs(a[i] - b[i]), MAX(abs(a[i + 1] - b[i + 1]), abs(a[i + 2] - b[i + 2]))) > VISIBLE_LEVELS;
    return (double)apart / (double)pixels;
}

// A piece that cannot be decoded is left for `join` to name.
void job_seam_compare(const JobFolder *job, int piece, const uint8_t *rgb, int rows) {
    char path[PATH_SIZE], version[RECORD_FIELD_SIZE];
    size_t pixels = (size_t)job->view->width * (size_t)rows;
    uint8_t *stored = large_alloc(3 * pixels);
    Error warning;
    job_piece_path(job, piece, path);
    bool decoded = stored && png_pixels_read(path, job->view->width, rows, PIXEL_SRGB_8, stored, &warning);
    double share = decoded ? share_apart(stored, rgb, pixels) : 0;
    large_free(stored);
    if (share < VISIBLE_SHARE) return;
    job_record_version(job->record, version);
    error_format(&warning, STATUS_OK,
                 "Mandelscope %s began this job, and %.0f%% of %.700s would now look different, so the new %ss may not "
                 "match the old; for an even result, start again in another folder",
                 version, 100 * share, path, job_piece_name(job->shape.kind));
    job->request->warn(warning.message);
}
