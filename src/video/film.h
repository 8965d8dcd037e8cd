// The frames of a tour, made from keyframes, so that the iterating follows the way and not the number of frames.
// A frame's pixels depend on the tour alone, and not on which frames were made before it.
#pragma once

#include "export/job_record.h"
#include "video/layers.h"

typedef struct Film Film;

// Surveys the whole tour. After the renderer's own stages it reports "survey". The tour and the renderer must outlive
// the film.
Film *film_create(const Tour *tour, JobShape shape, Renderer *renderer, Task *task, Error *error);
void film_destroy(Film *film);
// The result is valid until the next call. Frames that follow one another share their keyframes.
const Raster *film_frame(Film *film, int frame, const Task *task, Error *error);
// Goes to any time of the tour, without making a frame.
bool film_pose(Film *film, double time, Error *error);
// What the last of those two showed, in its colours.
const Location *film_view(const Film *film);
