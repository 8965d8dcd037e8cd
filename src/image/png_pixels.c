#include "image/png_pixels.h"

#include <errno.h>
#include <string.h>

#include <png.h>

#include "platform/files.h"

static bool read_stream(FILE *stream, const char *path, int width, int height, uint8_t *rgb, Error *error) {
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_stdio(&image, stream)) {
        if (image.width != (png_uint_32)width || image.height != (png_uint_32)height) {
            png_image_free(&image);
            return FAIL(error, STATUS_BAD_INPUT, "%.800s is not %dx%d", path, width, height);
        }
        image.format = PNG_FORMAT_RGB;
        if (png_image_finish_read(&image, NULL, rgb, 0, NULL)) return true;
    }
    return FAIL(error, STATUS_FAILED, "cannot read %.800s: %s", path, image.message);
}

bool png_pixels_read(const char *path, int width, int height, uint8_t *rgb, Error *error) {
    FILE *stream = file_open_to_read(path);
    if (!stream) return FAIL(error, STATUS_FAILED, "cannot read %.800s: %s", path, strerror(errno));
    bool read = read_stream(stream, path, width, height, rgb, error);
    fclose(stream);
    return read;
}
