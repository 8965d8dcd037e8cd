#include "image/video_file.h"

#include <string.h>

#include "image/big_endian.h"

#define HEADER_NAME "\x1a\x45\xdf\xa3"

static bool has_byte(const NewFile *file, int64_t offset) {
    return offset >= 0 && new_file_read(file, offset, &(char){0}, 1) == 1;
}

// A box is a length, a name, and a longer length if the first is 1. "moov" is the index, which is written last.
int64_t mp4_whole_size(const NewFile *file) {
    bool has_index = false;
    int64_t at = 0;
    for (uint8_t box[16] = {0}; new_file_read(file, at, box, sizeof box) > 0;) {
        uint64_t length = load_big_endian(box, 4) == 1 ? load_big_endian(box + 8, 8) : load_big_endian(box, 4);
        if (length < 8 || length > INT64_MAX / 2) return 0;
        has_index |= memcmp(box + 4, "moov", 4) == 0;
        at += (int64_t)length;
    }
    return has_index && has_byte(file, at - 1) ? at : 0;
}

// An element is a name of four bytes and a length, whose leading zeros count its further bytes. Returns its end, or -1.
static int64_t element_end(const NewFile *file, int64_t at, const char name[4]) {
    uint8_t head[12];
    if (at < 0 || new_file_read(file, at, head, sizeof head) != sizeof head || memcmp(head, name, 4) != 0 || !head[4])
        return -1;
    int count = 1;
    while (!(head[4] & 0x100 >> count)) count++;
    head[4] ^= 0x100 >> count;
    return at + 4 + count + (int64_t)load_big_endian(head + 4, count);
}

// A header, then one segment, whose length is all ones until the writer has finished.
int64_t matroska_whole_size(const NewFile *file) {
    int64_t end = element_end(file, element_end(file, 0, HEADER_NAME), "\x18\x53\x80\x67");
    return has_byte(file, end - 1) && !has_byte(file, end) ? end : 0;
}

bool mp4_append(OutputFile *file, int64_t size, const char *text, Error *error) {
    uint8_t head[] = {0, 0, 0, 0, 'f', 'r', 'e', 'e'};
    store_big_endian(head, (uint32_t)(sizeof head + strlen(text)));
    return output_file_write_at(file, size, head, sizeof head, error) &&
           output_file_write(file, text, strlen(text), error);
}

enum { LONG_LENGTH = 8 };

static void store_long_length(uint8_t bytes[LONG_LENGTH], uint64_t length) {
    store_big_endian(bytes, (uint32_t)(length >> 32) | UINT32_C(1) << 24);
    store_big_endian(bytes + 4, (uint32_t)length);
}

// As the element Void, by which the segment grows. ffmpeg leaves the segment's length in its longest form.
bool matroska_append(OutputFile *file, int64_t size, const char *text, Error *error) {
    uint8_t head[1 + LONG_LENGTH] = {0xec}, length[LONG_LENGTH] = {0};
    int64_t length_at = element_end(output_file_contents(file), 0, HEADER_NAME) + 4;
    new_file_read(output_file_contents(file), length_at, length, 1);
    bool grows = *length == 1;
    store_long_length(head + 1, strlen(text));
    store_long_length(length, (uint64_t)(size - length_at - LONG_LENGTH) + sizeof head + strlen(text));
    return (!grows || output_file_write_at(file, length_at, length, sizeof length, error)) &&
           output_file_write_at(file, size, head, sizeof head, error) &&
           output_file_write(file, text, strlen(text), error);
}
