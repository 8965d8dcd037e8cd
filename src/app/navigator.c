#include "app/navigator.h"

#include <stdlib.h>

#include <GLFW/glfw3.h>

#include "app/labels.h"
#include "app/motion/views.h"
#include "app/store/bookmarks.h"
#include "app/work/inset.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "formats/tour/tour_text.h"
#include "platform/files.h"

void navigator_init(Navigator *navigator, Location *view, const char *file, double aspect, IntRect window,
                    Notices *notices) {
    *navigator = (Navigator){.notices = notices, .brought_colors = true};
    opened_picture_init(&navigator->picture);
    // The whole fractal, or the whole picture, is to fit a window of any shape.
    bool home = view_is_home(view);
    if (aspect > 0) opened_picture_take_aspect(&navigator->picture, view, aspect);
    opened_picture_resize(&navigator->picture, view, window.width, window.height);
    if (!(file && opened_picture_take(&navigator->picture, file, view)) && home) view_go_home(view);
    camera_init(&navigator->camera, view);
    history_note(&navigator->history, view);
    view_search_init(&navigator->search);
    location_init(&navigator->before_julia);
    location_init(&navigator->last_view);
    navigator->has_last_view = last_view_load(&navigator->last_view);
}

void navigator_clear(Navigator *navigator) {
    director_clear(&navigator->director);
    view_search_clear(&navigator->search);
    opened_picture_clear(&navigator->picture);
    opened_entries_clear(&navigator->entries);
    history_clear(&navigator->history);
    camera_clear(&navigator->camera);
    location_clear(&navigator->before_julia);
    location_clear(&navigator->last_view);
}

static bool is_glance(const Location *view) {
    const double glance_doublings = 3;
    return view_depth(view) < glance_doublings;
}

bool navigator_may_resume(const Navigator *navigator) {
    const Location *goal = &navigator->camera.goal, *last = &navigator->last_view;
    return navigator->has_last_view && view_is_home(goal) && (!is_glance(last) || !location_same_fractal(last, goal));
}

// A glance at the whole fractal displaces neither the place that came before it, nor that of the run before.
static const Location *view_to_keep(const Navigator *navigator) {
    const Location *goal = &navigator->camera.goal;
    const History *history = &navigator->history;
    if (!is_glance(goal)) return goal;
    for (int i = MIN(history->current, history->count - 1); i >= 0; i--)
        if (location_same_fractal(history->views[i], goal) && !is_glance(history->views[i])) return history->views[i];
    return navigator->has_last_view && !goal->julia && !goal->source && formula_is_classic(&goal->formula) ? NULL
                                                                                                           : goal;
}

void navigator_keep_last_view(Navigator *navigator) {
    Error error;
    const Location *view = view_to_keep(navigator);
    if (view && !last_view_save(view, &error))
        notices_complain(navigator->notices, "The last view is not kept", &error);
}

void navigator_go(Navigator *navigator, const Location *view, Travel travel) {
    background_job_abandon(&navigator->search.background);
    history_note(&navigator->history, &navigator->camera.goal);
    camera_go(&navigator->camera, view, travel);
    history_note(&navigator->history, &navigator->camera.goal);
}

void navigator_visit(Navigator *navigator, const Location *view, Travel travel) {
    navigator_go(navigator, view, travel);
    navigator->brought_colors = true;
}

void navigator_init_view(const Navigator *navigator, Location *view) {
    location_init(view);
    location_copy(view, &navigator->camera.goal);
}

void navigator_go_home(Navigator *navigator) {
    Location home;
    navigator_init_view(navigator, &home);
    view_go_home(&home);
    home.iterations = ITERATIONS_AUTO;
    look_forget_mapping(&home.look);
    navigator_visit(navigator, &home, TRAVEL_BRISK);
    location_clear(&home);
}

void navigator_step(Navigator *navigator, int direction) {
    history_note(&navigator->history, &navigator->camera.goal);
    const Location *view = history_step(&navigator->history, direction);
    navigator->brought_colors |= view != NULL;
    if (view)
        camera_go(&navigator->camera, view, TRAVEL_BRISK);
    else
        notices_add(navigator->notices, NOTICE_ECHO, "This is the %s view", direction > 0 ? "latest" : "first");
}

