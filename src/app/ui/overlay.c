#include "app/ui/overlay.h"

#include <ctype.h>

#include "app/actions.h"
#include "app/labels.h"
#include "app/ui/help.h"
#include "app/ui/inset_card.h"
#include "app/ui/layout.h"
#include "app/ui/readout.h"
#include "formats/settings/bands.h"

// In points; the status line of a narrower window says less.
enum { ROOMY_WIDTH = 540, WIDTH_FOR_ENGINE = 740 };
static const double slow_seconds = 0.5; // preparing that takes longer gets a card of its own

static Position overlay_size(const App *app) {
    return (Position){app->navigator.camera.shown.width / app->scale, app->navigator.camera.shown.height / app->scale};
}

// The middle of what the panel leaves free, if that is room enough.
static double middle_x(const App *app) {
    double width = overlay_size(app).x;
    return (width + (app->panel.open && width > 2.2 * PANEL_WIDTH ? MARGIN + PANEL_WIDTH : 0)) / 2;
}

static void status_item(const char *name, const char *value) {
    ui_text(UI_DIM, name);
    ui_beside(0);
    ui_text(UI_PLAIN, value);
    ui_beside(0);
    ui_text(UI_DIM, "");
    ui_beside(0);
}

static void draw_estimate(const Estimate *estimate) {
    char text[48];
    snprintf(text, sizeof text, "%d%%  %s", (int)(estimate->fraction * 100), estimate->time_left);
    ui_beside(0);
    ui_text(UI_DIM, text);
}

static void draw_smoothing(Navigator *navigator, Bands bands, double width) {
    Error error;
    if (ui_tab("Smooth", width, bands == BANDS_OFF) &&
        !paint_set_bands(&navigator->camera.goal, bands == BANDS_OFF, &error))
        notices_complain(navigator->notices, "Not changed", &error);
    ui_tip(bands == BANDS_OFF ? "Back to bands of colour" : "Turn the bands into smooth colour");
}

// The way in for the mouse. Returns where it ends, in points.
static double draw_buttons(App *app) {
    enum { WIDTH = 56, SMOOTH_WIDTH = 72, PADDING = 1 };
    bool roomy = overlay_size(app).x >= ROOMY_WIDTH;
    ui_begin_card(&(UiCard){"buttons", MARGIN, overlay_size(app).y - MARGIN, 0, 1, .padding = PADDING, .even = true,
                            .opacity = 1, .interactive = true});
    if (ui_tab("Panel", WIDTH, app->panel.open)) action_panel(app, 0);
    ui_tip("View, formula, colours, places and export (Tab)");
    if (roomy) {
        ui_beside(PADDING + WIDTH);
        if (ui_tab("Help", WIDTH, app->help_open)) action_help(app, 0);
        ui_tip("The keys and the mouse (?)");
    }
    double taken = (roomy ? 2 : 1) * WIDTH;
    Bands bands = paint_bands_of(&app->navigator.camera.goal);
    if (bands != BANDS_NOT_OFFERED) {
        ui_beside(PADDING + taken);
        draw_smoothing(&app->navigator, bands, SMOOTH_WIDTH);
        taken += SMOOTH_WIDTH;
    }
    ui_end_card();
    return MARGIN + 2 * PADDING + taken;
}

static void draw_status(App *app, double left) {
    const Display *display = &app->display;
    bool automatic = app->navigator.camera.goal.iterations == ITERATIONS_AUTO;
    ui_begin_card(&(UiCard){"status", left, overlay_size(app).y - MARGIN, 0, 1, .padding = 6, .opacity = 1});
    status_item("zoom", zoom_label(app->navigator.camera.shown.zoom).text);
    bool roomy = overlay_size(app).x >= ROOMY_WIDTH;
    if (overlay_size(app).x >= WIDTH_FOR_ENGINE) status_item("engine", display_engine_name(display));
    if (!engine_is_right(display->engine, &display->subject, view_channels(&display->subject)) && display->forced) {
        ui_text(UI_WARNING, "too deep for this engine   ");
        ui_beside(0);
    }
    int64_t limit = automatic ? display->limit : app->navigator.camera.goal.iterations;
    if (limit && roomy) status_item(automatic ? "auto limit" : "limit", count_label(limit).text);
    if (display->progress.state == STREAM_STOPPED) {
        ui_text(UI_WARNING, "stopped; X resumes");
    } else if (app->autopilot.flying) {
        ui_text(UI_ACCENT, "autopilot");
    } else if (display->progress.state == STREAM_WORKING && !app->moving && app->mouse.drag == DRAG_NONE) {
        ui_text(UI_DIM, display->progress.stage);
        ui_beside(0);
        ui_progress(display->progress.fraction, 48);
        Estimate *estimate = &app->estimates.view;
        estimate_update(estimate, display->progress.stage, display->progress.fraction, app->now);
        if (*estimate->time_left && !display->progress.preparing && !display->progress.open_ended)
            draw_estimate(estimate);
    }
    if (automatic && display->limit_state == LIMIT_CUT_SHORT && roomy) {
        ui_beside(0);
        ui_text(UI_DIM, "] goes further");
    }
    ui_end_card();
}

