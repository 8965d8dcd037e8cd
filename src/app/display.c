#include "app/display.h"

#include "app/motion/views.h"
#include "base/clock.h"

static const double recolor_seconds = 0.3;
static const double intake_seconds = 0.006; // for each turn of the event loop

bool display_open(Display *display, const Location *view, const RenderOptions *options, Error *error) {
    Engine engine = options->engine ? options->engine : engine_for(view, coloring_detail(view->look.coloring));
    display->engine = !options->engine && engine == ENGINE_FLOAT ? ENGINE_GPU : engine;
    location_init(&display->subject);
    mapping_fit(&display->fitted, &display->survey, display->coloring);
    display->compositor = compositor_create(error);
    if (display->compositor) display->stream = stream_create(options, error);
    return display->stream != NULL;
}

void display_close(Display *display) {
    stream_destroy(display->stream);
    compositor_destroy(display->compositor);
    location_clear(&display->subject);
}

static void fit_colors(Display *display, bool gently) {
    Mapping fitted;
    display->fit_due = false;
    mapping_fit(&fitted, &display->survey, display->coloring);
    if (mapping_equal(&fitted, &display->fitted)) return;
    display->fitted = fitted;
    display->drawn_out = false;
    display->old_mapping = display->mapping;
    display->fitted_at = gently ? clock_seconds() : -INFINITY;
}

static void take_view(Display *display, const ViewUpdate *update, Notices *notices) {
    Error error;
    bool panned = update->framing.id == display->chart;
    display->chart = update->framing.id;
    bool near_the_last = compositor_knows(display->compositor, &update->view);
    display->framed = charts_frame(compositor_charts(display->compositor), &update->view, &update->framing, &error);
    if (!display->framed) notices_complain(notices, "This view cannot be shown", &error);
    display->engine = update->engine;
    display->limit = update->framing.limit;
    display->survey = update->survey;
    display->fit_due = true;
    if (!panned) fit_colors(display, near_the_last);
}

static bool take_updates(Display *display, Notices *notices) {
    double until = clock_seconds() + intake_seconds;
    int taken = 0;
    for (Update *update; clock_seconds() < until && (update = updates_pop(stream_updates(display->stream))); taken++) {
        if (update->kind == UPDATE_VIEW) take_view(display, update->view, notices);
        if (update->kind == UPDATE_FAILURE) notices_complain(notices, "This view cannot be computed", update->failure);
        if (update->kind == UPDATE_TILE && display->framed)
            charts_store(compositor_charts(display->compositor), update->tile->level, update->tile->samples,
                         update->tile->texels);
        update_destroy(update);
    }
    return taken > 0;
}

bool display_update(Display *display, const Location *subject, Position focus, bool moving, Notices *notices) {
    location_copy(&display->subject, subject);
    display->subject.samples = compositor_samples(display->compositor, subject);
    stream_want(display->stream, &display->subject, focus);
    if (display->coloring != subject->look.coloring) {
        display->coloring = subject->look.coloring;
        fit_colors(display, false);
    }
    bool arrived = take_updates(display, notices);
    if (display->fit_due && !moving) fit_colors(display, true);
    display->drawn_out &= !arrived;
    StreamProgress before = display->progress, now = display->progress = stream_progress(display->stream);
    return !display->drawn_out || now.state != before.state || now.stage != before.stage ||
           now.fraction != before.fraction;
}

void display_draw(Display *display, const Location *shown, double now) {
    double share = (now - display->fitted_at) / recolor_seconds;
    mapping_blend(&display->mapping, &display->old_mapping, &display->fitted, MAX(share, 0));
    display->drawn_out = compositor_draw(display->compositor, shown, &display->mapping, now) && share >= 1;
}

bool display_is_recoloring(const Display *display, double now) {
    return now < display->fitted_at + recolor_seconds;
}

bool display_is_finished(const Display *display) {
    const Location *drawn = compositor_view(display->compositor);
    return display->drawn_out && !display->fit_due && display->progress.state == STREAM_DONE &&
           views_same_place(drawn, &display->subject) && look_equal(&drawn->look, &display->subject.look);
}
