#include "image/png_chunks.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/common.h"
#include "image/big_endian.h"

size_t png_frame_chunk(uint8_t *chunk, const char *type, size_t size) {
    store_big_endian(chunk, (uint32_t)size);
    memcpy(chunk + 4, type, 4);
    store_big_endian(chunk + PNG_CHUNK_HEAD + size, (uint32_t)crc32_z(0, chunk + 4, size + 4));
    return PNG_CHUNK_HEAD + size + PNG_CHUNK_TAIL;
}

bool png_write_description(OutputFile *file, const char *text, Error *error) {
    static const char keyword[] = "Comment";
    uint8_t intent[PNG_CHUNK_HEAD + 1 + PNG_CHUNK_TAIL] = {0};
    if (!output_file_write(file, intent, png_frame_chunk(intent, "sRGB", 1), error)) return false;
    if (!text) return true;
    size_t length = strlen(text);
    uint8_t *chunk = malloc(PNG_CHUNK_HEAD + sizeof keyword + length + PNG_CHUNK_TAIL);
    if (!chunk) return FAIL_MEMORY(error);
    memcpy(chunk + PNG_CHUNK_HEAD, keyword, sizeof keyword);
    memcpy(chunk + PNG_CHUNK_HEAD + sizeof keyword, text, length + 1);
    bool written = output_file_write(file, chunk, png_frame_chunk(chunk, "tEXt", sizeof keyword + length), error);
    free(chunk);
    return written;
}

// Reads what follows a chunk's head.
static bool chunk_is_intact(FILE *stream, const uint8_t head[PNG_CHUNK_HEAD]) {
    uint8_t block[1 << 16];
    unsigned long checksum = crc32_z(0, head + 4, 4);
    for (size_t left = load_big_endian(head, 4), size; left > 0; left -= size) {
        size = MIN(left, sizeof block);
        if (fread(block, size, 1, stream) != 1) return false;
        checksum = crc32_z(checksum, block, size);
    }
    return fread(block, PNG_CHUNK_TAIL, 1, stream) == 1 && load_big_endian(block, 4) == checksum;
}

bool png_is_intact(FILE *stream) {
    uint8_t head[PNG_CHUNK_HEAD];
    if (fseek(stream, 0, SEEK_SET) != 0 || fread(head, sizeof head, 1, stream) != 1 ||
        memcmp(head, PNG_SIGNATURE, sizeof head) != 0)
        return false;
    while (fread(head, sizeof head, 1, stream) == 1 && chunk_is_intact(stream, head))
        if (memcmp(head + 4, "IEND", 4) == 0) return true;
    return false;
}
