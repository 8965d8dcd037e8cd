#include "app/work/thumbnails.h"

#include <inttypes.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/clock.h"
#include "export/picture.h"
#include "formats/location_write.h"
#include "gl/objects.h"
#include "image/png_pixels.h"
#include "platform/desktop.h"
#include "platform/files.h"

static const double patience_seconds = 20; // for one, since the others wait

typedef struct ThumbnailJob {
    Location view;
    uint32_t key;
    bool kept;
    uint8_t rgb[THUMBNAIL_HEIGHT][THUMBNAIL_WIDTH][3];
} ThumbnailJob;

static void end_job(Thumbnails *thumbnails) {
    if (thumbnails->job) location_clear(&thumbnails->job->view);
    free(thumbnails->job);
    thumbnails->job = NULL;
}

void thumbnails_clear(Thumbnails *thumbnails) {
    background_job_abandon(&thumbnails->background);
    end_job(thumbnails);
    for (int i = 0; i < thumbnails->count; i++) glDeleteTextures(1, &thumbnails->made[i].texture);
    free(thumbnails->made);
    *thumbnails = (Thumbnails){0};
}

uint32_t thumbnail_key(const Location *view) {
    char *text = location_to_text(view);
    uint32_t key = text ? (uint32_t)crc32_z(0, (const Bytef *)text, strlen(text)) : 0;
    free(text);
    return key;
}

static bool stored_path(Path *path, uint32_t key) {
    char name[32];
    snprintf(name, sizeof name, "thumbnails/%08" PRIx32 ".png", key);
    return state_path(path, name, &(Error){0});
}

// Without a place on disk it is made again in the next run.
static void store(uint32_t key, const uint8_t *rgb) {
    Path path;
    Error ignored;
    if (!stored_path(&path, key) || !path_make_way(path.text, &ignored)) return;
    OutputFile *file = output_file_open(path.text, OUTPUT_REPLACE, &ignored);
    if (file && image_write_png(file, &(Image){THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT, .rgb = rgb}, &ignored))
        output_file_finish(file, &ignored);
    output_file_close(file);
}

void thumbnail_forget(uint32_t key) {
    Path path;
    if (stored_path(&path, key)) file_remove(path.text);
}

// The mean of a square of `side` pixels, in the squares of the levels, which is near enough to linear light.
static void average(const uint8_t *corner, size_t row_size, int side, uint8_t *mean) {
    for (int part = 0; part < 3; part++) {
        double sum = 0;
        for (int y = 0; y < side; y++)
            for (int x = 0; x < side; x++) sum += pow(corner[y * row_size + 3 * x + part], 2);
        mean[part] = (uint8_t)lround(sqrt(sum) / side);
    }
}

void thumbnail_store(const Location *view, const uint8_t *rgb) {
    double step = MIN((double)view->width / THUMBNAIL_WIDTH, (double)view->height / THUMBNAIL_HEIGHT);
    double left = (view->width - step * THUMBNAIL_WIDTH) / 2, top = (view->height - step * THUMBNAIL_HEIGHT) / 2;
    size_t row_size = 3 * (size_t)view->width;
    uint8_t small[THUMBNAIL_HEIGHT][THUMBNAIL_WIDTH][3];
    for (int y = 0; y < THUMBNAIL_HEIGHT; y++)
        for (int x = 0; x < THUMBNAIL_WIDTH; x++)
            average(rgb + (size_t)(top + y * step) * row_size + 3 * (size_t)(left + x * step), row_size,
                    MAX((int)step, 1), small[y][x]);
    store(thumbnail_key(view), small[0][0]);
}

static bool make(void *context, Task *task, Error *error) {
    ThumbnailJob *job = context;
    uint8_t *rgb = job->rgb[0][0];
    Path path;
    if (stored_path(&path, job->key) &&
        png_pixels_read(path.text, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT, PIXEL_SRGB_8, rgb, error))
        return true;
    Renderer *renderer = renderer_create(&(RenderOptions){.threads = 1}, error);
    bool rendered = renderer && picture_render(renderer, &job->view, rgb, task, error);
    renderer_destroy(renderer);
    if (rendered && job->kept) store(job->key, rgb);
    return rendered;
}

bool thumbnails_find(const Thumbnails *thumbnails, uint32_t key, unsigned *texture) {
    for (int i = 0; i < thumbnails->count; i++)
        if (thumbnails->made[i].key == key) return *texture = thumbnails->made[i].texture, true;
    return false;
}

unsigned thumbnails_get(Thumbnails *thumbnails, const Location *view, uint32_t key, bool kept) {
    unsigned texture = 0;
    if (thumbnails_find(thumbnails, key, &texture)) return texture;
    ThumbnailJob *job = thumbnails->job ? NULL : malloc(sizeof *job);
    if (!job) return 0;
    location_init(&job->view);
    location_copy(&job->view, view);
    job->view.width = THUMBNAIL_WIDTH;
    job->view.height = THUMBNAIL_HEIGHT;
    job->view.samples = 2;
    job->key = key;
    job->kept = kept;
    thumbnails->job = job;
    thumbnails->started_at = clock_seconds();
    if (!background_job_start(&thumbnails->background, make, job, NULL, &(Error){0})) end_job(thumbnails);
    return 0;
}

bool thumbnails_update(Thumbnails *thumbnails) {
    BackgroundJob *background = &thumbnails->background;
    if (background->busy && clock_seconds() > thumbnails->started_at + patience_seconds) task_cancel(&background->task);
    if (!background_job_collect(background)) return false;
    Thumbnail *made = realloc(thumbnails->made, (thumbnails->count + 1) * sizeof *made);
    if (made) {
        const ThumbnailJob *job = thumbnails->job;
        unsigned texture =
            background->succeeded ? texture_of_picture(THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT, job->rgb[0][0]) : 0;
        made[thumbnails->count++] = (Thumbnail){job->key, texture};
        thumbnails->made = made;
    }
    end_job(thumbnails);
    return true;
}
