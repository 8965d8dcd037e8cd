#include "text/packed.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "text/text.h"

static size_t decode_base_64(uint8_t *bytes, const char *text, bool low_bits_first) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" DIGITS "+/";
    size_t size = 0;
    uint32_t bits = 0;
    for (int held = 0; is_one_of(*(text += strspn(text, BLANKS ">")), digits); text++) {
        uint32_t digit = (uint32_t)(strchr(digits, *text) - digits);
        bits = low_bits_first ? bits | digit << held : (bits & 0xff) << 6 | digit;
        if ((held += 6) < 8) continue;
        held -= 8;
        bytes[size++] = (uint8_t)(low_bits_first ? bits : bits >> held);
        if (low_bits_first) bits >>= 8;
    }
    return size;
}

static char *inflate_text(const uint8_t *bytes, size_t size, size_t most_bytes, Error *error) {
    enum { EITHER_HEADER = 32, MOST_RATIO = 1032 };
    size_t room = size < most_bytes / MOST_RATIO ? size * MOST_RATIO : most_bytes;
    uint8_t *plain = malloc(room + 1);
    z_stream stream = {.next_in = (Bytef *)bytes, .avail_in = (uInt)size, .next_out = plain, .avail_out = (uInt)room};
    char *text = NULL;
    if (!plain || inflateInit2(&stream, MAX_WBITS + EITHER_HEADER) != Z_OK)
        (void)FAIL_MEMORY(error);
    else if (inflate(&stream, Z_FINISH) == Z_STREAM_END)
        text = text_decode(plain, stream.total_out, error);
    else
        error_format(error, STATUS_BAD_INPUT, "its compressed text is %s",
                     stream.total_out == most_bytes ? "too long" : "damaged or cut short");
    inflateEnd(&stream);
    free(plain);
    return text;
}

char *text_unpack(const char *packed, Packing packing, size_t most_bytes, Error *error) {
    uint8_t *bytes = malloc(strlen(packed) + 1);
    if (!bytes) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    size_t size = decode_base_64(bytes, packed, packing.low_bits_first);
    size_t skipped = size < packing.skipped ? size : packing.skipped;
    char *text = inflate_text(bytes + skipped, size - skipped, most_bytes, error);
    free(bytes);
    return text;
}
