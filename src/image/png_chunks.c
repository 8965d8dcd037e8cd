#include "image/png_chunks.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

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