// True if it is to be cancelled.
static bool activity(const char *what, Estimate *estimate, const char *stage, double fraction, double now) {
    enum { WIDTH = 300 };
    char text[128];
    estimate_update(estimate, stage, fraction, now);
    snprintf(text, sizeof text, "%s%s%s", what, stage ? ": " : "", stage ? stage : "");
    ui_begin_group();
    ui_text(UI_PLAIN, text);
    draw_estimate(estimate);
    ui_progress(fraction, WIDTH);
    ui_end_group();
    ui_beside(0);
    ui_push_key(*what);
    bool cancelled = ui_button("Cancel", 0, true);
    ui_pop_key();
    return cancelled;
}

static bool is_slow_to_prepare(const App *app) {
    return app->display.progress.preparing && app->now > app->preparing_since + slow_seconds;
}

static Task *slow_shot(const App *app) {
    return saver_slow_shot(&app->saver, app->now - slow_seconds / 2);
}

bool overlay_shows_activity(const App *app) {
    return app->navigator.search.background.busy || app->saver.export || is_slow_to_prepare(app) || slow_shot(app);
}

static void draw_activity(App *app) {
    const StreamProgress *progress = &app->display.progress;
    Task *search = &app->navigator.search.background.task,
         *export = app->saver.export ? &app->saver.export->background.task : NULL;
    // With no room beside the panel it goes to the bottom, and the panel lies over it.
    bool low = app->panel.open && middle_x(app) == overlay_size(app).x / 2;
    double y = low ? overlay_size(app).y - MARGIN - STATUS_ROOM : MARGIN;
    ui_begin_card(&(UiCard){"activity", middle_x(app), y, 0.5, low, .padding = 10, .opacity = 1, .interactive = true});
    if (is_slow_to_prepare(app) &&
        activity("Preparing", &app->estimates.view, progress->stage, progress->fraction, app->now))
        stream_stop(app->display.stream);
    const char *sought = app->navigator.search.for_stretch ? "Finding the stretch" : "Finding a minibrot";
    if (app->navigator.search.background.busy &&
        activity(sought, &app->estimates.search, search->stage, search->fraction, app->now))
        task_cancel(search);
    if (export && activity("Exporting", &app->estimates.export, export->stage, export->fraction, app->now))
        task_cancel(export);
    // Until it has a stage of its own, it waits for the window's.
    Task *shot = slow_shot(app);
    if (shot && !shot->stage && progress->open_ended) app->estimates.shot = (Estimate){0};
    if (shot && activity("Screenshot", &app->estimates.shot, shot->stage ? shot->stage : progress->stage,
                         shot->stage ? shot->fraction : progress->fraction, app->now))
        task_cancel(shot);
    ui_end_card();
}

static void draw_notices(const App *app) {
    const Notices *notices = &app->notices;
    Position size = overlay_size(app);
    double opacity = 0, taken = overlay_shows_inset(app) ? INSET_WIDTH + 2 * MARGIN : 0;
    double room = 2 * (size.x - middle_x(app)) - taken, width = CLAMP(room - 5 * MARGIN, 120, 620);
    // In the middle, unless the longest line would reach the inset from there.
    double x = fmin(middle_x(app), size.x - taken - (width + 5 * MARGIN) / 2);
    for (int i = 0; i < notices->count; i++) opacity = fmax(opacity, notice_opacity(&notices->list[i], app->now));
    ui_begin_card(&(UiCard){"notices", x, size.y - MARGIN - STATUS_ROOM, 0.5, 1, .padding = 9, .opacity = opacity});
    for (const Notice *notice = notices->list; notice < notices->list + notices->count; notice++)
        ui_paragraph(notice->kind == NOTICE_COMPLAINT ? UI_WARNING : UI_PLAIN, notice->text, width);
    ui_end_card();
}

