// What the user last chose for exports, in this run or an earlier one.
#pragma once

#include <stdbool.h>

typedef struct {
    int width, height;
    bool sized;             // by the user; else the size suits the format
    bool reshaped;          // else the height follows from the width and the window's shape
    int format, frame_rate; // indices in the tables below
    double seconds;
    int dpi;     // of a PNG in 16 bits
    int quality; // a VideoQuality
    bool counter;
} ExportSettings;

enum { EXPORT_PNG, EXPORT_JPEG, EXPORT_PNG_16, EXPORT_EXR, EXPORT_MP4, EXPORT_WEBM, EXPORT_FORMATS };
enum { EXPORT_FRAME_RATES = 4, MOST_EXPORT_SECONDS = 3600 };

extern const char *const export_extensions[EXPORT_FORMATS];
extern const int export_frame_rates[EXPORT_FRAME_RATES];

static inline int export_bits(const ExportSettings *settings) {
    return settings->format == EXPORT_PNG_16 ? 16 : 8;
}

// Whatever is missing or makes no sense has its default.
ExportSettings export_settings_load(void);
void export_settings_keep(const ExportSettings *settings);
