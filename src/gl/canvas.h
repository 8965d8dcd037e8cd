// The picture in the window. It draws any view at once from whatever has been computed so far, the sharpest on top,
// and keeps the last picture up while it has nothing of a new place. Its GL objects go with the context.
#pragma once

#include "gl/sheets.h"

typedef struct Canvas Canvas;

Canvas *canvas_create(Error *error);
void canvas_destroy(Canvas *canvas);
// Where computed tiles go.
Sheets *canvas_sheets(Canvas *canvas);
// How many samples along a pixel's side it can hold for a frame of the view's size, up to the view's own.
int canvas_samples(const Canvas *canvas, const Location *view);
// Whether it has anything of the view.
bool canvas_knows(const Canvas *canvas, const Location *view);
// Fills the window. False while a later frame would differ even if nothing else changed.
bool canvas_draw(Canvas *canvas, const Location *view, const Mapping *mapping, double now);
// The view of the last frame.
const Location *canvas_view(const Canvas *canvas);
// The last frame drawn, as width * height * 3 bytes with the top row first.
void canvas_read(Canvas *canvas, uint8_t *rgb);
