#include "fuzz/checks.h"

#include <stdlib.h>

#include "formats/location_write.h"
#include "formats/tour/tour_text.h"
#include "text/text.h"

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

// One that may name other files is passed over.
static void check_tour(const char *text) {
    Tour tour = {0}, again = {0};
    Error error = {0};
    for (const char *at = text; *at; at++)
        if (text_starts_with(at, "fi") || *at == '/') return;
    if (!tour_read(&tour, text, &(TourSource){0}, &error)) return;
    char *written = tour_write(&tour);
    require(tour_read(&again, written, &(TourSource){0}, &error), "a tour is not read back", error.message);
    for (int stop = 0; stop < tour.count; stop++)
        require_same_text(&tour.stops[stop].view, &again.stops[stop].view, "a stop is read back as another");
    free(written);
    tour_clear(&tour);
    tour_clear(&again);
}

void check_reading(const uint8_t *data, size_t size, const ReadOptions *options) {
    Location location;
    location_init(&location);
    Error error = {0};
    ReadReport report;
    char *tour = NULL;
    ReadOptions with_tours = options ? *options : (ReadOptions){0};
    with_tours.tour = &tour;
    check_outcome(&location, location_read_text(&location, (const char *)data, size, &with_tours, &report, &error),
                  &error);
    if (tour) check_tour(tour);
    free(tour);
    location_clear(&location);
}
