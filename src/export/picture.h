// A location as a picture, in a file or in memory. The calling thread must be free to use the renderer.
#pragma once

#include "color/mapping.h"
#include "export/field_source.h"
#include "image/image.h"

// Renders the view into a .png, .jpg, .ppm, .npy or .exr file, or for "-" as PPM to standard output. The file appears
// whole or not at all; PNG, JPEG and EXR carry the location text. All but JPEG are written in bands, in bounded memory.
// After the renderer's own stages it reports "pixels" for the whole picture.
bool picture_export(FieldSource source, const Location *view, const char *path, Task *task, Error *error);

// The same pixels into `rgb`, which holds width * height * 3 bytes.
bool picture_render(Renderer *renderer, const Location *view, uint8_t *rgb, Task *task, Error *error);
// What a .npy file would hold: a count for each pixel.
bool picture_render_counts(Renderer *renderer, const Location *view, int64_t *counts, Task *task, Error *error);
