#include "app/work/coverage.h"

#include "app/motion/views.h"

// The frame stays this near the chart's origin, so that samples are numbered within 32 bits.
enum { FARTHEST_PIXEL = 1 << 24 };

void coverage_init(Coverage *coverage) {
    *coverage = (Coverage){0};
    location_init(&coverage->view);
    for (int level = 0; level < LEVELS; level++) {
        pixman_region32_init(&coverage->known[level]);
        pixman_region32_init(&coverage->capped[level]);
    }
}

void coverage_clear(Coverage *coverage) {
    location_clear(&coverage->view);
    for (int level = 0; level < LEVELS; level++) {
        pixman_region32_fini(&coverage->known[level]);
        pixman_region32_fini(&coverage->capped[level]);
    }
}

static Box level_samples(const Coverage *coverage, int level) {
    return box_times(box_over(coverage->framing.frame, level_cell_pixels(level)),
                     level_cell_samples(level, coverage->view.samples));
}

static bool pan_frame(Coverage *coverage, const Location *view) {
    const Location *old = &coverage->view;
    if (!coverage->framing.id || !location_same_fractal(old, view) || !views_same_scale(old, view)) return false;
    Position centre = view_position(old, &view->centre);
    double x = centre.x - old->width / 2.0, y = centre.y - old->height / 2.0;
    Box *frame = &coverage->framing.frame;
    if (fabs(x) >= old->width || fabs(y) >= old->height || hypot(x - round(x), y - round(y)) > 1e-6 ||
        hypot(frame->x1, frame->y1) > FARTHEST_PIXEL)
        return false;
    int right = (int)round(x), down = (int)round(y);
    *frame = (Box){frame->x1 + right, frame->y1 + down, frame->x2 + right, frame->y2 + down};
    return true;
}

void coverage_aim(Coverage *coverage, const Location *view, FieldDetail detail, int64_t limit) {
    Framing *framing = &coverage->framing;
    bool panned = detail <= framing->detail && pan_frame(coverage, view);
    bool resampled = view->samples != coverage->view.samples, raised = limit > framing->limit;
    if (!panned) *framing = (Framing){.id = framing->id + 1, .frame = {0, 0, view->width, view->height}};
    framing->detail = detail;
    framing->limit = limit;
    location_copy(&coverage->view, view);
    for (int level = 0; level < LEVELS; level++) {
        Region *known = &coverage->known[level], *capped = &coverage->capped[level];
        if (!panned || (resampled && level == LEVEL_FINE)) pixman_region32_clear(known);
        if (raised) pixman_region32_subtract(known, known, capped);
        region_clip(known, level_samples(coverage, level));
        pixman_region32_intersect(capped, capped, known);
    }
}

void coverage_add(Coverage *coverage, int level, Box samples, bool capped) {
    region_add_box(&coverage->known[level], samples);
    if (capped) region_add_box(&coverage->capped[level], samples);
}

void coverage_init_missing(Coverage *coverage, int level, Region *missing) {
    if (level == LEVEL_BASE || level >= LEVEL_PIXELS) {
        region_init_rest(missing, level_samples(coverage, level), &coverage->known[level]);
        return;
    }
    Region pixels;
    coverage_init_missing(coverage, LEVEL_PIXELS, &pixels);
    pixman_region32_init(missing);
    int count = 0;
    for (const Box *box = pixman_region32_rectangles(&pixels, &count); count > 0; count--, box++)
        region_add_box(missing, box_over(*box, level_cell_pixels(level)));
    pixman_region32_subtract(missing, missing, &coverage->known[level]);
    pixman_region32_fini(&pixels);
}
