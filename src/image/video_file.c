#include "image/video_file.h"

#include <string.h>

#include "image/big_endian.h"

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
    int64_t end = element_end(file, element_end(file, 0, "\x1a\x45\xdf\xa3"), "\x18\x53\x80\x67");
    return has_byte(file, end - 1) && !has_byte(file, end) ? end : 0;
}

size_t mp4_filler_head(uint8_t head[MOST_FILLER_HEAD], size_t size) {
    static const uint8_t name[] = {'f', 'r', 'e', 'e'};
    store_big_endian(head, (uint32_t)(8 + size));
    memcpy(head + 4, name, sizeof name);
    return 8;
}

// The element Void, with a length of eight bytes.
size_t matroska_filler_head(uint8_t head[MOST_FILLER_HEAD], size_t size) {
    *head = 0xec;
    store_big_endian(head + 1, UINT32_C(1) << 24);
    store_big_endian(head + 5, (uint32_t)size);
    return 9;
}
