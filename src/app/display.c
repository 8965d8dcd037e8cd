#include "app/display.h"

#include "app/motion/views.h"
#include "base/clock.h"

// How long colours take to follow a zoom; how long the view then rests before they settle, and how long that takes.
static const double follow_seconds = 0.25, rest_seconds = 0.25, settle_seconds = 0.6;
static const double intake_seconds = 0.006; // for each turn of the event loop

bool display_open(Display *display, const Location *view, const RenderOptions *options, Error *error) {
    Engine engine = options->engine ? options->engine : engine_for(view, coloring_detail(view->look.coloring));
    display->engine = !options->engine && engine == ENGINE_FLOAT ? ENGINE_GPU : engine;
    display->forced = options->engine != ENGINE_AUTO;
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

static void head_for_colors(Display *display, const Mapping *fitted, double seconds) {
    if (mapping_equal(fitted, &display->fitted)) return;
    display->fitted = *fitted;
    display->old_mapping = display->mapping;
    display->ease_start = clock_seconds();
    display->ease_end = display->ease_start + seconds;
    display->drawn_out = false;
}

// The colours that any other render of the view has.
static void settle_colors(Display *display, double seconds) {
    Mapping fitted;
    mapping_fit(&fitted, &display->survey, display->coloring);
    head_for_colors(display, &fitted, seconds);
    display->fit_due = false;
}

// In motion the main colour stays where it is, so that a dive does not flash.
static void follow_colors(Display *display) {
    Mapping fitted;
    mapping_fit(&fitted, &display->survey, display->coloring);
    if (display->coloring != COLORING_HISTOGRAM)
        mapping_align(&fitted, &display->fitted, &display->survey, display->subject.look.density);
    head_for_colors(display, &fitted, follow_seconds);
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
    if (!near_the_last)
        settle_colors(display, 0);
    else if (!panned)
        follow_colors(display);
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
        settle_colors(display, 0);
    }
    bool arrived = take_updates(display, notices);
    if (moving) display->moved_at = clock_seconds();
    if (display->fit_due && clock_seconds() > display->moved_at + rest_seconds) settle_colors(display, settle_seconds);
    display->drawn_out &= !arrived;
    StreamProgress before = display->progress, now = display->progress = stream_progress(display->stream);
    return !display->drawn_out || now.state != before.state || now.stage != before.stage ||
           now.fraction != before.fraction;
}

void display_draw(Display *display, const Location *shown, double now) {
    double share = display->ease_end > fmax(now, display->ease_start)
                       ? (now - display->ease_start) / (display->ease_end - display->ease_start)
                       : 1;
    mapping_blend(&display->mapping, &display->old_mapping, &display->fitted, share);
    display->drawn_out = compositor_draw(display->compositor, shown, &display->mapping, now) && share >= 1;
}

bool display_is_recoloring(const Display *display, double now) {
    return now < display->ease_end;
}

bool display_is_finished(const Display *display) {
    const Location *drawn = compositor_view(display->compositor);
    return display->drawn_out && !display->fit_due && display->progress.state == STREAM_DONE &&
           views_same_place(drawn, &display->subject) && look_equal(&drawn->look, &display->subject.look);
}
