#include "image/png_pixels.h"

#include <errno.h>
#include <string.h>

#include <png.h>

#include "platform/files.h"

// libpng's simplified calls would take 16 bits for linear light.
typedef struct {
    const char *path;
    int width, height;
    PixelType pixel;
    uint8_t *rgb;
    Error *error;
} PngRequest;

static void give_up(png_structp png, const char *cause) {
    const PngRequest *request = png_get_error_ptr(png);
    error_format(request->error, STATUS_FAILED, "cannot read %.800s: %s", request->path, cause);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, const char *warning) {
    (void)png, (void)warning;
}

// A program that shrinks PNG files may have saved it in any form.
static void ask_for_rgb(png_structp png, PixelType pixel) {
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_strip_alpha(png);
    (pixel == PIXEL_SRGB_16 ? png_set_expand_16 : png_set_scale_16)(png);
}

static bool read_rows(png_structp png, png_infop info, const PngRequest *request) {
    int width = request->width, height = request->height;
    png_read_info(png, info);
    if (png_get_image_width(png, info) != (png_uint_32)width || png_get_image_height(png, info) != (png_uint_32)height)
        return FAIL(request->error, STATUS_BAD_INPUT, "%.800s is not %dx%d", request->path, width, height);
    ask_for_rgb(png, request->pixel);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    size_t row_size = (size_t)width * pixel_size(request->pixel);
    for (int row = 0; row < passes * height; row++) png_read_row(png, request->rgb + row % height * row_size, NULL);
    return true;
}

static bool read_stream(png_structp png, png_infop info, FILE *stream, const PngRequest *request) {
    if (setjmp(png_jmpbuf(png))) return false;
    png_init_io(png, stream);
    return read_rows(png, info, request);
}

bool png_pixels_read(const char *path, int width, int height, PixelType pixel, uint8_t *rgb, Error *error) {
    FILE *stream = file_open_to_read(path);
    if (!stream) return FAIL(error, STATUS_FAILED, "cannot read %.800s: %s", path, strerror(errno));
    PngRequest request = {path, width, height, pixel, .error = error};
    request.rgb = rgb;
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &request, give_up, ignore_warning);
    png_infop info = png_create_info_struct(png);
    bool read = info ? read_stream(png, info, stream, &request) : FAIL_MEMORY(error);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(stream);
    return read;
}
