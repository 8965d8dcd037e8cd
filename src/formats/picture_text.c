#include "formats/picture_text.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/common.h"
#include "platform/files.h"
#include "text/text.h"

enum { JPEG_COMMENT = 0xfe, JPEG_SCAN = 0xda, JPEG_END = 0xd9, EXR_NAME_SIZE = 256, MOST_EXR_ATTRIBUTES = 1 << 16 };
// The last two bound the time spent on a stream that never ends.
enum { LEAST_TEXT_COST = 1024, MOST_PIECES = 1 << 23, MOST_BYTES_PASSED = 1 << 29 };

typedef struct {
    FILE *stream;
    size_t most_bytes, room; // for text: in all, and what is left of that
    int64_t passed;          // bytes that were read only to skip them
    bool (*is_wanted)(const char *text);
    char *found;
    Error *error;
} TextSearch;

// Like the functions below, it returns false when the search is over, with the text found or the error set.
static bool stop(TextSearch *search, const char *cause) {
    return FAIL(search->error, STATUS_BAD_INPUT, "%s", cause);
}

static bool stop_empty(TextSearch *search) {
    return stop(search, "the picture carries no location");
}

static bool stop_too_long(TextSearch *search) {
    return FAIL(search->error, STATUS_BAD_INPUT, "the picture's text is over the limit of %zu MiB",
                search->most_bytes >> 20);
}

static bool take(TextSearch *search, void *bytes, size_t size) {
    return fread(bytes, 1, size, search->stream) == size ||
           stop(search, "the picture is cut short before any location");
}

// A pipe cannot seek, and a short way is quicker read.
static bool skip(TextSearch *search, size_t size) {
    char passed[BUFSIZ];
    if (size > sizeof passed && file_can_seek(search->stream) && fseeko(search->stream, (off_t)size, SEEK_CUR) == 0)
        return true;
    search->passed += (int64_t)size;
    if (search->passed > MOST_BYTES_PASSED && !file_can_seek(search->stream)) return stop_empty(search);
    for (; size > 0; size -= MIN(size, sizeof passed))
        if (!take(search, passed, MIN(size, sizeof passed))) return false;
    return true;
}

static bool spend(TextSearch *search, size_t size) {
    if (size > search->room) return stop_too_long(search);
    search->room -= MIN(MAX(size, LEAST_TEXT_COST), search->room);
    return true;
}

static bool offer(TextSearch *search, const uint8_t *bytes, size_t size) {
    char *text = text_decode(bytes, size, search->error);
    if (!text) return search->error->status == STATUS_BAD_INPUT;
    if (search->is_wanted(text))
        search->found = text;
    else
        free(text);
    return !search->found;
}

// The size of the text is not stored, so the room for it grows until it fits.
static bool offer_deflated(TextSearch *search, const uint8_t *bytes, size_t size) {
    uint8_t *text = NULL;
    uLongf length = 0;
    int status = Z_BUF_ERROR;
    for (size_t room = 0; status == Z_BUF_ERROR && room < search->room;) {
        length = room = MIN(8 * (room + size + 1), search->room);
        free(text);
        text = malloc(room);
        status = text ? uncompress(text, &length, bytes, size) : Z_MEM_ERROR;
    }
    bool goes_on = status == Z_OK          ? spend(search, length) && offer(search, text, length)
                   : status == Z_BUF_ERROR ? stop_too_long(search)
                   : status == Z_MEM_ERROR ? FAIL_MEMORY(search->error)
                                           : stop(search, "the picture's text is damaged");
    free(text);
    return goes_on;
}

static const uint8_t *past_string(const uint8_t *at, const uint8_t *end) {
    const uint8_t *zero = at < end ? memchr(at, 0, end - at) : NULL;
    return zero ? zero + 1 : end;
}

// After its keyword, zTXt has a method, and iTXt has a flag, a method, a language and the keyword in that language.
static bool offer_chunk(TextSearch *search, char kind, const uint8_t *data, const uint8_t *end) {
    const uint8_t *text = past_string(data, end);
    if (end - text < 2) return true;
    bool deflated = kind == 'z' || (kind == 'i' && *text);
    if (kind == 'z') text++;
    if (kind == 'i') text = past_string(past_string(text + 2, end), end);
    return deflated ? offer_deflated(search, text, end - text) : offer(search, text, end - text);
}

