#include "color/palette_handles.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "color/palette_edit.h"

// Where a palette has more corners than can be told apart, the slighter ones get no handle.
enum { MOST_SPARSE_STOPS = 64, MOST_CLEAR_HANDLES = 24, MOST_TOLERANCE = 8 };

typedef struct {
    int place;
    uint8_t rgb[3];
} Corner;

static bool is_dense(const PaletteChoice *palette) {
    return palette->stop_count > MOST_SPARSE_STOPS;
}

// Any stop, of this cycle or of those beside it.
static Corner corner_at(const PaletteChoice *palette, int stop) {
    int count = palette->stop_count, own = (stop + count) % count;
    Corner corner = {.place = palette_stop_place(palette, own) + (stop - own) / count * PALETTE_PLACES};
    memcpy(corner.rgb, palette->stops[own], sizeof corner.rgb);
    return corner;
}

static double level_between(Corner from, Corner to, int place, int part) {
    return from.rgb[part] + (to.rgb[part] - from.rgb[part]) * (double)(place - from.place) / (to.place - from.place);
}

// The stop between two others that lies farthest from their blend, or -1 if all lie within the tolerance.
static int find_corner(const PaletteChoice *palette, int first, int last, int tolerance) {
    Corner from = corner_at(palette, first), to = corner_at(palette, last);
    double farthest = tolerance + 0.5;
    int found = -1;
    for (int stop = first + 1; stop < last; stop++) {
        Corner own = corner_at(palette, stop);
        double distance = 0;
        for (int part = 0; part < 3; part++)
            distance = hypot(distance, own.rgb[part] - level_between(from, to, own.place, part));
        if (distance > farthest) found = stop;
        farthest = MAX(farthest, distance);
    }
    return found;
}

// Douglas and Peucker's method.
static void mark_corners(bool *is_corner, const PaletteChoice *palette, int first, int last, int tolerance) {
    int corner = find_corner(palette, first, last, tolerance);
    if (corner < 0) return;
    is_corner[corner] = true;
    mark_corners(is_corner, palette, first, corner, tolerance);
    mark_corners(is_corner, palette, corner, last, tolerance);
}

// The method starts at stop 0, and may cut a line that runs beside its chord, so not all that it marks are corners.
static void drop_false_corners(bool *is_corner, const PaletteChoice *palette, int tolerance) {
    int count = palette->stop_count;
    for (int stop = count - 1; stop >= 0; stop--) {
        if (!is_corner[stop]) continue;
        int back = 1, ahead = 1;
        while (!is_corner[(stop - back + count) % count]) back++;
        while (!is_corner[(stop + ahead) % count]) ahead++;
        int first = (stop - back + count) % count;
        is_corner[stop] = back == count || find_corner(palette, first, first + back + ahead, tolerance) >= 0;
    }
}

static void take_corners(PaletteChoice *handles, const PaletteChoice *palette, int tolerance) {
    bool is_corner[PALETTE_MOST_STOPS] = {true};
    mark_corners(is_corner, palette, 0, palette->stop_count, tolerance);
    drop_false_corners(is_corner, palette, tolerance);
    handles->uneven = true;
    handles->stop_count = 0;
    for (int stop = 0; stop < palette->stop_count; stop++) {
        if (!is_corner[stop]) continue;
        memcpy(handles->stops[handles->stop_count], palette->stops[stop], 3);
        handles->places[handles->stop_count++] = (uint16_t)palette_stop_place(palette, stop);
    }
}

void palette_find_handles(PaletteChoice *handles, const PaletteChoice *palette) {
    *handles = *palette;
    if (!is_dense(palette)) return;
    for (int tolerance = 1; tolerance <= MOST_TOLERANCE && handles->stop_count > MOST_CLEAR_HANDLES; tolerance *= 2)
        take_corners(handles, palette, tolerance);
}

int palette_snap_handle(const PaletteChoice *palette, int place) {
    if (!is_dense(palette)) return place;
    int nearest = palette_stop_place(palette, 0);
    for (int stop = 1; stop < palette->stop_count; stop++)
        if (abs(palette_stop_place(palette, stop) - place) < abs(nearest - place))
            nearest = palette_stop_place(palette, stop);
    return nearest;
}

// The handles on both sides of a place.
static void find_neighbours(Corner neighbours[2], const PaletteChoice *handles, int place) {
    int next = 0;
    while (next < handles->stop_count && palette_stop_place(handles, next) <= place) next++;
    neighbours[0] = corner_at(handles, next - 1);
    neighbours[1] = corner_at(handles, next);
}

static bool corners_equal(Corner a, Corner b) {
    return a.place == b.place && memcmp(a.rgb, b.rgb, sizeof a.rgb) == 0;
}

void palette_follow_handles(PaletteChoice *palette, const PaletteChoice *before, const PaletteChoice *after) {
    if (!is_dense(palette)) {
        *palette = *after;
        return;
    }
    for (int stop = 0; stop < palette->stop_count; stop++) {
        int place = palette_stop_place(palette, stop);
        Corner old[2], now[2];
        find_neighbours(old, before, place);
        find_neighbours(now, after, place);
        if (corners_equal(old[0], now[0]) && corners_equal(old[1], now[1])) continue;
        for (int part = 0; part < 3; part++)
            palette->stops[stop][part] = (uint8_t)lround(level_between(now[0], now[1], place, part));
    }
}
