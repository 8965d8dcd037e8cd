// The text inside pictures, and Imagina's binary locations.
#include <stdlib.h>
#include <zlib.h>

#include "formats/picture_text.h"
#include "formats/programs/imagina_binary.h"
#include "fuzz/checks.h"

enum { PNG_SIGNATURE_SIZE = 8, CHUNK_FRAME_SIZE = 12 };

// Random changes would never get past a chunk's checksum.
static void mend_checksums(uint8_t *png, size_t size) {
    for (size_t at = PNG_SIGNATURE_SIZE; at + CHUNK_FRAME_SIZE <= size;) {
        size_t length = 0;
        for (int byte = 0; byte < 4; byte++) length = length << 8 | png[at + byte];
        if (length > size - at - CHUNK_FRAME_SIZE) return;
        uLong sum = crc32(0, png + at + 4, length + 4);
        at += length + CHUNK_FRAME_SIZE;
        for (int byte = 0; byte < 4; byte++) png[at - 1 - byte] = sum >> 8 * byte & 255;
    }
}

// Other texts are passed over, as they are in earnest.
static bool has_a_key(const char *text) {
    return strpbrk(text, "=:(");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < PICTURE_SIGNATURE_SIZE) return 0;
    uint8_t *picture = malloc(size);
    memcpy(picture, data, size);
    if (*picture == 0x89 && size % 16) mend_checksums(picture, size);
    FILE *stream = fmemopen(picture, size, "r");
    fseek(stream, PICTURE_SIGNATURE_SIZE, SEEK_SET);
    Error error;
    char *text = imagina_signature(picture) ? imagina_text(stream, &error) : NULL;
    if (picture_signature(stream, picture)) text = picture_text(stream, picture, MOST_TEXT_BYTES, has_a_key, &error);
    if (text) check_reading((const uint8_t *)text, strlen(text), NULL);
    free(text);
    fclose(stream);
    free(picture);
    return 0;
}
