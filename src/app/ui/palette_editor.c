#include "app/ui/palette_editor.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"
#include "base/clock.h"
#include "color/palette_edit.h"
#include "color/palette_handles.h"

void palette_editor_open(PaletteEditor *editor, const PaletteList *list, const PaletteChoice *choice) {
    int index = palettes_find(list, choice);
    *editor = (PaletteEditor){.open = true};
    if (index < 0 || !list->palettes[index].path) return;
    snprintf(editor->own_name, sizeof editor->own_name, "%s", list->palettes[index].name);
    snprintf(editor->name, sizeof editor->name, "%.127s", editor->own_name);
}

static double stop_at(const PaletteChoice *stops, int stop) {
    return (double)palette_stop_place(stops, stop) / PALETTE_PLACES;
}

static int place_at(const PaletteEditor *editor, double at) {
    return palette_snap_handle(&editor->shown, (int)lround(at * PALETTE_PLACES));
}

// A press takes hold of the nearest stop, or adds one where none is near. True if it did that.
static bool take_hold(PaletteEditor *editor, PaletteChoice *stops, UiGrab grab) {
    for (int stop = 0; stop < stops->stop_count; stop++)
        if (fabs(stop_at(stops, stop) - grab.at) < fabs(stop_at(stops, editor->stop) - grab.at)) editor->stop = stop;
    bool adds = fabs(stop_at(stops, editor->stop) - grab.at) > grab.reach;
    int added = adds ? palette_insert_stop(stops, &editor->shown, place_at(editor, grab.at)) : -1;
    if (added >= 0) editor->stop = added;
    editor->grip = grab.at - stop_at(stops, editor->stop);
    return added >= 0;
}

// These are true if they changed the stops.
static bool draw_gradient(PaletteEditor *editor, PaletteChoice *stops) {
    UiGrab grab = ui_gradient(swatch_of(&editor->shown).colors[0], SWATCH_COLORS);
    bool added = grab.pressed && take_hold(editor, stops, grab);
    if (grab.dragged) editor->stop = palette_move_stop(stops, editor->stop, place_at(editor, grab.at - editor->grip));
    for (int stop = 0; stop < stops->stop_count; stop++)
        ui_gradient_handle(stop_at(stops, stop), stops->stops[stop], false);
    ui_gradient_handle(stop_at(stops, editor->stop), stops->stops[editor->stop], true);
    return added || grab.dragged;
}

// Some of them change the palette itself.
static bool draw_tools(PaletteEditor *editor, PaletteChoice *stops, PaletteChoice *choice) {
    double width = ui_share(2) - 30;
    bool recolored = ui_color_picker(stops->stops[editor->stop]);
    ui_beside(0);
    ui_begin_group();
    bool removed = ui_button("Remove stop", width, stops->stop_count > 1);
    bool reversed = ui_button("Reverse", width, true), randomized = ui_button("Random", width, true);
    ui_paragraph(UI_DIM, "Click the bar to add a stop.", width);
    ui_end_group();
    recolored |= ui_color("Colour", stops->stops[editor->stop]);
    if (removed) palette_remove_stop(stops, editor->stop);
    if (reversed) palette_reverse(choice);
    if (randomized) palette_randomize(choice, (uint64_t)(clock_seconds() * 1e6));
    return recolored || removed;
}

static void save(PaletteEditor *editor, PaletteList *list, PaletteChoice *choice, Notices *notices) {
    Error error;
    if (!palettes_save(list, choice, editor->name, strcmp(editor->name, editor->own_name) == 0, &error)) {
        notices_complain(notices, "Palette not saved", &error);
        return;
    }
    palette_spell_out(choice);
    snprintf(editor->own_name, sizeof editor->own_name, "%s", editor->name);
    notices_add(notices, NOTICE_ECHO, "Saved among your palettes");
}

static void draw_keeping(PaletteEditor *editor, PaletteList *list, PaletteChoice *choice, Notices *notices) {
    const char *name = ui_field("Name", editor->name);
    if (name) snprintf(editor->name, sizeof editor->name, "%s", name);
    bool entered = ui_field_entered();
    if (ui_button("Save", ui_share(3), true) || entered) save(editor, list, choice, notices);
    int index = palettes_find(list, choice);
    bool own = index >= 0 && list->palettes[index].path;
    Error error;
    editor->doomed &= own;
    ui_beside(0);
    if (ui_button(editor->doomed ? "Confirm" : "Delete", ui_share(3), own)) {
        if (editor->doomed && !palettes_remove(list, index, &error)) notices_complain(notices, "Not deleted", &error);
        editor->doomed = !editor->doomed;
    }
    ui_beside(0);
    if (ui_button("Done", ui_share(3), true)) editor->open = false;
}

// The handles are kept for as long as only they change the palette, since a new one is no corner yet.
static void show(PaletteEditor *editor, PaletteChoice palette) {
    palette_spell_out(&palette);
    if (!palette_equal(&palette, &editor->shown)) palette_find_handles(&editor->handles, &palette);
    editor->shown = palette;
    editor->stop = MIN(editor->stop, editor->handles.stop_count - 1);
}

void palette_editor(PaletteEditor *editor, PaletteList *list, PaletteChoice *choice, Notices *notices) {
    show(editor, *choice);
    PaletteChoice stops = editor->handles;
    bool changed = draw_gradient(editor, &stops);
    // A built-in palette keeps its name until it is changed.
    if (draw_tools(editor, &stops, choice) || changed) {
        palette_follow_handles(&editor->shown, &editor->handles, &stops);
        editor->handles = stops;
        *choice = editor->shown;
    }
    draw_keeping(editor, list, choice, notices);
}
