#include "formats/programs/imagina_binary.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/common.h"
#include "text/text_buffer.h"

enum { MOST_EXPONENT = 1 << 22 };

bool imagina_signature(const uint8_t start[2]) {
    return start[0] == 0xff && start[1] == 'I';
}

// A failure shows in the stream's end of file.
static uint64_t take_bytes(FILE *stream, int count, bool big_endian) {
    uint64_t value = 0;
    for (int byte = 0; byte < count; byte++)
        value |= (uint64_t)(getc(stream) & 255) << 8 * (big_endian ? count - 1 - byte : byte);
    return value;
}

// An exponent in limbs of 8 bytes, a count of bytes with the number's sign, and those bytes, the highest first.
static bool put_coordinate(TextBuffer *text, const char *key, FILE *stream) {
    int64_t limbs = (int32_t)take_bytes(stream, 4, false), size = (int32_t)take_bytes(stream, 4, true);
    if (llabs(size) > IMAGINA_MOST_NUMBER_BYTES || llabs(limbs) > MOST_EXPONENT) return false;
    text_append(text, " %s: %s0", key, size < 0 ? "-" : "");
    for (int64_t byte = 0; byte < llabs(size) && !feof(stream); byte++)
        text_append(text, "%02x", (unsigned)take_bytes(stream, 1, true));
    text_append(text, "@%" PRId64 "\n", 16 * (limbs - (int64_t)DIVIDE_UP(llabs(size), 8)));
    return true;
}

// After the header come the size as a double with an exponent of its own, the limit, and the centre. No formula does.
char *imagina_text(FILE *stream, Error *error) {
    enum { HEADER_SIZE = 32 };
    bool whole = take_bytes(stream, 6, true) == 0x4d50560d0a00;
    take_bytes(stream, 8, false);
    whole = whole && take_bytes(stream, 8, false) == HEADER_SIZE;
    take_bytes(stream, 8, false);
    uint64_t mantissa = take_bytes(stream, 8, false);
    int64_t exponent = (int64_t)take_bytes(stream, 8, false);
    uint64_t limit = take_bytes(stream, 8, false);
    TextBuffer text = {0};
    text_append(&text, "Formula: Mandelbrot\nLocation:\n");
    whole = whole && mantissa >> 52 == 0x3ff && exponent > -MOST_EXPONENT && exponent < MOST_EXPONENT &&
            put_coordinate(&text, "Re", stream) && put_coordinate(&text, "Im", stream) && !feof(stream);
    if (whole)
        text_append(&text, " Size: %" PRIx64 "@%" PRId64 "\n Iterations: %" PRIu64 "\n",
                    (mantissa - (UINT64_C(0x3fe) << 52)) << (exponent & 3), (exponent - (exponent & 3) - 52) / 4,
                    limit);
    char *result = text_finish(&text);
    if (whole && result) return result;
    error_format(error, whole ? STATUS_FAILED : STATUS_BAD_INPUT,
                 whole ? "out of memory" : "this location of Imagina is damaged or cut short");
    free(result);
    return NULL;
}
