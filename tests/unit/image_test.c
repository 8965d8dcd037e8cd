// Pictures encoded whole, as screenshots are.
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

#include <png.h>

#include "base/memory.h"
#include "image/image.h"
#include "platform/files.h"

enum { WIDTH = 101, HEIGHT = 67, ROOM = 1 << 18 };

typedef struct {
    uint8_t rgb[3 * WIDTH * HEIGHT], bytes[ROOM];
    size_t size;
} Encoded;

// Encodes noise. Free the result.
static Encoded *encode(bool (*write_image)(OutputFile *, const Image *, Error *), const char *text) {
    Encoded *encoded = calloc(1, sizeof *encoded);
    assert_non_null(encoded);
    Random random = {3};
    for (size_t i = 0; i < sizeof encoded->rgb; i++) encoded->rgb[i] = (uint8_t)random_bits(&random);
    Error error;
    OutputFile *file = output_file_open("never-finished", OUTPUT_REPLACE, &error);
    assert_true(file && write_image(file, &(Image){WIDTH, HEIGHT, encoded->rgb, .text = text}, &error));
    encoded->size = new_file_read(output_file_contents(file), 0, encoded->bytes, ROOM);
    output_file_close(file);
    return encoded;
}

static void libpng_reads_the_pixels_back_and_the_text_is_there(void **state) {
    (void)state;
    static const char chunk[] = "tEXtComment\0zoom = 5";
    Encoded *encoded = encode(image_write_png, "zoom = 5");
    uint8_t rgb[sizeof encoded->rgb];
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, encoded->bytes, encoded->size));
    assert_true(image.width == WIDTH && image.height == HEIGHT && image.format == PNG_FORMAT_RGB);
    assert_true(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    assert_int_equal(image.warning_or_error, 0);
    assert_memory_equal(rgb, encoded->rgb, sizeof rgb);
    assert_true(memory_holds(encoded->bytes, encoded->size, chunk, sizeof chunk - 1));
    free(encoded);
}

static void a_long_text_is_cut_into_jpeg_comments(void **state) {
    (void)state;
    char text[70001] = "";
    for (size_t i = 0; i < sizeof text - 1; i++) text[i] = (char)('0' + i % 7);
    Encoded *encoded = encode(image_write_jpeg, text);
    size_t found = 0;
    // Segments follow the two bytes that start the file, up to the one that starts the scan.
    for (const uint8_t *segment = encoded->bytes + 2; segment[1] != 0xda;) {
        size_t length = (size_t)segment[2] << 8 | segment[3];
        assert_int_equal(segment[0], 0xff);
        if (segment[1] == 0xfe) {
            assert_memory_equal(segment + 4, text + found, length - 2);
            found += length - 2;
        }
        segment += 2 + length;
    }
    assert_int_equal(found, sizeof text - 1);
    assert_memory_equal(encoded->bytes + encoded->size - 2, "\xff\xd9", 2);
    free(encoded);
}

static void a_full_disk_is_a_failure(void **state) {
    (void)state;
    Error error;
    Image image = {1, 1, .rgb = (uint8_t[3]){0}};
    if (path_kind("/dev/full") != PATH_OTHER) skip();
    OutputFile *file = output_file_open("/dev/full", OUTPUT_REPLACE, &error);
    assert_non_null(file);
    assert_false(image_write_png(file, &image, &error));
    assert_false(image_write_jpeg(file, &image, &error));
    assert_int_equal(error.status, STATUS_FAILED);
    output_file_close(file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(libpng_reads_the_pixels_back_and_the_text_is_there),
        cmocka_unit_test(a_long_text_is_cut_into_jpeg_comments),
        cmocka_unit_test(a_full_disk_is_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
