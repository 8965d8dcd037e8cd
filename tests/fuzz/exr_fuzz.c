// The field in an .exr of ours, read and painted.
#include <stdlib.h>

#include "export/bands.h"
#include "fuzz/checks.h"

enum { MOST_PIXELS = 4096 };

static void paint(ExrReader *reader, Renderer *renderer, PixelType pixel) {
    const ExrLayout *layout = exr_reader_layout(reader);
    const Location *view = layout->view;
    if ((int64_t)view->width * view->height > MOST_PIXELS) return;
    if (!channels_include(layout->channels, view_channels(view))) return;
    Error error;
    uint8_t *pixels = malloc(MOST_PIXELS * pixel_size(pixel));
    BandRenderer *bands =
        band_renderer_create((FieldSource){renderer, reader}, view, pixel, view->height, NULL, &error);
    if (bands && pixels) band_render(bands, band_at(view, 0), pixels, &error);
    band_renderer_destroy(bands);
    free(pixels);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) return 0;
    Error error;
    uint8_t *file = malloc(size);
    memcpy(file, data, size);
    ExrReader *reader = exr_reader_open(fmemopen(file, size, "r"), "fuzz.exr", &error);
    Renderer *renderer = reader ? renderer_create(&(RenderOptions){.threads = 1}, &error) : NULL;
    if (renderer) paint(reader, renderer, size % 2 ? PIXEL_SRGB_8 : PIXEL_SRGB_16);
    renderer_destroy(renderer);
    exr_reader_close(reader);
    free(file);
    return 0;
}
