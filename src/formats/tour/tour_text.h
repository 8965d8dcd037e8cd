// A tour as TOML: settings that hold throughout, and then a [[stop]] table for each stop. Any thread may call these.
#pragma once

#include "formats/settings/location_builder.h"
#include "view/tour.h"

// Changes a stop after its own settings, as options do.
typedef bool StopAmender(void *context, LocationBuilder *builder, Error *error);

// Zero fields mean the default.
typedef struct {
    const char *path; // of the tour's file, for messages and for the files that it names
    StopAmender *amend;
    void *context;
    char warning[512]; // the first that one of its files gave
} TourSource;

// From text that text_decode has made plain, into an empty tour, which is so again after a failure.
bool tour_read(Tour *tour, const char *text, TourSource *source, Error *error);
// It names no other file. Free it. NULL without memory.
char *tour_write(const Tour *tour);
