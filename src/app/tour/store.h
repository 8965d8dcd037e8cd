// Tours in files, and the one that is kept between runs.
#pragma once

#include "view/tour.h"

#define TOUR_EXTENSION ".toml"

bool tour_save(const Tour *tour, const char *path, Error *error);
// Into an empty tour, which stays so if there is none.
void last_tour_load(Tour *tour);
// An empty tour removes it.
bool last_tour_save(const Tour *tour, Error *error);
