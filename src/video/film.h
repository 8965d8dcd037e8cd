// The frames of a zoom, made from keyframes, so that the iterating follows the depth and not the number of frames.
// A frame's pixels depend on the path alone, and not on which frames were made before it.
#pragma once

#include "render/renderer.h"
#include "video/layers.h"
#include "video/zoom_path.h"

typedef struct Film Film;

// Surveys the whole path, the deepest view first, so that its reference orbit serves all the others. After the
// renderer's own stages it reports "survey". The path and the renderer must outlive the film.
Film *film_create(const ZoomPath *path, Renderer *renderer, Task *task, Error *error);
void film_destroy(Film *film);
// The result is valid until the next call. Frames that follow one another share their keyframes.
const Raster *film_frame(Film *film, int frame, const Task *task, Error *error);
