// Turns field textures into colours, with the tables that color/painter.h makes.
#pragma once

#include <glad/gl.h>

#include "color/painter.h"

enum { MOST_WINDOW_SAMPLES = 4 };

typedef struct Colors Colors;

// From slopes across the pixels of a field's own frame to those across the pixels on the screen, column by column.
typedef struct {
    float entries[4];
} SlopeMatrix;

Colors *colors_create(Error *error);
void colors_destroy(Colors *colors);
// True if that changes any colour.
bool colors_set(Colors *colors, const Location *view, const Mapping *mapping);
// Makes current, and returns, the program that paints a pixel from `samples` x `samples` texels of a field. Counts
// past the limit are inside. The caller sets its uniforms `field`, `page_rows` and `first_row`.
GLuint colors_use(Colors *colors, int samples, int64_t limit, SlopeMatrix slopes);
