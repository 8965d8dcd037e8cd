#include "app/navigation.h"

#include <sys/stat.h>

#include "formats/location_read.h"

void app_go(App *app, const Location *view, Travel travel) {
    background_job_abandon(&app->search.background);
    history_note(&app->history, &app->camera.goal);
    camera_go(&app->camera, view, travel);
    history_note(&app->history, &app->camera.goal);
}

void app_init_view(const App *app, Location *view) {
    location_init(view);
    location_copy(view, &app->camera.goal);
}

static bool read_regular_file(Location *view, const char *path, const ReadOptions *options, ReadReport *report,
                              Error *error) {
    // A pipe or a terminal could keep the window waiting for ever.
    struct stat status;
    if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
        return FAIL(error, STATUS_BAD_INPUT, "%s is not a regular file", path);
    return location_read_file(view, path, options, report, error);
}

static bool open_either(App *app, const char *source, bool is_text, Travel travel) {
    const ReadOptions options = {.keep_frame = true};
    ReadReport report = {0};
    Error error;
    Location view;
    app_init_view(app, &view);
    bool read = is_text ? location_read_text(&view, source, strlen(source), &options, &report, &error)
                        : read_regular_file(&view, source, &options, &report, &error);
    // One sample a pixel is what any location has that says nothing of antialiasing.
    if (view.samples == 1) view.samples = app->camera.goal.samples;
    if (!read)
        notices_complain(&app->notices, is_text ? "Not pasted" : "Not opened", &error);
    else if (report.found == FOUND_PALETTE)
        app->camera.goal.look = view.look;
    else
        app_go(app, &view, travel);
    if (read && *report.warning) notices_add(&app->notices, NOTICE_COMPLAINT, "%s", report.warning);
    location_clear(&view);
    return read;
}

bool app_open_text(App *app, const char *text, Travel travel) {
    return open_either(app, text, true, travel);
}

bool app_open_file(App *app, const char *path, Travel travel) {
    return open_either(app, path, false, travel);
}
