#include "formats/video_text.h"

#include <stdlib.h>

#include "base/common.h"
#include "formats/syntax/text_file.h"
#include "platform/files.h"
#include "text/text.h"

bool video_signature(FILE *stream) {
    char start[8] = {0};
    if (!file_can_seek(stream)) return false;
    size_t size = fread(start, 1, sizeof start, stream);
    return fseeko(stream, -(off_t)size, SEEK_CUR) == 0 &&
           (memcmp(start + 4, "ftyp", 4) == 0 || memcmp(start, "\x1a\x45\xdf\xa3", 4) == 0) && *start < ' ';
}

static bool read_before_end(FILE *stream, size_t back, char *bytes, size_t size) {
    return fseeko(stream, -(off_t)back, SEEK_END) == 0 && fread(bytes, 1, size, stream) == size;
}

char *video_text(FILE *stream, Error *error) {
    char ending[sizeof VIDEO_TEXT_MARK + VIDEO_TEXT_DIGITS] = "", *digits = ending + strlen(VIDEO_TEXT_MARK);
    size_t length = sizeof ending - 1;
    if (!read_before_end(stream, length, ending, length) || !text_starts_with(ending, VIDEO_TEXT_MARK))
        return (void)FAIL(error, STATUS_BAD_INPUT, "the video carries no tour"), NULL;
    size_t size = (size_t)MIN(strtoull(digits, NULL, 10), INT32_MAX);
    if (!text_fits_limit(size, error)) return NULL;
    char *bytes = malloc(size + 1), *text = NULL;
    if (!bytes)
        (void)FAIL_MEMORY(error);
    else if (!read_before_end(stream, length + size, bytes, size))
        error_format(error, STATUS_BAD_INPUT, "the video's tour is damaged");
    else
        text = text_decode(bytes, size, error);
    free(bytes);
    return text;
}
