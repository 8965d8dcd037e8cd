#include "export/picture.h"

#include <stdlib.h>

#include "export/bands.h"
#include "export/raw_picture.h"
#include "formats/location_write.h"

static bool write_bands(FieldSource source, const Location *view, PictureWriter *writer, PixelType pixel, Task *task,
                        Error *error) {
    BandRenderer *bands = band_renderer_create(source, view, pixel, view->height, task, error);
    bool good = bands != NULL;
    for (int index = 0; good && index < band_count(view); index++)
        good = band_write(bands, band_at(view, index), writer, error);
    band_renderer_destroy(bands);
    return good;
}

bool picture_export(FieldSource source, const Location *view, const char *path, Task *task, Error *error) {
    PictureHeader header;
    if (!picture_header_init(&header, path, view, error)) return false;
    if (header.format == PICTURE_EXR) return raw_picture_export(source, view, path, task, error);
    char *text = location_to_text(view);
    if (!text) return FAIL_MEMORY(error);
    header.text = text;
    // The file is opened first, so that a bad path is refused before any long work.
    PictureWriter *writer = picture_writer_open(path, &header, error);
    bool good =
        writer && picture_writer_close(writer, write_bands(source, view, writer, header.pixel, task, error), error);
    free(text);
    return good;
}

static bool render_bands(Renderer *renderer, const Location *view, uint8_t *pixels, PixelType pixel, Task *task,
                         Error *error) {
    BandRenderer *bands =
        band_renderer_create((FieldSource){.renderer = renderer}, view, pixel, view->height, task, error);
    size_t row_size = (size_t)view->width * pixel_size(pixel);
    bool good = bands != NULL;
    for (int index = 0; good && index < band_count(view); index++) {
        RowBand band = band_at(view, index);
        good = band_render(bands, band, pixels + (size_t)band.top * row_size, error);
    }
    band_renderer_destroy(bands);
    return good;
}

bool picture_render(Renderer *renderer, const Location *view, uint8_t *rgb, Task *task, Error *error) {
    return render_bands(renderer, view, rgb, PIXEL_SRGB_8, task, error);
}

bool picture_render_counts(Renderer *renderer, const Location *view, int64_t *counts, Task *task, Error *error) {
    return render_bands(renderer, view, (uint8_t *)counts, PIXEL_COUNT, task, error);
}
