#include "app/ui/page_export.h"

#include <stdlib.h>

#include "app/labels.h"
#include "app/ui/page_color.h"
#include "app/ui/ui.h"

// True if the side was changed.
static bool side_field(Notices *notices, const char *label, int *side) {
    char text[16], *end = NULL;
    snprintf(text, sizeof text, "%d", *side);
    const char *edited = ui_field(label, text);
    if (!edited) return false;
    long value = strtol(edited, &end, 10);
    bool valid = end[strspn(end, " ")] == '\0' && value >= 1 && value <= MOST_SIDE;
    if (valid)
        *side = (int)value;
    else
        notices_add(notices, NOTICE_COMPLAINT, "Not changed: a side is from 1 to %s pixels",
                    count_label(MOST_SIDE).text);
    return valid;
}

static int side_times(int side, double factor) {
    return (int)CLAMP(round(side * factor), 1, MOST_SIDE);
}

static void draw_size(ExportPage *page, const Navigator *navigator) {
    static const struct {
        const char *name;
        int width;
    } presets[] = {{"Full HD", 1920}, {"4K", 3840}, {"8K", 7680}, {"16K", 15360}};
    double shape = (double)navigator->camera.goal.height / navigator->camera.goal.width;
    if (!page->width) page->width = presets[1].width;
    if (!page->reshaped) page->height = side_times(page->width, shape);
    for (int i = 0; i < COUNT_OF(presets); i++) {
        if (i > 0) ui_beside(0);
        if (!ui_button(presets[i].name, ui_share(COUNT_OF(presets)), true)) continue;
        page->width = presets[i].width;
        page->height = presets[i].width / 16 * 9;
    }
    side_field(navigator->notices, "Width", &page->width);
    if (side_field(navigator->notices, "Height", &page->height) && !page->reshaped)
        page->width = side_times(page->height, 1 / shape);
    bool keep = !page->reshaped;
    if (ui_checkbox("Keep the window's shape", &keep)) page->reshaped = !keep;
}

// A frame of another shape holds all that the window shows.
static void start_export(const ExportPage *page, const Navigator *navigator, Saver *saver, const char *extension) {
    const Location *goal = &navigator->camera.goal;
    Location view;
    navigator_init_view(navigator, &view);
    view.width = page->width;
    view.height = page->height;
    double narrowing = ((double)view.width / view.height) / ((double)goal->width / goal->height);
    if (page->reshaped && narrowing < 1) view_set_zoom(&view, wide_times(view.zoom, narrowing));
    saver_export(saver, &view, extension, navigator->notices);
    location_clear(&view);
}

void page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display) {
    static const char *const formats[] = {"PNG", "JPEG"}, *const extensions[] = {".png", ".jpg"};
    draw_size(page, navigator);
    draw_antialiasing(&navigator->camera.goal);
    ui_choice("Format", &page->format, formats, COUNT_OF(formats));
    ui_gap(2);
    if (ui_button("Export", ui_share(2), !saver->export))
        start_export(page, navigator, saver, extensions[page->format]);
    ui_beside(0);
    if (ui_button("Screenshot", ui_share(2), true)) saver_shoot(saver, &navigator->camera, display, navigator->notices);
    ui_text(UI_DIM, "Pictures go to");
    ui_paragraph(UI_PLAIN, saver->folder.text, ui_share(1));
}
