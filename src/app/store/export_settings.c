#include "app/store/export_settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/store/preferences.h"
#include "image/video_encoder.h"
#include "view/location.h"

const char *const export_extensions[EXPORT_FORMATS] = {".png", ".jpg", ".png", ".exr", ".mp4", ".webm"};
const int export_frame_rates[EXPORT_FRAME_RATES] = {30, 60, 24, 25};

// It holds "WIDTH HEIGHT SECONDS RATE .EXTENSION BITS DPI QUALITY [counter]", with 0 for a side that is left to follow.
static const char name[] = "export";

// 0 unless it is from 1 to `most`.
static double next_number(char **text, double most) {
    double number = strtod(*text, text);
    return number >= 1 && number <= most ? number : 0;
}

ExportSettings export_settings_load(void) {
    const double usual_seconds = 30;
    Preference kept = preference_read(name);
    char *text = kept.text;
    ExportSettings settings = {0};
    settings.width = (int)next_number(&text, MOST_SIDE);
    settings.height = (int)next_number(&text, MOST_SIDE);
    settings.sized = settings.width > 0;
    settings.reshaped = settings.sized && settings.height > 0;
    double seconds = next_number(&text, MOST_EXPORT_SECONDS), rate = strtod(text, &text);
    settings.seconds = seconds > 0 ? seconds : usual_seconds;
    for (int i = 0; i < EXPORT_FRAME_RATES; i++)
        if (rate == export_frame_rates[i]) settings.frame_rate = i;
    for (int i = EXPORT_FORMATS - 1; i >= 0; i--)
        if (strstr(text, export_extensions[i])) settings.format = i;
    text += strspn(text, " ");
    text += strcspn(text, " ");
    if (strtod(text, &text) == 16) settings.format = EXPORT_PNG_16;
    settings.dpi = (int)next_number(&text, MOST_DPI);
    if (settings.dpi == 0) settings.dpi = PRINT_DPI;
    for (int i = 0; i < VIDEO_QUALITIES; i++)
        if (strstr(text, video_quality_names[i])) settings.quality = i;
    settings.counter = strstr(text, "counter") != NULL;
    return settings;
}

void export_settings_keep(const ExportSettings *settings) {
    Preference kept;
    snprintf(kept.text, sizeof kept.text, "%d %d %.10g %d %s %d %d %s%s\n", settings->sized ? settings->width : 0,
             settings->reshaped ? settings->height : 0, settings->seconds, export_frame_rates[settings->frame_rate],
             export_extensions[settings->format], export_bits(settings), settings->dpi,
             video_quality_names[settings->quality], settings->counter ? " counter" : "");
    preference_write(name, kept.text);
}
