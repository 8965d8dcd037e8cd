// The panel's page that saves pictures, videos and locations, and opens them.
#pragma once

#include "app/navigator.h"
#include "app/store/export_settings.h"
#include "app/ui/file_chooser.h"
#include "app/work/saver.h"

typedef struct {
    ExportSettings settings;
    bool edited;       // since they were kept
    int location_bits; // when the page was last drawn
    FileChooser chooser;
} ExportPage;

// These two have the page ask for a file.
void page_export_open(ExportPage *page, const Saver *saver);
void page_export_save_as(ExportPage *page, const Saver *saver, const char *extension);
// True if a file has been opened or saved, or the choice of one given up.
bool page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display);
