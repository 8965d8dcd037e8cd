#include "app/ui/page_export.h"

#include <stdlib.h>

#include "app/labels.h"
#include "app/motion/views.h"
#include "app/ui/page_color.h"
#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"
#include "formats/location_write.h"
#include "image/video_encoder.h"

static bool is_video(const ExportSettings *settings) {
    return video_encoder_takes(export_extensions[settings->format]);
}

// True if the number was changed.
static bool pixels_field(Notices *notices, const char *label, int *pixels, int most) {
    char text[16], *end = NULL;
    snprintf(text, sizeof text, "%d", *pixels);
    const char *edited = ui_field(label, text);
    if (!edited) return false;
    long value = strtol(edited, &end, 10);
    bool valid = end[strspn(end, " ")] == '\0' && value >= 1 && value <= most;
    if (valid)
        *pixels = (int)value;
    else
        notices_add(notices, NOTICE_COMPLAINT, "Not changed: %s is from 1 to %s pixels", label, count_label(most).text);
    return valid;
}

static int side_times(int side, double factor) {
    return (int)CLAMP(round(side * factor), 1, MOST_SIDE);
}

static void settle_size(ExportSettings *settings, const Location *window) {
    if (!settings->sized) settings->width = is_video(settings) ? 1920 : 3840;
    if (!settings->reshaped) settings->height = side_times(settings->width, (double)window->height / window->width);
}

static void set_size(ExportSettings *settings, int width, int height) {
    settings->width = width;
    settings->height = height;
    settings->sized = settings->reshaped = true;
}

static void follow_picture(ExportSettings *settings, OpenedPicture *picture) {
    if (!picture->fresh) return;
    picture->fresh = false;
    set_size(settings, picture->view.width, picture->view.height);
    if (is_video(settings)) settings->format = EXPORT_PNG;
}

// A location that comes with 16 bits, from a file or an option, chooses the format once.
static void follow_bits(ExportPage *page, const Location *view) {
    if (view->bits == 16 && page->location_bits != 16) {
        page->settings.format = EXPORT_PNG_16;
        if (view->dpi != DPI_AUTO) page->settings.dpi = view->dpi;
    }
    page->location_bits = view->bits;
}

// These four are true if they changed a setting.
static bool draw_presets(ExportSettings *settings) {
    static const struct {
        const char *name;
        int width, height;
    } presets[] = {{"Full HD", 1920, 1080}, {"4K", 3840, 2160}, {"8K", 7680, 4320}, {"16K", 15360, 8640}};
    int chosen = -1;
    for (int i = 0; i < COUNT_OF(presets); i++) {
        if (i > 0) ui_beside(0);
        if (ui_button(presets[i].name, ui_share(COUNT_OF(presets)), true)) chosen = i;
    }
    if (chosen >= 0) set_size(settings, presets[chosen].width, presets[chosen].height);
    return chosen >= 0;
}

static bool draw_size(ExportSettings *settings, const Navigator *navigator) {
    const Location *window = &navigator->camera.goal;
    bool widened = pixels_field(navigator->notices, "Width", &settings->width, MOST_SIDE);
    bool heightened = pixels_field(navigator->notices, "Height", &settings->height, MOST_SIDE);
    if (heightened && !settings->reshaped)
        settings->width = side_times(settings->height, (double)window->width / window->height);
    bool keep = !settings->reshaped, toggled = ui_checkbox("Keep the window's shape", &keep);
    settings->reshaped = !keep;
    settings->sized |= widened || heightened || settings->reshaped;
    return widened || heightened || toggled;
}

static bool draw_resolution(ExportSettings *settings, Notices *notices) {
    const double centimetres_an_inch = 2.54;
    bool changed = pixels_field(notices, "Pixels an inch", &settings->dpi, MOST_DPI);
    double width = (double)settings->width / settings->dpi, height = (double)settings->height / settings->dpi;
    char size[128];
    snprintf(size, sizeof size, "Prints at %.1f × %.1f cm, or %.1f × %.1f in.", width * centimetres_an_inch,
             height * centimetres_an_inch, width, height);
    ui_paragraph(UI_DIM, size, ui_share(1));
    return changed;
}

static Location *antialiased_view(const ExportSettings *settings, Navigator *navigator) {
    Location *goal = &navigator->camera.goal;
    bool is_picture = opened_picture_is_export(&navigator->picture, goal, settings->width, settings->height);
    return is_picture && settings->reshaped ? &navigator->picture.view : goal;
}

