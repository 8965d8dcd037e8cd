// The picture in the window. It draws any view at once from whatever has been computed so far, the sharpest on top,
// and keeps the last picture up while it has nothing of a new place. Its GL objects go with the context.
#pragma once

#include "gl/charts.h"

typedef struct Compositor Compositor;

// SHORTAGE_HOPELESS if the budget was as small as it can be.
typedef enum { SHORTAGE_NONE, SHORTAGE_MET, SHORTAGE_HOPELESS } Shortage;

Compositor *compositor_create(Error *error);
void compositor_destroy(Compositor *compositor);
// Where computed tiles go.
Charts *compositor_charts(Compositor *compositor);
// How many samples along a pixel's side it can hold for a frame of the view's size, up to the view's own.
int compositor_samples(const Compositor *compositor, const Location *view);
// Whether it has anything of the view.
bool compositor_knows(const Compositor *compositor, const Location *view);
// Whether it has something for every pixel of the view.
bool compositor_fills(const Compositor *compositor, const Location *view);
// Whether that is a picture everywhere, however coarse, and nowhere a mere wash of colour.
bool compositor_has_whole(const Compositor *compositor, const Location *view);
// Fills the window. With `only_whole`, the last picture stays up until it has such a one. False while a later frame
// would differ even if nothing else changed.
bool compositor_draw(Compositor *compositor, const Location *view, const Mapping *mapping, bool only_whole, double now);
// Whether the GPU has run out of memory since the last call. Then every chart is gone, and the budget is smaller.
Shortage compositor_take_shortage(Compositor *compositor);
// The view of the last frame.
const Location *compositor_view(const Compositor *compositor);
// The last frame drawn, as width * height * 3 bytes with the top row first. False if the GPU could not hold it all.
bool compositor_read(Compositor *compositor, uint8_t *rgb);
