#include "app/display.h"

#include "app/motion/views.h"
#include "app/store/preferences.h"
#include "base/clock.h"

static const double holding_seconds = 0.5;  // the longest that a glide waits for a wider picture
static const double intake_seconds = 0.006; // for each turn of the event loop
static const char gpu_helps_name[] = "gpu-helps";

bool display_open(Display *display, const Location *view, const RenderOptions *options, Error *error) {
    Engine *engine = &display->engine;
    display->forced = !engine_is_auto(options->engine);
    *engine = options->engine;
    engine->precision = precision_for(engine->precision, view, view_channels(view));
    if (!display->forced && engine->precision == PRECISION_FLOAT) engine->device = DEVICE_GPU;
    location_init(&display->subject);
    color_follower_init(&display->colors);
    display->compositor = compositor_create(error);
    if (display->compositor) display->stream = stream_create(options, error);
    display->gpu_helps = preference_read(gpu_helps_name).set;
    if (display->stream) stream_let_gpu_help(display->stream, display->gpu_helps);
    return display->stream != NULL;
}

void display_close(Display *display) {
    stream_destroy(display->stream);
    compositor_destroy(display->compositor);
    location_clear(&display->subject);
    color_follower_clear(&display->colors);
    *display = (Display){0};
}

static void take_view(Display *display, const ViewUpdate *update, Notices *notices) {
    Error error;
    bool near_the_last = compositor_knows(display->compositor, &update->view);
    display->framed = charts_frame(compositor_charts(display->compositor), &update->view, &update->framing, &error);
    if (!display->framed) notices_complain(notices, "This view cannot be shown", &error);
    display->engine = update->engine;
    display->helped = update->helped;
    display->limit_state = update->limit_state;
    display->limit = update->framing.limit;
    display->hint = update->hint;
    color_follower_take_survey(&display->colors, &update->view, &update->survey, near_the_last, update->deepens);
}

static bool take_updates(Display *display, Notices *notices) {
    double until = clock_seconds() + intake_seconds;
    int taken = 0;
    for (Update *update; clock_seconds() < until && (update = updates_pop(stream_updates(display->stream))); taken++) {
        if (update->kind == UPDATE_VIEW) take_view(display, update->view, notices);
        if (update->kind == UPDATE_FAILURE) notices_complain(notices, "This view cannot be computed", update->failure);
        if (update->kind == UPDATE_SHADER_FAILURE) notices_complain(notices, "The CPU takes over", update->failure);
        if (update->kind == UPDATE_TILE && display->framed)
            charts_store(compositor_charts(display->compositor), update->tile->level, update->tile->samples,
                         update->tile->texels);
        update_destroy(update);
    }
    return taken > 0;
}

static void meet_shortage(Display *display, Notices *notices) {
    Shortage shortage = compositor_take_shortage(display->compositor);
    if (shortage == SHORTAGE_NONE) return;
    display->framed = false;
    stream_start_over(display->stream);
    if (shortage == SHORTAGE_HOPELESS) stream_stop(display->stream);
    notices_add(notices, NOTICE_COMPLAINT, "The GPU is out of memory: %s",
                shortage == SHORTAGE_MET ? "the window holds less from now on" : "no picture can be shown");
}

bool display_holds_flight(const Display *display, const Camera *camera) {
    return camera->travel == TRAVEL_LEISURELY && display->progress.state != STREAM_STOPPED &&
           !compositor_has_whole(display->compositor, &camera->shown);
}

bool display_update(Display *display, Navigator *navigator, Position focus, double now) {
    const Location *subject = camera_subject(&navigator->camera, display_holds_flight(display, &navigator->camera));
    meet_shortage(display, navigator->notices);
    location_copy(&display->subject, subject);
    display->subject.samples = compositor_samples(display->compositor, subject);
    const Budget *budget = &compositor_charts(display->compositor)->budget;
    stream_want(display->stream, &display->subject, budget_level(budget, subject), focus);
    bool arrived = take_updates(display, navigator->notices), near = compositor_knows(display->compositor, subject);
    bool recolored = color_follower_update(&display->colors, navigator, subject, near, now);
    display->subject.look = navigator->camera.goal.look;
    display->drawn_out &= !arrived && !recolored;
    StreamProgress before = display->progress, after = display->progress = stream_progress(display->stream);
    return !display->drawn_out || after.state != before.state || after.stage != before.stage ||
           after.fraction != before.fraction;
}

bool display_may_show(void *context, const Camera *camera, const Location *next) {
    Display *display = context;
    const Compositor *compositor = display->compositor;
    bool bares = views_doublings(&camera->shown, next) < 0 && !compositor_fills(compositor, next) &&
                 compositor_fills(compositor, &camera->shown) && !compositor_fills(compositor, &camera->goal);
    double now = clock_seconds();
    if (!bares || now > display->refused_at + holding_seconds) display->holding_since = now;
    if (bares) display->refused_at = now;
    return !bares || display->progress.state == STREAM_STOPPED || now > display->holding_since + holding_seconds;
}

bool display_may_play(void *context, const Camera *camera, const Location *next) {
    const Display *display = context;
    return display->progress.state == STREAM_STOPPED || compositor_has_whole(display->compositor, next) ||
           compositor_has_whole(display->compositor, &camera->shown);
}

void display_let_gpu_help(Display *display, bool helps) {
    display->gpu_helps = helps;
    preference_write(gpu_helps_name, helps ? "" : NULL);
    stream_let_gpu_help(display->stream, helps);
    stream_resume(display->stream);
}

const char *display_engine_name(const Display *display) {
    if (!display->helped) return engine_name(display->engine);
    return display->engine.precision == PRECISION_DOUBLE ? "double+gpu" : "perturb+gpu";
}

// Each step of a Julia constant or a parameter is a new fractal, so while it is dragged no chart is of the view itself.
// The picture is then that of the latest fractal to have got one. NULL if the view is to be drawn as it is.
static const Location *latest_fractal(const Charts *charts, const Location *view) {
    for (int age = 0; age < charts->count; age++) {
        const Chart *chart = charts->list[age];
        if (age > 0 ? chart->covered : chart_finest_level(chart) > LEVEL_BASE)
            return views_morph(&chart->view, view) ? &chart->view : NULL;
    }
    return NULL;
}

void display_draw(Display *display, const Camera *camera, double now) {
    Location view;
    location_init(&view);
    const Location *latest = latest_fractal(compositor_charts(display->compositor), &camera->shown);
    location_copy(&view, latest ? latest : &camera->shown);
    view.look = camera->shown.look;
    view.samples = camera->shown.samples;
    view.iterations = camera->shown.iterations;
    Mapping mapping;
    bool settled = color_follower_show(&display->colors, &view.look, now, &mapping);
    bool flying = camera->travel != TRAVEL_JUMP;
    display->drawn_out = compositor_draw(display->compositor, &view, &mapping, flying, now) && settled;
    location_clear(&view);
}

bool display_is_recoloring(const Display *display, double now) {
    return now < display->colors.ease_end;
}

bool display_is_finished(const Display *display) {
    const Location *drawn = compositor_view(display->compositor);
    return display->drawn_out && display->progress.state == STREAM_DONE && views_same_place(drawn, &display->subject) &&
           look_equal(&drawn->look, &display->subject.look);
}