static bool draw_settings(ExportSettings *settings, Navigator *navigator) {
    static const char *const formats[EXPORT_FORMATS] = {"PNG",
                                                        "JPEG",
                                                        "PNG in 16 bits, for print",
                                                        "OpenEXR, to recolour later",
                                                        "Zoom video, MP4",
                                                        "Zoom video, WebM"};
    static const char *const rates[EXPORT_FRAME_RATES] = {"30 fps", "60 fps", "24 fps", "25 fps"};
    bool changed = draw_presets(settings);
    changed |= draw_size(settings, navigator);
    changed |= ui_choice("Format", &settings->format, formats, EXPORT_FORMATS);
    if (!is_video(settings)) {
        draw_antialiasing(antialiased_view(settings, navigator));
        return (settings->format == EXPORT_PNG_16 && draw_resolution(settings, navigator->notices)) || changed;
    }
    changed |= ui_slider("Seconds", &settings->seconds, 1, MOST_EXPORT_SECONDS, true);
    return ui_choice("Frame rate", &settings->frame_rate, rates, EXPORT_FRAME_RATES) || changed;
}

static void draw_frame(const ExportSettings *settings, const Location *window) {
    double height = window->height * view_share_of_height(window, settings->width, settings->height);
    double width = height * settings->width / settings->height;
    if (settings->reshaped && (width < window->width - 1 || height < window->height - 1)) ui_crop(width, height);
}

// Without a path it gets a new name in the pictures folder.
static bool start_export(const ExportSettings *settings, const Navigator *navigator, Saver *saver, const Path *path) {
    Location view;
    navigator_init_view(navigator, &view);
    if (settings->reshaped) opened_picture_crop(&navigator->picture, &view, settings->width, settings->height);
    view.width = settings->width;
    view.height = settings->height;
    view.bits = export_bits(settings);
    if (view.bits == 16) view.dpi = settings->dpi == PRINT_DPI ? DPI_AUTO : settings->dpi;
    ExportRequest request = {&view,
                             path,
                             export_extensions[settings->format],
                             {.fps = export_frame_rates[settings->frame_rate]},
                             settings->seconds};
    bool started = saver_export(saver, &request, navigator->notices);
    location_clear(&view);
    return started;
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
                 ".mscope, .kfr and .f3.toml hold the location; .png, .jpg, .exr, .mp4 and .webm are %d × %d.",
                 page->settings.width, page->settings.height);
        if (page->chooser.purpose == CHOOSER_SAVE) ui_paragraph(UI_DIM, hint, ui_share(1));
        return page->chooser.purpose == CHOOSER_CLOSED;
    }
    if (page->chooser.purpose == CHOOSER_OPEN) return navigator_open_file(navigator, path.text, TRAVEL_JUMP);
    const FileFormat *format = location_format_of(path.text, &(Error){0});
    if (!format) return start_export(&page->settings, navigator, saver, &path);
    return saver_write_location(&navigator->camera.goal, display->limit, format, &path, navigator->notices);
}

bool page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display) {
    ExportSettings *settings = &page->settings;
    follow_picture(settings, &navigator->picture);
    follow_bits(page, &navigator->camera.goal);
    settle_size(settings, &navigator->camera.goal);
    if (page->chooser.purpose != CHOOSER_OPEN) draw_frame(settings, &navigator->camera.goal);
    if (page->chooser.purpose != CHOOSER_CLOSED) {
        bool ended = choose_file(page, navigator, saver, display);
        if (ended) file_chooser_close(&page->chooser);
        return ended;
    }
    page->edited |= draw_settings(settings, navigator);
    if (page->edited && !ui_dragging()) {
        export_settings_keep(settings);
        page->edited = false;
    }
    ui_gap(2);
    if (ui_button("Export", ui_share(2), !saver->export)) start_export(settings, navigator, saver, NULL);
    ui_tip(saver->folder.text);
    ui_beside(0);
    if (ui_button("Screenshot", ui_share(2), true)) saver_shoot(saver, &navigator->camera, display, navigator->notices);
    ui_tip(saver->folder.text);
    if (ui_button("Save as…", ui_share(2), true)) page_export_save_as(page, saver, export_extensions[settings->format]);
    ui_beside(0);
    if (ui_button("Open…", ui_share(2), true)) page_export_open(page, saver);
    return false;
}