static void leave_julia(const Navigator *navigator, Location *view) {
    const Location *before = &navigator->before_julia;
    view->julia = false;
    if (navigator->has_before_julia && location_same_fractal(view, before)) {
        view_take_pose(view, before);
        view->iterations = before->iterations;
        view->look.mapping = before->look.mapping;
    } else {
        look_forget_mapping(&view->look);
        view_go_home(view);
    }
}

void navigator_toggle_julia(Navigator *navigator, Position at) {
    camera_take_over(&navigator->camera);
    Location view;
    navigator_init_view(navigator, &view);
    if (view.julia) {
        leave_julia(navigator, &view);
    } else {
        location_copy(&navigator->before_julia, &view);
        navigator->has_before_julia = true;
        view_enter_julia(&view, at);
        notices_add(navigator->notices, NOTICE_ECHO, "Julia set. J goes back.");
    }
    navigator_visit(navigator, &view, TRAVEL_JUMP);
    location_clear(&view);
}

void navigator_seek_minibrot(Navigator *navigator, Position near, int doublings) {
    Error error;
    camera_take_over(&navigator->camera);
    if (!view_search_minibrot(&navigator->search, &navigator->camera.goal, near, doublings, &error))
        notices_complain(navigator->notices, "No minibrot", &error);
}

void navigator_unstretch(Navigator *navigator) {
    Error error;
    camera_take_over(&navigator->camera);
    if (!view_search_stretch(&navigator->search, &navigator->camera.goal, &error))
        notices_complain(navigator->notices, "Not changed", &error);
}

static void tell_of_find(const ViewSearch *search, Notices *notices) {
    UiLabel period = count_label(search->period), zoom = zoom_label(search->view.zoom);
    if (search->for_stretch)
        notices_add(notices, NOTICE_ECHO, "Stretch %s", zoom_label(wide_from(search->view.stretch)).text);
    else if (search->query.doublings)
        notices_add(notices, NOTICE_NEWS, "On the way to a minibrot of period %s, at zoom %s", period.text, zoom.text);
    else
        notices_add(notices, NOTICE_NEWS, "Minibrot of period %s, at zoom %s", period.text, zoom.text);
}

void navigator_collect_search(Navigator *navigator) {
    ViewSearch *search = &navigator->search;
    if (!background_job_collect(&search->background)) return;
    if (!search->background.succeeded) {
        notices_complain(navigator->notices, search->for_stretch ? "Not changed" : "No minibrot",
                         &search->background.error);
        return;
    }
    tell_of_find(search, navigator->notices);
    search->view.look = navigator->camera.goal.look;
    search->view.samples = navigator->camera.goal.samples;
    navigator_go(navigator, &search->view, search->for_stretch ? TRAVEL_BRISK : TRAVEL_LEISURELY);
}

Look *navigator_edit_look(Navigator *navigator) {
    history_note(&navigator->history, &navigator->camera.goal);
    return &navigator->camera.goal.look;
}

void navigator_amend_look(Navigator *navigator, const Look *look) {
    history_amend_look(&navigator->history, &navigator->camera.goal, look);
    navigator->camera.goal.look = navigator->camera.shown.look = *look;
}

void navigator_turn_palette(Navigator *navigator, double cycles) {
    Look look = navigator->camera.goal.look;
    look.offset = fmod(look.offset + cycles, 1);
    navigator_amend_look(navigator, &look);
}

void navigator_scale_limit(Navigator *navigator, int64_t automatic, bool up) {
    Location *goal = &navigator->camera.goal;
    int64_t limit = goal->iterations == ITERATIONS_AUTO ? automatic : goal->iterations;
    if (limit == 0) return;
    goal->iterations = CLAMP(up ? limit * 2 : limit / 2, 1, MOST_ITERATIONS);
    notices_add(navigator->notices, NOTICE_ECHO, "Limit %s. A makes it automatic.", count_label(goal->iterations).text);
}

void navigator_free_limit(Navigator *navigator) {
    navigator->camera.goal.iterations = ITERATIONS_AUTO;
    notices_add(navigator->notices, NOTICE_ECHO, "Automatic limit");
}

static bool read_regular_file(Location *view, const char *path, const ReadOptions *options, ReadReport *report,
                              Error *error) {
    // A pipe or a terminal could keep the window waiting for ever.
    PathKind kind = path_kind(path);
    if (strcmp(path, "-") == 0 || kind == PATH_FOLDER || kind == PATH_OTHER)
        return FAIL(error, STATUS_BAD_INPUT, "%s is not a regular file", path);
    return location_read_file(view, path, options, report, error);
}

