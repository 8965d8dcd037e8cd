#include "app/ui/page_export.h"

#include <stdlib.h>

#include "app/labels.h"
#include "app/motion/views.h"
#include "app/tour/card.h"
#include "app/tour/store.h"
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

static const Tour *tour_to_export(const ExportPage *page, const Navigator *navigator) {
    return navigator->director.tour.count > 1 && page->shows_tour ? &navigator->director.tour : NULL;
}

void page_export_tour(ExportPage *page) {
    page->shows_tour = true;
    if (!is_video(&page->settings)) page->settings.format = EXPORT_MP4;
}

static void follow_tour(ExportPage *page, Director *director) {
    if (!director->opened) return;
    const Tour *tour = &director->tour;
    director->opened = false;
    if (tour->count < 2) return;
    page_export_tour(page);
    set_size(&page->settings, tour->stops->view.width, tour->stops->view.height);
    page->tour_fps = tour->fps;
    for (int rate = 0; rate < EXPORT_FRAME_RATES; rate++) {
        if (tour->fps != export_frame_rates[rate]) continue;
        page->settings.frame_rate = rate;
        page->tour_fps = 0;
    }
}

// From here to draw_settings, they are true if they changed a setting.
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

static bool draw_rate_and_quality(ExportPage *page) {
    static const char *const qualities[VIDEO_QUALITIES] = {"Normal quality", "Draft quality", "Best quality"};
    char own[32];
    const char *const rates[EXPORT_FRAME_RATES + 1] = {"30 fps", "60 fps", "24 fps", "25 fps", own};
    snprintf(own, sizeof own, "%g fps", page->tour_fps);
    int rate = page->tour_fps > 0 ? EXPORT_FRAME_RATES : page->settings.frame_rate;
    bool changed = ui_bare_choice("quality", &page->settings.quality, qualities, VIDEO_QUALITIES, ui_share(2));
    ui_tip("A draft has a quarter of the samples.\nThe best is sharp at any speed, and compressed less");
    ui_beside(0);
    if (!ui_bare_choice("rate", &rate, rates, EXPORT_FRAME_RATES + (page->tour_fps > 0), ui_share(2)) ||
        rate == EXPORT_FRAME_RATES)
        return changed;
    page->settings.frame_rate = rate;
    page->tour_fps = 0;
    return true;
}

static bool draw_video(ExportPage *page, const Navigator *navigator) {
    static const char *const subjects[] = {"A zoom from home to here", "The tour"};
    int subject = page->shows_tour;
    if (navigator->director.tour.count > 1 && ui_choice("Shows", &subject, subjects, COUNT_OF(subjects)))
        page->shows_tour = subject;
    bool changed =
        !tour_to_export(page, navigator) && ui_slider("Seconds", &page->settings.seconds, 1, MOST_EXPORT_SECONDS, true);
    return draw_rate_and_quality(page) || changed;
}

static bool draw_settings(ExportPage *page, Navigator *navigator) {
    ExportSettings *settings = &page->settings;
    static const char *const formats[EXPORT_FORMATS] = {
        "PNG", "JPEG", "PNG in 16 bits, for print", "OpenEXR, to recolour later", "Video, MP4", "Video, WebM"};
    bool changed = draw_presets(settings);
    changed |= draw_size(settings, navigator);
    changed |= ui_choice("Format", &settings->format, formats, EXPORT_FORMATS);
    if (!is_video(settings)) {
        draw_antialiasing(antialiased_view(settings, navigator));
        return (settings->format == EXPORT_PNG_16 && draw_resolution(settings, navigator->notices)) || changed;
    }
    return draw_video(page, navigator) || changed;
}

// A tour's frames are as high as the window, whatever their shape.
static void draw_frame(const ExportPage *page, const Navigator *navigator) {
    const ExportSettings *settings = &page->settings;
    const Location *window = &navigator->camera.goal;
    bool is_tour = is_video(settings) && tour_to_export(page, navigator);
    double height = window->height * (is_tour ? 1 : view_share_of_height(window, settings->width, settings->height));
    double width = height * settings->width / settings->height;
    if (settings->reshaped && (width < window->width - 1 || height < window->height - 1)) ui_crop(width, height);
}

// Without a path it gets a new name in the pictures folder.
static bool start_export(const ExportPage *page, const Navigator *navigator, Saver *saver, const Path *path) {
    const ExportSettings *settings = &page->settings;
    Location view;
    navigator_init_view(navigator, &view);
    if (settings->reshaped) opened_picture_crop(&navigator->picture, &view, settings->width, settings->height);
    view.width = settings->width;
    view.height = settings->height;
    view.bits = export_bits(settings);
    if (view.bits == 16) view.dpi = settings->dpi == PRINT_DPI ? DPI_AUTO : settings->dpi;
    VideoRequest video = {tour_to_export(page, navigator),
                          page->tour_fps > 0 ? page->tour_fps : export_frame_rates[settings->frame_rate],
                          {settings->quality, .counter = settings->counter},
                          *page->sound.text ? page->sound.text : NULL};
    ExportRequest request = {&view, path, export_extensions[settings->format], video, settings->seconds};
    bool started = saver_export(saver, &request, navigator->notices);
    location_clear(&view);
    return started;
}

