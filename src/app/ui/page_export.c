#include "app/ui/page_export.h"

#include <stdlib.h>

#include "app/labels.h"
#include "app/ui/page_color.h"
#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"
#include "formats/location_write.h"
#include "image/video_encoder.h"

static const char *const extensions[] = {".png", ".jpg", ".mp4", ".webm"};
static const int frame_rates[] = {30, 60, 24, 25};

static bool is_video(const ExportPage *page) {
    return video_encoder_takes(extensions[page->format]);
}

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

static void settle_size(ExportPage *page, const Location *window) {
    if (!page->sized) page->width = is_video(page) ? 1920 : 3840;
    if (!page->reshaped) page->height = side_times(page->width, (double)window->height / window->width);
    if (page->seconds == 0) page->seconds = 30;
}

static void draw_size(ExportPage *page, const Navigator *navigator) {
    static const struct {
        const char *name;
        int width, height;
    } presets[] = {{"Full HD", 1920, 1080}, {"4K", 3840, 2160}, {"8K", 7680, 4320}, {"16K", 15360, 8640}};
    const Location *window = &navigator->camera.goal;
    for (int i = 0; i < COUNT_OF(presets); i++) {
        if (i > 0) ui_beside(0);
        if (!ui_button(presets[i].name, ui_share(COUNT_OF(presets)), true)) continue;
        page->width = presets[i].width;
        page->height = presets[i].height;
        page->sized = page->reshaped = true;
    }
    page->sized |= side_field(navigator->notices, "Width", &page->width);
    if (side_field(navigator->notices, "Height", &page->height)) {
        page->sized = true;
        if (!page->reshaped) page->width = side_times(page->height, (double)window->width / window->height);
    }
    bool keep = !page->reshaped;
    if (ui_checkbox("Keep the window's shape", &keep)) page->reshaped = !keep;
    page->sized |= page->reshaped;
}

// An export of another shape is the largest part of the window that has it. This is its share of the window's height.
static double height_share(const ExportPage *page, const Location *window) {
    return page->reshaped ? MIN((double)window->width * page->height / window->height / page->width, 1) : 1;
}

static void draw_frame(const ExportPage *page, const Location *window) {
    double height = window->height * height_share(page, window), width = height * page->width / page->height;
    if (page->reshaped && (width < window->width - 1 || height < window->height - 1)) ui_crop(width, height);
}

// Without a path it gets a new name in the pictures folder.
static bool start_export(const ExportPage *page, const Navigator *navigator, Saver *saver, const Path *path) {
    Location view;
    navigator_init_view(navigator, &view);
    if (height_share(page, &view) < 1) view_set_zoom(&view, wide_times(view.zoom, 1 / height_share(page, &view)));
    view.width = page->width;
    view.height = page->height;
    ExportRequest request = {&view, path, extensions[page->format], {page->seconds, frame_rates[page->pace]}};
    bool started = saver_export(saver, &request, navigator->notices);
    location_clear(&view);
    return started;
}

static void draw_settings(ExportPage *page, Navigator *navigator) {
    static const char *const formats[] = {"PNG", "JPEG", "Zoom video, MP4", "Zoom video, WebM"};
    static const char *const paces[] = {"30 a second", "60 a second", "24 a second", "25 a second"};
    draw_size(page, navigator);
    ui_choice("Format", &page->format, formats, COUNT_OF(formats));
    if (!is_video(page)) {
        draw_antialiasing(&navigator->camera.goal);
        return;
    }
    ui_slider("Seconds", &page->seconds, 1, 3600, true);
    ui_choice("Frames", &page->pace, paces, COUNT_OF(paces));
}

void page_export_open(ExportPage *page, const Saver *saver) {
    file_chooser_start(&page->chooser, CHOOSER_OPEN, &saver->folder, "");
}

void page_export_save_as(ExportPage *page, const Saver *saver, const char *extension) {
    char name[32];
    snprintf(name, sizeof name, "untitled%s", extension);
    file_chooser_start(&page->chooser, CHOOSER_SAVE, &saver->folder, name);
}

static bool choose_file(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display) {
    Path path;
    if (!file_chooser(&page->chooser, &path)) {
        char hint[160];
        snprintf(hint, sizeof hint,
                 ".mscope, .kfr and .f3.toml hold the location; .png, .jpg, .mp4 and .webm are %d × %d.", page->width,
                 page->height);
        if (page->chooser.purpose == CHOOSER_SAVE) ui_paragraph(UI_DIM, hint, ui_share(1));
        return page->chooser.purpose == CHOOSER_CLOSED;
    }
    if (page->chooser.purpose == CHOOSER_OPEN) return navigator_open_file(navigator, path.text, TRAVEL_JUMP);
    const FileFormat *format = location_format_of(path.text, &(Error){0});
    if (!format) return start_export(page, navigator, saver, &path);
    return saver_write_location(&navigator->camera.goal, display->limit, format, &path, navigator->notices);
}

bool page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display) {
    settle_size(page, &navigator->camera.goal);
    if (page->chooser.purpose != CHOOSER_OPEN) draw_frame(page, &navigator->camera.goal);
    if (page->chooser.purpose != CHOOSER_CLOSED) {
        bool ended = choose_file(page, navigator, saver, display);
        if (ended) file_chooser_close(&page->chooser);
        return ended;
    }
    draw_settings(page, navigator);
    ui_gap(2);
    if (ui_button("Export", ui_share(2), !saver->export)) start_export(page, navigator, saver, NULL);
    ui_tip(saver->folder.text);
    ui_beside(0);
    if (ui_button("Screenshot", ui_share(2), true)) saver_shoot(saver, &navigator->camera, display, navigator->notices);
    ui_tip(saver->folder.text);
    if (ui_button("Save as…", ui_share(2), true)) page_export_save_as(page, saver, extensions[page->format]);
    ui_beside(0);
    if (ui_button("Open…", ui_share(2), true)) page_export_open(page, saver);
    return false;
}