bool navigator_open_tour(Navigator *navigator, Tour *tour, Error *error) {
    Director *director = &navigator->director;
    if (!director_take(director, tour, error)) return false;
    director->open = director->opened = navigator->brought_colors = true;
    director->chosen = 0;
    director_show(director, &navigator->camera, director->tour.stops->time);
    return true;
}

// Frees the text. `path` is NULL if that was pasted.
static bool open_tour_text(Navigator *navigator, char *text, const char *path) {
    TourSource source = {.path = path};
    Tour tour = {0};
    Error error;
    bool opened = tour_read(&tour, text, &source, &error) && navigator_open_tour(navigator, &tour, &error);
    free(text);
    if (!opened) return notices_complain(navigator->notices, path ? "Not opened" : "Not pasted", &error), false;
    if (*source.warning) notices_add(navigator->notices, NOTICE_COMPLAINT, "%s", source.warning);
    int stops = navigator->director.tour.count;
    notices_add(navigator->notices, NOTICE_SUMMARY, "%s: a tour with %d stop%s", path ? "Opened" : "Pasted", stops,
                stops > 1 ? "s" : "");
    return true;
}

static bool open_either(Navigator *navigator, const char *source, bool is_text, int entry_number, Travel travel) {
    char *tour = NULL;
    const ReadOptions options = {.entry_number = entry_number, .keep_frame = true, .tour = &tour};
    ReadReport report = {0};
    Error error;
    Location view;
    navigator_init_view(navigator, &view);
    bool read = is_text ? location_read_text(&view, source, strlen(source), &options, &report, &error)
                        : read_regular_file(&view, source, &options, &report, &error);
    if (tour) return location_clear(&view), open_tour_text(navigator, tour, is_text ? NULL : source);
    if (read && !is_text && report.found == FOUND_LOCATION) opened_picture_take(&navigator->picture, source, &view);
    if (read && report.aspect > 0) opened_picture_take_aspect(&navigator->picture, &view, report.aspect);
    // One sample a pixel is what any location has that says nothing of antialiasing.
    if (view.samples == 1) view.samples = navigator->camera.goal.samples;
    if (!read)
        notices_complain(navigator->notices, is_text ? "Not pasted" : "Not opened", &error);
    else if (report.found == FOUND_PALETTE)
        *navigator_edit_look(navigator) = view.look;
    else
        navigator_visit(navigator, &view, travel);
    if (read && *report.warning) notices_add(navigator->notices, NOTICE_COMPLAINT, "%s", report.warning);
    // An entry, like a place that is flown to, was chosen by its name.
    if (read && travel == TRAVEL_JUMP && !entry_number)
        notices_add(navigator->notices, NOTICE_SUMMARY, "%s: %s", is_text ? "Pasted" : "Opened", report.summary);
    location_clear(&view);
    return read;
}

bool navigator_open_text(Navigator *navigator, const char *text, Travel travel) {
    return open_either(navigator, text, true, 0, travel);
}

bool navigator_open_file(Navigator *navigator, const char *path, Travel travel) {
    bool opened = open_either(navigator, path, false, 0, travel);
    return opened_entries_take(&navigator->entries, path) || opened;
}

void navigator_open_entry(Navigator *navigator, int number) {
    notices_clear(navigator->notices);
    if (open_either(navigator, navigator->entries.path.text, false, number, TRAVEL_JUMP))
        navigator->entries.chosen = number;
}

void navigator_paste(Navigator *navigator) {
    const char *text = glfwGetClipboardString(NULL);
    notices_clear(navigator->notices);
    if (!text)
        notices_add(navigator->notices, NOTICE_COMPLAINT, "Not pasted: the clipboard holds no text");
    else
        navigator_open_text(navigator, text, TRAVEL_JUMP);
}

void navigator_copy(const Navigator *navigator) {
    char *text = location_to_text(&navigator->camera.goal);
    if (text) glfwSetClipboardString(NULL, text);
    notices_add(navigator->notices, text ? NOTICE_ECHO : NOTICE_COMPLAINT, "%s",
                text ? "Location copied" : "Not copied: out of memory");
    free(text);
}