void page_export_open(ExportPage *page, const Saver *saver) {
    page->chosen_for = CHOSEN_FOR_ANYTHING;
    file_chooser_start(&page->chooser, CHOOSER_OPEN, &saver->folder, "");
}

void page_export_save_as(ExportPage *page, const Saver *saver, const char *extension) {
    char name[32];
    snprintf(name, sizeof name, "untitled%s", extension);
    page->chosen_for = CHOSEN_FOR_ANYTHING;
    file_chooser_start(&page->chooser, CHOOSER_SAVE, &saver->folder, name);
}

void page_export_save_tour(ExportPage *page, const Saver *saver) {
    page_export_save_as(page, saver, TOUR_EXTENSION);
    page->chosen_for = CHOSEN_FOR_TOUR;
}

static bool choose_file(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display) {
    Path path;
    if (!file_chooser(&page->chooser, &path)) {
        char hint[160];
        snprintf(hint, sizeof hint,
                 ".mscope, .kfr and .f3.toml hold the location; .png, .jpg, .exr, .mp4 and .webm are %d × %d.",
                 page->settings.width, page->settings.height);
        if (page->chooser.purpose == CHOOSER_SAVE && page->chosen_for != CHOSEN_FOR_TOUR)
            ui_paragraph(UI_DIM, hint, ui_share(1));
        return page->chooser.purpose == CHOOSER_CLOSED;
    }
    if (page->chosen_for == CHOSEN_FOR_SOUND) return page->sound = path, true;
    if (page->chooser.purpose == CHOOSER_OPEN) return navigator_open_file(navigator, path.text, TRAVEL_JUMP);
    const FileFormat *format = location_format_of(path.text, &(Error){0});
    if (page->chosen_for == CHOSEN_FOR_TOUR && !video_encoder_takes(path.text))
        return saver_write_tour(&navigator->director.tour, &path, navigator->notices);
    if (!format) return start_export(page, navigator, saver, &path);
    return saver_write_location(&navigator->camera.goal, display->limit, format, &path, navigator->notices);
}

static double speed_from_home(const Location *view, double seconds) {
    Tour tour = {0};
    Route route = {0};
    Error ignored;
    bool planned = tour_from_home(&tour, view, seconds, &ignored) && route_init(&route, &tour, &ignored);
    double speed = planned ? route.legs->top_speed : 0;
    route_clear(&route);
    tour_clear(&tour);
    return speed;
}

static void draw_extras(ExportPage *page, Navigator *navigator, const Saver *saver) {
    enum { REMOVE_WIDTH = 28 };
    bool has_sound = *page->sound.text;
    page->edited |= ui_checkbox("Count the zoom in a corner", &page->settings.counter);
    if (ui_row("Sound", has_sound ? path_name(page->sound.text) : "choose a file…",
               ui_share(1) - (has_sound ? REMOVE_WIDTH + ITEM_GAP : 0))) {
        page_export_open(page, saver);
        page->chosen_for = CHOSEN_FOR_SOUND;
    }
    if (has_sound) ui_beside(0);
    if (has_sound && ui_button("×", REMOVE_WIDTH, true)) *page->sound.text = '\0';
    if (!tour_to_export(page, navigator))
        draw_speed("Up to", speed_from_home(&navigator->camera.goal, page->settings.seconds));
    if (!navigator->director.open && ui_button("Make a tour: stops, turns and morphs", ui_share(1), true))
        navigator->director.open = true;
}

bool page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display) {
    ExportSettings *settings = &page->settings;
    follow_picture(settings, &navigator->picture);
    follow_tour(page, &navigator->director);
    follow_bits(page, &navigator->camera.goal);
    settle_size(settings, &navigator->camera.goal);
    if (page->chooser.purpose != CHOOSER_OPEN) draw_frame(page, navigator);
    if (page->chooser.purpose != CHOOSER_CLOSED) {
        bool ended = choose_file(page, navigator, saver, display);
        if (ended) file_chooser_close(&page->chooser);
        return ended;
    }
    page->edited |= draw_settings(page, navigator);
    if (page->edited && !ui_dragging()) {
        export_settings_keep(settings);
        page->edited = false;
    }
    ui_gap(2);
    if (ui_button("Export", ui_share(2), !saver->export)) start_export(page, navigator, saver, NULL);
    ui_tip(saver->folder.text);
    ui_beside(0);
    if (ui_button("Screenshot", ui_share(2), true)) saver_shoot(saver, &navigator->camera, display, navigator->notices);
    ui_tip(saver->folder.text);
    if (ui_button("Save as…", ui_share(2), true)) page_export_save_as(page, saver, export_extensions[settings->format]);
    ui_beside(0);
    if (ui_button("Open…", ui_share(2), true)) page_export_open(page, saver);
    if (is_video(settings)) draw_extras(page, navigator, saver);
    return false;
}
