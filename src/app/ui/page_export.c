#include <stdlib.h>

#include "app/actions.h"
#include "app/ui/overlay.h"

// True if the side was changed.
static bool side_field(App *app, const char *label, int *side) {
    char text[16], *end = NULL;
    snprintf(text, sizeof text, "%d", *side);
    const char *edited = ui_field(label, text);
    if (!edited) return false;
    long value = strtol(edited, &end, 10);
    bool valid = end[strspn(end, " ")] == '\0' && value >= 1 && value <= MOST_SIDE;
    if (valid)
        *side = (int)value;
    else
        notices_add(&app->notices, NOTICE_COMPLAINT, "Not changed: a side is from 1 to %s pixels",
                    count_label(MOST_SIDE).text);
    return valid;
}

static int side_times(int side, double factor) {
    return (int)CLAMP(round(side * factor), 1, MOST_SIDE);
}

static void draw_size(App *app) {
    static const struct {
        const char *name;
        int width;
    } presets[] = {{"Full HD", 1920}, {"4K", 3840}, {"8K", 7680}, {"16K", 15360}};
    Panel *panel = &app->panel;
    double shape = (double)app->camera.goal.height / app->camera.goal.width;
    if (!panel->export_width) panel->export_width = presets[1].width;
    if (!panel->export_reshaped) panel->export_height = side_times(panel->export_width, shape);
    for (int i = 0; i < COUNT_OF(presets); i++) {
        if (i > 0) ui_beside(0);
        if (!ui_button(presets[i].name, ui_share(COUNT_OF(presets)), true)) continue;
        panel->export_width = presets[i].width;
        panel->export_height = presets[i].width / 16 * 9;
    }
    side_field(app, "Width", &panel->export_width);
    if (side_field(app, "Height", &panel->export_height) && !panel->export_reshaped)
        panel->export_width = side_times(panel->export_height, 1 / shape);
    bool keep = !panel->export_reshaped;
    if (ui_checkbox("Keep the window's shape", &keep)) panel->export_reshaped = !keep;
}

// A frame of another shape holds all that the window shows.
static void start_export(App *app, const char *extension) {
    const Location *goal = &app->camera.goal;
    Location view;
    app_init_view(app, &view);
    view.width = app->panel.export_width;
    view.height = app->panel.export_height;
    double narrowing = ((double)view.width / view.height) / ((double)goal->width / goal->height);
    if (app->panel.export_reshaped && narrowing < 1) view_set_zoom(&view, wide_times(view.zoom, narrowing));
    saver_export(&app->saver, &view, extension, &app->notices);
    location_clear(&view);
}

void page_export(App *app) {
    static const char *const formats[] = {"PNG", "JPEG"}, *const extensions[] = {".png", ".jpg"};
    draw_size(app);
    draw_antialiasing(&app->camera.goal);
    ui_choice("Format", &app->panel.export_format, formats, COUNT_OF(formats));
    ui_gap(2);
    if (ui_button("Export", ui_share(2), !app->saver.export)) start_export(app, extensions[app->panel.export_format]);
    ui_beside(0);
    if (ui_button("Screenshot", ui_share(2), true)) action_screenshot(app, 0);
    ui_text(UI_DIM, "Pictures go to");
    ui_paragraph(UI_PLAIN, app->saver.folder.text, ui_share(1));
}
