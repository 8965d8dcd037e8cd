#include "fuzz/checks.h"

#include <stdlib.h>

#include "formats/location_write.h"

// Deeper views take long to write, and take no other path.
enum { MOST_WRITTEN_BITS = 20000 };

static void require(bool holds, const char *what, const char *detail) {
    if (holds) return;
    fprintf(stderr, "%s: %s\n", what, detail);
    abort();
}

static void require_same_text(const Location *a, const Location *b, const char *what) {
    char *first = location_to_text(a), *second = location_to_text(b);
    require(strcmp(first, second) == 0, what, first);
    free(first);
    free(second);
}

static void check_format(const Location *location, const char *extension, Location *again) {
    Error error;
    const FileFormat *format = location_format_of(extension, &error);
    if (!location_fits_format(location, format, &error)) return;
    char *text = location_write(location, format);
    require(location_read_text(again, text, strlen(text), NULL, NULL, &error), "not read back", error.message);
    if (location_format_is_ours(format)) require_same_text(location, again, "read back as another");
    free(text);
}

void check_outcome(const Location *location, bool succeeded, const Error *error) {
    Location other;
    location_init(&other);
    if (!succeeded) {
        require(error->status == STATUS_BAD_INPUT && *error->message && !strchr(error->message, '\n'), "a poor message",
                error->message);
        require_same_text(location, &other, "changed by a failure");
    } else if (location->zoom.exponent < MOST_WRITTEN_BITS) {
        check_format(location, ".mscope", &other);
        if (location->iterations != ITERATIONS_AUTO) {
            Location plain = *location; // only read, so it may share the points
            plain.look.palette.stop_count =
                MAX(plain.look.palette.stop_count, 1); // a built-in palette is slow to sample
            check_format(&plain, ".kfr", &other);
            check_format(location, ".f3.toml", &other);
        }
    }
    location_clear(&other);
}

void check_reading(const uint8_t *data, size_t size, const ReadOptions *options) {
    Location location;
    location_init(&location);
    Error error = {0};
    ReadReport report;
    check_outcome(&location, location_read_text(&location, (const char *)data, size, options, &report, &error), &error);
    location_clear(&location);
}
