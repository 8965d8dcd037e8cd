#include "gl/region.h"

#include <limits.h>
#include <stdlib.h>

#include "base/common.h"

// Truth tables: bit 2 a + b says whether a point is kept that is in the first region if a, and in the second if b.
typedef enum { UNION = 0xe, INTERSECTION = 0x8, DIFFERENCE = 0x4 } Operation;

typedef struct {
    const Box *first, *end;
} RegionBand;

int divide_down(int value, int divisor) {
    return value / divisor - (value % divisor < 0);
}

Box box_times(Box box, int factor) {
    return (Box){box.x1 * factor, box.y1 * factor, box.x2 * factor, box.y2 * factor};
}

Box box_over(Box box, int divisor) {
    return (Box){divide_down(box.x1, divisor), divide_down(box.y1, divisor), -divide_down(-box.x2, divisor),
                 -divide_down(-box.y2, divisor)};
}

void region_clear(Region *region) {
    free(region->boxes);
    *region = (Region){0};
}

static void append(Region *region, Box box) {
    if (region->count == region->capacity) {
        int capacity = 2 * region->capacity + 16;
        Box *boxes = realloc(region->boxes, capacity * sizeof *boxes);
        region->failed |= !boxes;
        if (!boxes) return;
        region->boxes = boxes;
        region->capacity = capacity;
    }
    region->boxes[region->count++] = box;
}

// The boxes that cross row y. It moves `next` past those above, and lowers `bottom` to the next row that differs.
static RegionBand band_at(const Region *region, int *next, int y, int *bottom) {
    while (*next < region->count && region->boxes[*next].y2 <= y) ++*next;
    if (*next == region->count) return (RegionBand){0};
    RegionBand band = {region->boxes + *next, region->boxes + *next};
    while (band.end < region->boxes + region->count && band.end->y1 <= y) band.end++;
    *bottom = MIN(*bottom, band.first->y1 <= y ? band.first->y2 : band.first->y1);
    return band;
}

// Whether the band has column x, likewise.
static bool band_has(RegionBand *band, int x, int *right) {
    while (band->first != band->end && band->first->x2 <= x) band->first++;
    if (band->first == band->end) return false;
    bool inside = band->first->x1 <= x;
    *right = MIN(*right, inside ? band->first->x2 : band->first->x1);
    return inside;
}

static void append_band(Region *result, RegionBand a, RegionBand b, Operation operation, int top, int bottom) {
    bool kept_last = false;
    for (int x = INT_MIN, right = 0; x < INT_MAX && !result->failed; x = right) {
        right = INT_MAX;
        int in_a = band_has(&a, x, &right), in_b = band_has(&b, x, &right);
        bool kept = operation >> (2 * in_a + in_b) & 1;
        if (kept && kept_last)
            result->boxes[result->count - 1].x2 = right;
        else if (kept)
            append(result, (Box){x, top, right, bottom});
        kept_last = kept;
    }
}

// Joins the band that begins at `last` to the one at `before`, if it only continues that.
static bool join_bands(Region *region, int before, int last) {
    Box *boxes = region->boxes;
    int count = region->count - last;
    if (count != last - before || count == 0 || boxes[before].y2 != boxes[last].y1) return false;
    for (int i = 0; i < count; i++)
        if (boxes[before + i].x1 != boxes[last + i].x1 || boxes[before + i].x2 != boxes[last + i].x2) return false;
    for (int i = 0; i < count; i++) boxes[before + i].y2 = boxes[last].y2;
    region->count = last;
    return true;
}

static Region combination(const Region *a, const Region *b, Operation operation) {
    Region result = {0};
    for (int y = INT_MIN, bottom = 0, next_a = 0, next_b = 0, before = 0; y < INT_MAX; y = bottom) {
        bottom = INT_MAX;
        RegionBand band_a = band_at(a, &next_a, y, &bottom), band_b = band_at(b, &next_b, y, &bottom);
        int last = result.count;
        append_band(&result, band_a, band_b, operation, y, bottom);
        if (!join_bands(&result, before, last)) before = last;
    }
    result.failed |= a->failed || b->failed;
    return result;
}

static void combine(Region *region, const Region *other, Operation operation) {
    Region result = combination(region, other, operation);
    region_clear(region);
    *region = result;
}

// It borrows the box.
static Region region_of(Box *box) {
    return (Region){.boxes = box, .count = box->x1 < box->x2 && box->y1 < box->y2};
}

static void combine_box(Region *region, Box box, Operation operation) {
    Region other = region_of(&box);
    combine(region, &other, operation);
}

void region_add_box(Region *region, Box box) {
    combine_box(region, box, UNION);
}

void region_remove_box(Region *region, Box box) {
    combine_box(region, box, DIFFERENCE);
}

void region_clip(Region *region, Box box) {
    combine_box(region, box, INTERSECTION);
}

void region_subtract(Region *region, const Region *other) {
    combine(region, other, DIFFERENCE);
}

void region_intersect(Region *region, const Region *other) {
    combine(region, other, INTERSECTION);
}

Region region_difference(const Region *region, const Region *other) {
    return combination(region, other, DIFFERENCE);
}

Region region_rest(Box box, const Region *region) {
    Region whole = region_of(&box);
    return region_difference(&whole, region);
}

int64_t region_area(const Region *region) {
    int64_t area = 0;
    for (int i = 0; i < region->count; i++)
        area += (int64_t)(region->boxes[i].x2 - region->boxes[i].x1) * (region->boxes[i].y2 - region->boxes[i].y1);
    return area;
}

bool region_holds(const Region *region, Box box) {
    Region rest = region_rest(box, region);
    bool holds = rest.count == 0 && !rest.failed;
    region_clear(&rest);
    return holds;
}
