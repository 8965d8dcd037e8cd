#include "color/zoom_colors.h"

#include <stdlib.h>

// The most that a curve is stretched or squeezed, as a share of its length.
#define MOST_STRETCH_SHARE 0.6

static bool reserve(ZoomColors *colors, Error *error) {
    if (colors->length + MAPPING_KNOTS <= colors->room) return true;
    int64_t room = 2 * colors->room + MAPPING_KNOTS;
    CurvePoint *points = realloc(colors->points, (size_t)room * sizeof *points);
    if (!points) return FAIL_MEMORY(error);
    colors->points = points;
    colors->room = room;
    return true;
}

// Goes on downward from the last point, along the mapping's knots as far as `lowest`.
static bool append_knots(ZoomColors *colors, const Mapping *mapping, int lowest, Error *error) {
    if (!reserve(colors, error)) return false;
    double end = INFINITY, shift = 0;
    if (colors->length == 0) {
        colors->turn = mapping->turn;
    } else {
        end = colors->points[colors->length - 1].count;
        shift = colors->points[colors->length - 1].curve - mapping_curve(mapping, end);
    }
    for (int knot = MAPPING_KNOTS - 1; knot >= lowest; knot--) {
        double count = mapping_knot_count(mapping, knot);
        if (count >= end) continue;
        colors->points[colors->length++] = (CurvePoint){count, mapping->curve[knot] + shift};
        end = count;
    }
    return true;
}

bool zoom_colors_begin(ZoomColors *colors, const Mapping *mapping, double least_count, Error *error) {
    int lowest =
        mapping_knot_place((float)((least_count - (double)mapping->base) / mapping->scale)) / MAPPING_KNOT_STEP;
    colors->kept = mapping->curve[lowest];
    return append_knots(colors, mapping, lowest, error);
}

bool zoom_colors_extend(ZoomColors *colors, const Mapping *mapping, Error *error) {
    return append_knots(colors, mapping, MAPPING_BASE_KNOT, error);
}

static int64_t point_above(const ZoomColors *colors, double count) {
    int64_t low = 0, high = colors->length - 1;
    while (high - low > 1) {
        int64_t middle = (low + high) / 2;
        *(colors->points[middle].count > count ? &low : &high) = middle;
    }
    return low;
}

double zoom_colors_curve(const ZoomColors *colors, double count, int64_t *near) {
    if (colors->rate > 0) return transfer_count(colors->transfer, count) / colors->rate;
    if (colors->points[*near].count <= count || colors->points[*near + 1].count > count)
        *near = point_above(colors, count);
    CurvePoint above = colors->points[*near], below = colors->points[*near + 1];
    double share = (count - below.count) / (above.count - below.count);
    return below.curve + (above.curve - below.curve) * CLAMP(share, 0, 1);
}

bool zoom_colors_finish(ZoomColors *colors, const Mapping *mapping, Error *error) {
    return append_knots(colors, mapping, 0, error);
}

void zoom_colors_meet(ZoomColors *colors, const Mapping *mapping, double density, double least_cycles) {
    // Only what lies between the deepest view's counts and the widest view's is stretched.
    double count = (double)mapping->base + mapping->scale / 4, curve = zoom_colors_curve(colors, count, &(int64_t){0});
    double cycles = colors->kept - curve;
    if (cycles <= least_cycles) return;
    double miss =
        remainder(colors->turn - mapping->turn + density * (curve - mapping_curve(mapping, count)), 1) / density;
    miss = CLAMP(miss, -MOST_STRETCH_SHARE * cycles, MOST_STRETCH_SHARE * cycles);
    for (int64_t i = 0; i < colors->length; i++)
        colors->points[i].curve -= miss * CLAMP((colors->kept - colors->points[i].curve) / cycles, 0, 1);
}

void zoom_colors_clear(ZoomColors *colors) {
    free(colors->points);
    *colors = (ZoomColors){0};
}
