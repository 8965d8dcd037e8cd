#include "app/tour/store.h"

#include <stdlib.h>

#include "app/store/names.h"
#include "formats/location_read.h"
#include "formats/tour/tour_text.h"
#include "image/output_file.h"
#include "platform/desktop.h"

static const char last_tour_name[] = "last-tour" TOUR_EXTENSION;

bool tour_save(const Tour *tour, const char *path, Error *error) {
    char *text = tour_write(tour);
    bool saved =
        text ? path_make_way(path, error) && output_file_save(path, text, strlen(text), error) : FAIL_MEMORY(error);
    free(text);
    return saved;
}

void last_tour_load(Tour *tour) {
    Path path;
    Error ignored;
    Location unused;
    char *text = NULL;
    location_init(&unused);
    if (state_path(&path, last_tour_name, &ignored))
        location_read_file(&unused, path.text, &(ReadOptions){.tour = &text}, NULL, &ignored);
    if (text) tour_read(tour, text, &(TourSource){0}, &ignored);
    location_clear(&unused);
    free(text);
}

bool last_tour_save(const Tour *tour, Error *error) {
    Path path;
    return state_path(&path, last_tour_name, error) &&
           (tour->count ? tour_save(tour, path.text, error) : stored_remove(path.text, error));
}