static void draw_hint(const App *app) {
    static const char *const hints[][2] = {
        {"Wheel", "zooms    "}, {"Tab", "opens the panel    "}, {"?", "lists the keys"}};
    ui_begin_card(&(UiCard){"hint", middle_x(app), 2 * MARGIN, 0.5, 0, .padding = 12, .opacity = 1});
    for (int i = 0; i < COUNT_OF(hints); i++) {
        ui_keycap(hints[i][0]);
        ui_beside(0);
        ui_text(UI_PLAIN, hints[i][1]);
        ui_beside(0);
    }
    ui_end_card();
}

// It is read while one types in the panel, so it narrows to stay beside that.
static void draw_blank_hint(const App *app) {
    enum { WIDTH = 300, LEAST_WIDTH = 120, EDGES = 5 * MARGIN };
    double right = overlay_size(app).x, left = MARGIN + PANEL_WIDTH;
    if (!app->panel.open || right - left - EDGES < LEAST_WIDTH) left = 0;
    ui_begin_card(
        &(UiCard){"blank", (left + right) / 2, overlay_size(app).y / 2, 0.5, 0.5, .padding = 12, .opacity = 1});
    ui_text(UI_ACCENT, "Nothing to see");
    char sentence[160];
    snprintf(sentence, sizeof sentence, "%c%s.", toupper(*app->display.hint), app->display.hint + 1);
    ui_paragraph(UI_PLAIN, sentence, fmin(WIDTH, right - left - EDGES));
    ui_end_card();
}

static void draw_last_view_offer(App *app) {
    Navigator *navigator = &app->navigator;
    char label[96];
    snprintf(label, sizeof label, "Back to where you left off, at zoom %s", zoom_label(navigator->last_view.zoom).text);
    ui_begin_card(&(UiCard){"offer", middle_x(app), MARGIN, 0.5, 0, .padding = 6, .even = true, .opacity = 1,
                            .interactive = true});
    bool taken = ui_button(label, 0, true);
    ui_beside(0);
    if (ui_button("×", 0, true) || taken) app->greeting = GREETING_NONE;
    ui_end_card();
    if (taken) navigator_visit(navigator, &navigator->last_view, TRAVEL_LEISURELY);
}

static void draw_greeting(App *app) {
    if (app->greeting == GREETING_HINT && overlay_size(app).x >= ROOMY_WIDTH) draw_hint(app);
    if (app->greeting == GREETING_LAST_VIEW) draw_last_view_offer(app);
}

bool overlay_shows_inset(const App *app) {
    Position size = overlay_size(app);
    return !app->inset.hidden && (app->mouse.inside || app->mouse.drag == DRAG_UI) && !app->help_open &&
           size.x >= 3.4 * INSET_WIDTH && size.y >= (app->navigator.director.open ? 4.5 : 3) * INSET_HEIGHT;
}

static void draw_panel(App *app) {
    PanelTargets targets = {.navigator = &app->navigator,
                            .display = &app->display,
                            .saver = &app->saver,
                            .tools = {&app->inset, &app->probe, &app->autopilot},
                            .cycling = &app->cycling,
                            .moving = app->moving || app->mouse.drag == DRAG_PAN};
    panel_draw(&app->panel, &targets, overlay_size(app).y);
}

static void draw_tour(App *app) {
    double room = card_room(overlay_size(app).y) - (overlay_shows_inset(app) ? INSET_HEIGHT + MARGIN : 0);
    panel_grant(&app->panel, tour_card_draw(&app->navigator, overlay_size(app).x - MARGIN, room), &app->saver);
}

bool overlay_draw(App *app, double seconds) {
    const Mouse *mouse = &app->mouse;
    ui_begin(app->ui, app->navigator.camera.shown.width, app->navigator.camera.shown.height, app->scale, seconds);
    if (mouse->drag == DRAG_BOX) ui_outline(mouse->start.x, mouse->start.y, mouse->cursor.x, mouse->cursor.y);
    if (app->display.hint) draw_blank_hint(app);
    readout_draw(&app->probe, overlay_size(app).x);
    draw_status(app, draw_buttons(app) + ITEM_GAP);
    if (overlay_shows_inset(app)) inset_card_draw(&app->inset, &app->navigator.camera, overlay_size(app));
    if (app->navigator.director.open) draw_tour(app);
    bool active = overlay_shows_activity(app);
    if (active) draw_activity(app);
    if (app->panel.open) draw_panel(app);
    if (!active && !app->navigator.director.open) draw_greeting(app);
    if (app->help_open) help_draw(overlay_size(app));
    if (app->notices.count > 0) draw_notices(app);
    return ui_end();
}
