#include "gl/level.h"

#include <math.h>

void count_pack(int64_t count, float fraction, float *texel) {
    texel[0] = (float)count;
    texel[1] = (float)(count - (int64_t)texel[0]) + fraction;
}

int texel_size(FieldDetail detail) {
    return detail == FIELD_SLOPES ? 4 : 2;
}

// Deep in a filament a slope overflows, and shaders promise nothing about infinities.
static float finite_slope(float slope) {
    return fabsf(slope) < 1e12F ? slope : 1e12F;
}

void tile_pack(const FieldTile *tile, FieldDetail detail, float *texels) {
    for (int i = 0; i < tile->width * tile->height; i++, texels += texel_size(detail)) {
        count_pack(tile->counts[i], tile->fractions ? tile->fractions[i] : 0, texels);
        if (detail < FIELD_SLOPES) continue;
        texels[2] = finite_slope(tile->slopes_x[i]);
        texels[3] = finite_slope(tile->slopes_y[i]);
    }
}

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

void region_add_box(Region *region, Box box) {
    pixman_region32_union_rect(region, region, box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
}

void region_remove_box(Region *region, Box box) {
    Region removed;
    pixman_region32_init_with_extents(&removed, &box);
    pixman_region32_subtract(region, region, &removed);
    pixman_region32_fini(&removed);
}

void region_clip(Region *region, Box box) {
    pixman_region32_intersect_rect(region, region, box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
}

void region_init_rest(Region *rest, Box box, Region *region) {
    pixman_region32_init_with_extents(rest, &box);
    pixman_region32_subtract(rest, rest, region);
}

int64_t region_area(Region *region) {
    int count = 0;
    int64_t area = 0;
    for (const Box *box = pixman_region32_rectangles(region, &count); count > 0; count--, box++)
        area += (int64_t)(box->x2 - box->x1) * (box->y2 - box->y1);
    return area;
}
