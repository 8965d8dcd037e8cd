// The picture that was opened last, or the location whose format has one shape. Its shape need not be the window's: the
// window shows all of it, and as long as it does, an export of that shape is the picture again.
#pragma once

#include "view/location.h"

typedef struct {
    bool present;
    bool fresh;    // the export page has yet to take its size
    Location view; // in its own frame, and without the antialiasing that the window adds
} OpenedPicture;

void opened_picture_init(OpenedPicture *picture);
void opened_picture_clear(OpenedPicture *picture);
// `view` was read from the file, and has the window's size. If that is a picture, zooms out until all of it is in view.
bool opened_picture_take(OpenedPicture *picture, const char *path, Location *view);
// The same for a view that is zoomed out already, so that a frame of this aspect fits it.
void opened_picture_take_aspect(OpenedPicture *picture, const Location *view, double aspect);
// Gives the window's view another size. One that shows the picture goes on showing all of it.
void opened_picture_resize(const OpenedPicture *picture, Location *view, int width, int height);
// Whether an export of this size is the picture again, and so has its antialiasing.
bool opened_picture_is_export(const OpenedPicture *picture, const Location *view, int width, int height);
// Gives the window's view the zoom of an export of this size, which is its largest part of that shape.
void opened_picture_crop(const OpenedPicture *picture, Location *view, int width, int height);
