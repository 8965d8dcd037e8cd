#include "app/probe.h"

#include <inttypes.h>
#include <stdlib.h>

#include <GLFW/glfw3.h>

#include "app/work/count_map.h"

void probe_init(Probe *probe) {
    *probe = (Probe){0};
    point_init(&probe->point);
    orbit_trace_init(&probe->trace);
}

void probe_clear(Probe *probe) {
    point_clear(&probe->point);
    orbit_trace_clear(&probe->trace);
}

static Position pixel_centre(Position at) {
    return (Position){floor(at.x) + 0.5, floor(at.y) + 0.5};
}

static int64_t count_at(const Display *display, Position at) {
    return count_fetch(compositor_charts(display->compositor), &display->subject, at);
}

// Both the digits of a deep point and a word from the GPU take time, so neither is asked for twice.
static bool update_readout(Probe *probe, const Display *display, Position at) {
    Point point;
    point_init(&point);
    view_point(&display->subject, at, &point);
    bool moved = !*probe->re.text || !point_equal(&point, &probe->point);
    point_swap(&point, &probe->point);
    point_clear(&point);
    if (moved) {
        probe->re = coordinate_label(probe->point.re, &display->subject);
        probe->im = coordinate_label(probe->point.im, &display->subject);
    }
    int64_t before = probe->count;
    if (moved || !probe->count || !display->drawn_out) probe->count = count_at(display, at);
    return moved || probe->count != before;
}

bool probe_update(Probe *probe, const Display *display, const Position *at) {
    bool changed = probe->aimed != (at != NULL) && (probe->wants_readout || probe->wants_orbit);
    probe->aimed = at != NULL;
    if (at && probe->wants_readout)
        changed |= update_readout(probe, display, pixel_centre(*at));
    else
        *probe->re.text = '\0';
    if (at && probe->wants_orbit)
        changed |= orbit_trace_update(&probe->trace, &display->subject, display->limit, pixel_centre(*at));
    return changed;
}

void probe_copy(const Display *display, Position at, Notices *notices) {
    Point point;
    point_init(&point);
    view_point(&display->subject, pixel_centre(at), &point);
    int places = coordinate_places(&display->subject) + 2;
    int64_t count = count_at(display, at);
    char remark[48] = "", *text = NULL;
    if (count) snprintf(remark, sizeof remark, count == COUNT_INSIDE ? "# inside\n" : "# count %" PRId64 "\n", count);
    bool written =
        mpfr_asprintf(&text, "re = \"%.*Rf\"\nim = \"%.*Rf\"\n%s", places, point.re, places, point.im, remark) >= 0;
    point_clear(&point);
    if (written) glfwSetClipboardString(NULL, text);
    if (written) mpfr_free_str(text);
    notices_add(notices, written ? NOTICE_ECHO : NOTICE_COMPLAINT, "%s", written ? "Point copied" : "Not copied");
}
