#include "video/frame_map.h"

// A way in the plane as a step in the frame. The axes span an area of 1, or -1 if they are flipped.
static Position step_in(Axes axes, double re, double im, double scale) {
    return (Position){(re * axes.up_im - im * axes.up_re) * scale, (re * axes.right_im - im * axes.right_re) * scale};
}

FrameMap frame_map(const Location *from, const Location *to) {
    Axes own = view_axes(from), other = view_axes(to);
    double scale = wide_to_double(wide_div(view_pixel_size(from), view_pixel_size(to))) * (to->flip ? -1 : 1);
    FrameMap map = {view_position(to, &from->centre), step_in(other, own.right_re, own.right_im, scale),
                    step_in(other, -own.up_re, -own.up_im, scale)};
    map.origin = frame_map_apply(&map, (Position){-from->width / 2.0, -from->height / 2.0});
    return map;
}

Extent extent_union(Extent a, Extent b) {
    return (Extent){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right), MAX(a.bottom, b.bottom)};
}

Extent frame_map_extent(const FrameMap *map, Extent extent) {
    Extent image = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int corner = 0; corner < 4; corner++) {
        Position at = frame_map_apply(
            map, (Position){corner & 1 ? extent.right : extent.left, corner & 2 ? extent.bottom : extent.top});
        image = extent_union(image, (Extent){at.x, at.y, at.x, at.y});
    }
    return image;
}