static uint32_t big_endian(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static bool read_text_chunk(TextSearch *search, const uint8_t *type, uint32_t length) {
    if (!spend(search, length)) return false;
    uint8_t *data = malloc((size_t)length + 4);
    bool goes_on = (data || FAIL_MEMORY(search->error)) && take(search, data, (size_t)length + 4) &&
                   (crc32(crc32(0, type, 4), data, length) == big_endian(data + length) ||
                    stop(search, "the picture's text is damaged")) &&
                   offer_chunk(search, (char)*type, data, data + length);
    free(data);
    return goes_on;
}

static bool read_chunk(TextSearch *search) {
    uint8_t header[8], *type = header + 4;
    if (!take(search, header, sizeof header)) return false;
    if (!is_letter((char)type[0]) || !is_letter((char)type[3])) return stop(search, "the picture is damaged");
    if (memcmp(type, "IEND", 4) == 0) return stop_empty(search);
    bool is_text = memcmp(type, "tEXt", 4) == 0 || memcmp(type, "zTXt", 4) == 0 || memcmp(type, "iTXt", 4) == 0;
    return is_text ? read_text_chunk(search, type, big_endian(header)) : skip(search, (size_t)big_endian(header) + 4);
}

static bool search_png(TextSearch *search) {
    uint8_t rest[6];
    if (!take(search, rest, sizeof rest)) return false;
    if (memcmp(rest, "NG\r\n\x1a\n", sizeof rest) != 0) return stop(search, "the picture is damaged");
    for (int chunk = 0; chunk < MOST_PIECES; chunk++)
        if (!read_chunk(search)) return false;
    return true;
}

static bool append_comment(TextSearch *search, uint8_t **text, size_t *size, size_t length) {
    if (!spend(search, length)) return false;
    uint8_t *longer = realloc(*text, *size + length + 1);
    if (!longer) return FAIL_MEMORY(search->error);
    *text = longer;
    if (!take(search, longer + *size, length)) return false;
    *size += strnlen((const char *)longer + *size, length);
    return true;
}

// Comments stand before the first scan. A long text is cut into several.
static bool gather_comments(TextSearch *search, uint8_t **text, size_t *size) {
    for (int piece = 0; piece < MOST_PIECES; piece++) {
        uint8_t marker[2], length[2];
        if (!take(search, marker, sizeof marker)) return false;
        if (marker[0] != 0xff) return stop(search, "the picture is damaged");
        if (marker[1] == JPEG_SCAN || marker[1] == JPEG_END) break;
        if (marker[1] == 0xff && ungetc(0xff, search->stream) != EOF) continue; // padding
        if (!take(search, length, sizeof length)) return false;
        size_t rest = MAX(length[0] << 8 | length[1], 2) - 2;
        if (!(marker[1] == JPEG_COMMENT ? append_comment(search, text, size, rest) : skip(search, rest))) return false;
    }
    return true;
}

static bool search_jpeg(TextSearch *search) {
    size_t size = 0;
    uint8_t *text = NULL;
    bool goes_on = gather_comments(search, &text, &size) && (!text || offer(search, text, size));
    free(text);
    return goes_on;
}

// The names in an EXR header have at most 255 letters.
static bool take_name(TextSearch *search, char name[EXR_NAME_SIZE]) {
    for (int length = 0; length < EXR_NAME_SIZE; length++) {
        if (!take(search, name + length, 1)) return false;
        if (!name[length]) return true;
    }
    return stop(search, "the picture is damaged");
}

// A name, a type, a length and a value. An empty name ends the header.
static bool read_attribute(TextSearch *search) {
    char name[EXR_NAME_SIZE], type[EXR_NAME_SIZE];
    uint8_t size[4];
    if (!take_name(search, name)) return false;
    if (!*name) return stop_empty(search);
    if (!take_name(search, type) || !take(search, size, sizeof size)) return false;
    size_t length = big_endian((uint8_t[]){size[3], size[2], size[1], size[0]});
    if (strcmp(type, "string") != 0) return skip(search, length);
    if (!spend(search, length)) return false;
    uint8_t *text = malloc(length + 1);
    bool goes_on = (text || FAIL_MEMORY(search->error)) && take(search, text, length) && offer(search, text, length);
    free(text);
    return goes_on;
}

static bool search_exr(TextSearch *search) {
    uint8_t rest[6];
    if (!take(search, rest, sizeof rest)) return false;
    for (int attribute = 0; attribute < MOST_EXR_ATTRIBUTES; attribute++)
        if (!read_attribute(search)) return false;
    return true;
}

static bool is_exr(const uint8_t *start) {
    return start[0] == 'v' && start[1] == '/';
}

static bool is_png(const uint8_t *start) {
    return start[0] == 0x89 && start[1] == 'P';
}

bool picture_signature(FILE *stream, const uint8_t start[PICTURE_SIGNATURE_SIZE]) {
    if (is_exr(start)) return ungetc(getc(stream), stream) == '1'; // its first two bytes could start a text
    return is_png(start) || (start[0] == 0xff && start[1] == 0xd8);
}

char *picture_text(FILE *stream, const uint8_t start[PICTURE_SIGNATURE_SIZE], size_t most_bytes,
                   bool (*is_wanted)(const char *text), Error *error) {
    TextSearch search = {
        .stream = stream, .most_bytes = most_bytes, .room = most_bytes, .is_wanted = is_wanted, .error = error};
    if (is_png(start) ? search_png(&search) : is_exr(start) ? search_exr(&search) : search_jpeg(&search))
        stop_empty(&search);
    return search.found;
}
