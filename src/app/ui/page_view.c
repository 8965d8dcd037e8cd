#include "app/ui/page_view.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "app/ui/layout.h"
#include "formats/settings.h"

typedef enum { EDIT_IN_PLACE, EDIT_GOES, EDIT_GOES_HOME } Edit;

void page_view_init(ViewPage *page) {
    *page = (ViewPage){0};
    location_init(&page->written);
}

void page_view_clear(ViewPage *page) {
    location_clear(&page->written);
    for (int i = 0; i < COUNT_OF(page->centre_texts); i++) free(page->centre_texts[i]);
}

static void apply(Navigator *navigator, Location *view, Edit edit) {
    if (edit == EDIT_GOES_HOME) view_go_home(view);
    if (edit == EDIT_IN_PLACE)
        location_copy(&navigator->camera.goal, view);
    else
        navigator_go(navigator, view, TRAVEL_BRISK);
}

static void set(Navigator *navigator, const char *setting, const char *text, Edit edit) {
    Location view;
    Error error;
    navigator_init_view(navigator, &view);
    if (setting_set(&view, setting, text, &error))
        apply(navigator, &view, edit);
    else
        notices_complain(navigator->notices, "Not changed", &error);
    location_clear(&view);
}

static void field_with_text(Navigator *navigator, const char *label, const char *setting, Edit edit, const char *text) {
    const char *edited = ui_field(label, text ? text : "");
    if (edited) set(navigator, setting, edited, edit);
}

static void field(Navigator *navigator, const char *label, const char *setting, Edit edit) {
    char *text = setting_get(&navigator->camera.goal, setting);
    field_with_text(navigator, label, setting, edit, text);
    free(text);
}

// Writing out a million digits takes many frames, so it is done once, and for a very long centre only at rest.
static void draw_centre(ViewPage *page, Navigator *navigator, bool moving) {
    enum { QUICK_BITS = 50000 };
    static const char *const labels[] = {"Real", "Imaginary"}, *const settings[] = {"re", "im"};
    const Location *goal = &navigator->camera.goal;
    bool may_write = view_precision(goal) < QUICK_BITS || !moving;
    bool due = !page->centre_texts[0] || (may_write && !views_same_place(&page->written, goal));
    if (due) location_copy(&page->written, goal);
    for (int i = 0; i < COUNT_OF(settings); i++) {
        if (due) free(page->centre_texts[i]);
        if (due) page->centre_texts[i] = setting_get(&page->written, settings[i]);
        field_with_text(navigator, labels[i], settings[i], EDIT_GOES, page->centre_texts[i]);
    }
}

// Three buttons share a row.
static bool button(int column, const char *label, bool enabled) {
    if (column > 0) ui_beside(0);
    return ui_button(label, ui_share(3), enabled);
}

static void draw_position(Navigator *navigator) {
    field(navigator, "Zoom", "zoom", EDIT_GOES);
    field(navigator, "Rotation", "rotate", EDIT_GOES);
    if (button(0, "Home", true)) navigator_go_home(navigator);
    if (button(1, "Back", history_can_step(&navigator->history, -1))) navigator_step(navigator, -1);
    if (button(2, "Forward", history_can_step(&navigator->history, 1))) navigator_step(navigator, 1);
    if (button(0, "Copy", true)) navigator_copy(navigator);
    if (button(1, "Paste", true)) navigator_paste(navigator);
    if (button(2, "Minibrot", !navigator->camera.goal.julia))
        navigator_seek_minibrot(navigator, view_middle(&navigator->camera.goal), 0);
}

static void draw_limit(Navigator *navigator, int64_t limit) {
    field(navigator, "Iterations", "iterations", EDIT_IN_PLACE);
    if (button(0, "Halve", true)) navigator_scale_limit(navigator, limit, false);
    if (button(1, "Double", true)) navigator_scale_limit(navigator, limit, true);
    if (button(2, "Automatic", navigator->camera.goal.iterations != ITERATIONS_AUTO)) navigator_free_limit(navigator);
}

static void draw_formula(Navigator *navigator, Inset *inset) {
    const char *labels[FORMULA_KINDS + 1] = {[FORMULA_KINDS] = "Other"};
    for (int i = 0; i < FORMULA_KINDS; i++) labels[i] = named_formulas[i].label;
    static const char *const powers[] = {"2", "3", "4", "5", "6", "7", "8", "9", "10"};
    const Location *goal = &navigator->camera.goal;
    int kind = goal->formula.count == 1 ? (int)step_kind(goal->formula.steps[0]) : FORMULA_KINDS,
        power = goal->formula.steps[0].power - MIN_POWER;
    bool changed = ui_choice("Formula", &kind, labels, MAX(kind + 1, FORMULA_KINDS));
    changed |= ui_choice("Power", &power, powers, COUNT_OF(powers));
    if (changed) {
        Location view;
        navigator_init_view(navigator, &view);
        if (kind < FORMULA_KINDS) view.formula = formula_named(kind, MIN_POWER);
        formula_set_power(&view.formula, power + MIN_POWER);
        view.iterations = ITERATIONS_AUTO;
        view.flip = kind == FORMULA_BURNING_SHIP; // which sets the ship upright
        apply(navigator, &view, EDIT_GOES_HOME);
        location_clear(&view);
    }
    bool julia = goal->julia, flip = goal->flip, preview = !inset->hidden;
    if (julia) field(navigator, "Julia c", "julia", EDIT_GOES);
    if (ui_checkbox("Julia set", &julia)) navigator_toggle_julia(navigator, view_middle(goal));
    panel_column(1);
    if (ui_checkbox("Preview", &preview)) inset_toggle(inset);
    ui_tip("Shows the Julia set of the point under the cursor");
    panel_column(2);
    if (ui_checkbox("Flip", &flip)) set(navigator, "flip", flip ? "true" : "false", EDIT_GOES);
}

void page_view(ViewPage *page, Navigator *navigator, Inset *inset, int64_t limit, bool moving) {
    draw_centre(page, navigator, moving);
    draw_position(navigator);
    ui_gap(4);
    draw_limit(navigator, limit);
    ui_gap(4);
    draw_formula(navigator, inset);
}
