#include "app/work/coverage.h"

#include "app/motion/views.h"

// The frame stays this near the chart's origin, so that samples are numbered within 32 bits.
enum { FARTHEST_PIXEL = 1 << 24 };

void coverage_init(Coverage *coverage) {
    *coverage = (Coverage){0};
    location_init(&coverage->view);
}

void coverage_clear(Coverage *coverage) {
    location_clear(&coverage->view);
    for (int level = 0; level < LEVELS; level++) {
        region_clear(&coverage->known[level]);
        region_clear(&coverage->capped[level]);
    }
}

static Box level_samples(const Coverage *coverage, int level) {
    return box_times(level_cells(level, coverage->framing.frame), level_cell_samples(level, coverage->view.samples));
}

static bool pan_frame(const Coverage *coverage, const Location *view, Box *frame) {
    const Location *old = &coverage->view;
    if (!coverage->framing.id || !location_same_fractal(old, view) || !views_same_scale(old, view)) return false;
    Position centre = view_position(old, &view->centre);
    double x = centre.x - old->width / 2.0, y = centre.y - old->height / 2.0;
    if (fabs(x) >= old->width || fabs(y) >= old->height || hypot(x - round(x), y - round(y)) > 1e-6 ||
        hypot(frame->x1, frame->y1) > FARTHEST_PIXEL)
        return false;
    int right = (int)round(x), down = (int)round(y);
    *frame = (Box){frame->x1 + right, frame->y1 + down, frame->x2 + right, frame->y2 + down};
    return true;
}

int64_t coverage_limit_for(const Coverage *coverage, const Location *view) {
    Box frame = coverage->framing.frame;
    return view->iterations == coverage->view.iterations && pan_frame(coverage, view, &frame) ? coverage->framing.limit
                                                                                              : 0;
}

void coverage_aim(Coverage *coverage, const Location *view, Channels channels, int64_t limit) {
    Framing *framing = &coverage->framing;
    bool resampled = view->samples != coverage->view.samples, raised = limit > framing->limit;
    // More samples may need the room that channels, no longer wanted, still take.
    bool wasteful = resampled && page_count(channels) < coverage->pages;
    bool repainted = limit < framing->limit && source_has(view->source, SOURCE_PAINT_INSIDE); // by the last z
    bool panned = channels_include(framing->channels, channels) &&
                  texture_serves(&coverage->view.look.texture, &view->look.texture) && !coverage->forgotten &&
                  !wasteful && !repainted && pan_frame(coverage, view, &framing->frame);
    coverage->forgotten = false;
    if (!panned) coverage->pages = page_count(channels);
    if (!panned) *framing = (Framing){.id = framing->id + 1, .frame = {0, 0, view->width, view->height}};
    framing->channels = channels;
    framing->limit = limit;
    location_copy(&coverage->view, view);
    for (int level = 0; level < LEVELS; level++) {
        Region *known = &coverage->known[level], *capped = &coverage->capped[level];
        if (!panned || known->failed || capped->failed || (resampled && level == LEVEL_FINE)) region_clear(known);
        if (capped->failed) region_clear(capped);
        if (raised) region_subtract(known, capped);
        region_clip(known, level_samples(coverage, level));
        region_intersect(capped, known);
    }
}

void coverage_add(Coverage *coverage, int level, Box samples, bool capped) {
    region_add_box(&coverage->known[level], samples);
    if (capped) region_add_box(&coverage->capped[level], samples);
}

Region coverage_missing(const Coverage *coverage, int level) {
    Region missing = region_rest(level_samples(coverage, level), &coverage->known[level]);
    if (level == LEVEL_BASE || level >= LEVEL_PIXELS) return missing;
    Region pixels = region_rest(level_samples(coverage, LEVEL_PIXELS), &coverage->known[LEVEL_PIXELS]), cells = {0};
    for (int i = 0; i < pixels.count; i++) region_add_box(&cells, box_over(pixels.boxes[i], level_cell_pixels(level)));
    region_intersect(&missing, &cells);
    region_clear(&pixels);
    region_clear(&cells);
    return missing;
}
