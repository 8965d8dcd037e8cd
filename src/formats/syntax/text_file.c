#include "formats/syntax/text_file.h"

#include <errno.h>
#include <stdlib.h>

#include "base/common.h"
#include "formats/syntax/read_report.h"
#include "platform/files.h"
#include "text/text.h"

enum { FIRST_BUFFER_SIZE = 1 << 14 };

bool text_fits_limit(size_t size, Error *error) {
    return size <= MOST_TEXT_BYTES ||
           FAIL(error, STATUS_BAD_INPUT, "it is over the limit of %d MiB for text", MOST_TEXT_BYTES >> 20);
}

// Reads on until the buffer, which holds `size` bytes already, has the whole stream.
static bool read_rest(FILE *stream, uint8_t **bytes, size_t *size, Error *error) {
    for (size_t room = FIRST_BUFFER_SIZE; !feof(stream); room = MIN(4 * room, MOST_TEXT_BYTES + 1)) {
        uint8_t *larger = realloc(*bytes, room);
        if (!larger) return FAIL_MEMORY(error);
        *bytes = larger;
        *size += fread(larger + *size, 1, room - *size, stream);
        if (ferror(stream)) return FAIL(error, STATUS_BAD_INPUT, "%s", strerror(errno));
        if (!text_fits_limit(*size, error)) return false;
    }
    return true;
}

char *text_file_read(FILE *stream, const void *taken, size_t size, Error *error) {
    uint8_t *bytes = malloc(size + 1);
    if (bytes && size) memcpy(bytes, taken, size);
    bool read = bytes ? read_rest(stream, &bytes, &size, error) : FAIL_MEMORY(error);
    char *text = read ? text_decode(bytes, size, error) : NULL;
    free(bytes);
    return text;
}

char *text_file_load(const char *path) {
    FILE *stream = path_kind(path) == PATH_FILE ? file_open_to_read(path) : NULL;
    if (!stream) return NULL;
    char *text = text_file_read(stream, NULL, 0, &(Error){0});
    fclose(stream);
    return text;
}
