#include "app/opened_picture.h"

#include "app/motion/views.h"
#include "formats/location_read.h"
#include "formats/picture_text.h"
#include "formats/settings/bands.h"
#include "platform/files.h"

void opened_picture_init(OpenedPicture *picture) {
    *picture = (OpenedPicture){0};
    location_init(&picture->view);
}

void opened_picture_clear(OpenedPicture *picture) {
    location_clear(&picture->view);
}

static bool is_picture(const char *path) {
    uint8_t start[PICTURE_SIGNATURE_SIZE];
    FILE *stream = strcmp(path, "-") != 0 && path_kind(path) == PATH_FILE ? file_open_to_read(path) : NULL;
    if (!stream) return false;
    bool found = fread(start, sizeof start, 1, stream) == 1 && picture_signature(stream, start);
    fclose(stream);
    return found;
}

static void show_whole(const Location *picture, Location *view) {
    view_set_zoom(view, wide_times(picture->zoom, view_share_of_height(view, picture->width, picture->height)));
}

bool opened_picture_take(OpenedPicture *picture, const char *path, Location *view) {
    if (!is_picture(path)) return false;
    // Read again for its size alone, since options may have changed the rest.
    Location *own = &picture->view;
    location_copy(own, view);
    picture->present = picture->fresh = location_read_file(own, path, NULL, NULL, &(Error){0});
    int width = own->width, height = own->height;
    location_copy(own, view);
    own->width = width;
    own->height = height;
    show_whole(own, view);
    return picture->present;
}

void opened_picture_take_aspect(OpenedPicture *picture, const Location *view, double aspect) {
    enum { HEIGHT = 1200 };
    Location *own = &picture->view;
    location_copy(own, view);
    own->width = (int)lround(HEIGHT * aspect);
    own->height = HEIGHT;
    view_set_zoom(own, wide_times(view->zoom, 1 / view_share_of_height(view, own->width, own->height)));
    picture->present = picture->fresh = true;
}

static bool is_shown(const OpenedPicture *picture, const Location *view) {
    if (!picture->present) return false;
    Location whole;
    location_init(&whole);
    location_copy(&whole, &picture->view);
    whole.width = view->width;
    whole.height = view->height;
    show_whole(&picture->view, &whole);
    Bands bands = paint_bands_of(view); // smoothed, it is still that picture
    if (bands != paint_bands_of(&whole)) paint_set_bands(&whole, bands == BANDS_ON, &(Error){0});
    bool same = views_same_place(&whole, view);
    location_clear(&whole);
    return same;
}

void opened_picture_resize(const OpenedPicture *picture, Location *view, int width, int height) {
    bool shown = is_shown(picture, view);
    view->width = width;
    view->height = height;
    if (shown) show_whole(&picture->view, view);
}

// A picture without a mapping was fitted to its own frame, and the window has since made one for a wider.
static void restore_fit(const Look *own, Look *look) {
    Look unmapped = *look;
    unmapped.mapping = (Mapping){0};
    if (look_equal(&unmapped, own)) *look = unmapped;
}

bool opened_picture_is_export(const OpenedPicture *picture, const Location *view, int width, int height) {
    return width == picture->view.width && height == picture->view.height && is_shown(picture, view);
}

void opened_picture_crop(const OpenedPicture *picture, Location *view, int width, int height) {
    const Location *own = &picture->view;
    if (opened_picture_is_export(picture, view, width, height)) view->samples = own->samples;
    if ((int64_t)width * own->height == (int64_t)height * own->width && is_shown(picture, view)) {
        view->zoom = own->zoom; // there and back would round it
        restore_fit(&own->look, &view->look);
    } else {
        view_set_zoom(view, wide_times(view->zoom, 1 / view_share_of_height(view, width, height)));
    }
}
