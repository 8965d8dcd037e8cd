// The panel's page that saves pictures, videos and locations, and opens them.
#pragma once

#include "app/navigator.h"
#include "app/ui/file_chooser.h"
#include "app/work/saver.h"

// A zeroed ExportPage is ready.
typedef struct {
    int width, height, format;
    bool sized;    // by the user; else the size suits the format
    bool reshaped; // else the height follows from the width and the window's shape
    double seconds;
    int pace; // of a video: an index among the rates of frames
    FileChooser chooser;
} ExportPage;

// These two have the page ask for a file.
void page_export_open(ExportPage *page, const Saver *saver);
void page_export_save_as(ExportPage *page, const Saver *saver, const char *extension);
// True if a file has been opened or saved, or the choice of one given up.
bool page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display);
