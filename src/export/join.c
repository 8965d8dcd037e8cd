#include "export/join.h"

#include "export/bands.h"
#include "export/job_folder.h"
#include "export/tour_encoder.h"
#include "image/png_pixels.h"
#include "platform/memory.h"

// Pieces are decoded side by side, but only so many, since a part may take 24 MiB, and twice that in 16 bits.
enum { MOST_AT_ONCE = 6 };

typedef struct {
    uint8_t *rgb;
    bool good;
    Error error;
} Slot;

typedef struct {
    JobFolder job;
    Tour tour;
    const Location *view; // its last stop
    PixelType pixel;      // that the output takes
    Pool *pool;
    Task *task;
    int first; // the piece in slot 0
    Slot slots[MOST_AT_ONCE];
} Joining;

static int piece_rows(const Joining *joining, int piece) {
    return joining->job.shape.kind == JOB_POSTER ? band_at(joining->view, piece).rows : joining->view->height;
}

static void decode(void *context, int64_t index, int worker) {
    (void)worker;
    Joining *joining = context;
    Slot *slot = &joining->slots[index];
    int piece = joining->first + (int)index, width = joining->view->width;
    char path[PATH_SIZE];
    job_piece_path(&joining->job, piece, path);
    // No piece is larger than the first.
    if (!slot->rgb)
        slot->rgb = large_alloc(pixel_size(joining->pixel) * (size_t)width * (size_t)piece_rows(joining, 0));
    slot->good = slot->rgb
                     ? png_pixels_read(path, width, piece_rows(joining, piece), joining->pixel, slot->rgb, &slot->error)
                     : FAIL_MEMORY(&slot->error);
}

// Pieces are asked for in order. NULL after a failure.
static const uint8_t *read_piece(Joining *joining, int piece, Error *error) {
    int at_once = MIN(pool_threads(joining->pool), joining->pixel == PIXEL_SRGB_16 ? MOST_AT_ONCE / 2 : MOST_AT_ONCE);
    task_report(joining->task, "joining", (double)piece / joining->job.shape.pieces);
    if (!task_may_continue(joining->task, error)) return NULL;
    if (piece % at_once == 0) {
        joining->first = piece;
        pool_run(joining->pool, MIN(at_once, joining->job.shape.pieces - piece), decode, joining);
    }
    const Slot *slot = &joining->slots[piece - joining->first];
    if (!slot->good) *error = slot->error;
    return slot->good ? slot->rgb : NULL;
}

static bool join_poster(Joining *joining, const char *path, Error *error) {
    const Location *view = joining->view;
    PictureHeader header;
    if (!picture_header_init(&header, path, view, error)) return false;
    if (header.pixel != PIXEL_SRGB_8 && header.pixel != PIXEL_SRGB_16)
        return FAIL(error, STATUS_BAD_INPUT, "%s: parts hold colours, not counts", path);
    joining->pixel = header.pixel;
    if (joining->job.shape.pieces != band_count(view))
        return FAIL(error, STATUS_BAD_INPUT, "%s was cut into parts by another version", joining->job.folder);
    header.text = job_record_location_text(joining->job.record);
    PictureWriter *writer = picture_writer_open(path, &header, error);
    if (!writer) return false;
    bool good = true;
    for (int part = 0; good && part < joining->job.shape.pieces; part++) {
        const uint8_t *rgb = read_piece(joining, part, error);
        good = rgb && picture_writer_write(writer, rgb, piece_rows(joining, part), joining->pool, joining->task, error);
    }
    return picture_writer_close(writer, good, error);
}

static bool join_video(Joining *joining, const char *path, const char *sound, Error *error) {
    VideoEncoder *encoder = tour_encoder_open(path, &joining->tour, joining->job.shape, sound, error);
    if (!encoder) return false;
    bool good = true;
    for (int frame = 0; good && frame < joining->job.shape.pieces; frame++) {
        const uint8_t *rgb = read_piece(joining, frame, error);
        good = rgb && video_encoder_write(encoder, rgb, joining->task, error);
    }
    return video_encoder_close(encoder, good, joining->task, error);
}

static bool join_job(Joining *joining, const char *path, const char *sound, Error *error) {
    joining->view = &tour_last(&joining->tour)->view;
    if (joining->job.shape.kind == JOB_VIDEO) return join_video(joining, path, sound, error);
    return sound ? FAIL(error, STATUS_BAD_INPUT, "--sound: %.800s holds a poster", joining->job.folder)
                 : join_poster(joining, path, error);
}

bool join_pieces(const char *folder, const char *path, const char *sound, Pool *pool, Task *task, Error *error) {
    Joining joining = {.pool = pool, .task = task};
    bool good = job_folder_open(&joining.job, folder, &joining.tour, error) && join_job(&joining, path, sound, error);
    for (int i = 0; i < MOST_AT_ONCE; i++) large_free(joining.slots[i].rgb);
    tour_clear(&joining.tour);
    job_folder_clear(&joining.job);
    return good;
}
