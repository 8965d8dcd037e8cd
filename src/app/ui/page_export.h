// The panel's page that saves pictures, videos and locations, and opens them.
#pragma once

#include "app/navigator.h"
#include "app/store/export_settings.h"
#include "app/ui/file_chooser.h"
#include "app/work/saver.h"

typedef enum { CHOSEN_FOR_ANYTHING, CHOSEN_FOR_SOUND, CHOSEN_FOR_TOUR } ChosenFor;

typedef struct {
    ExportSettings settings;
    bool edited;       // since they were kept
    int location_bits; // when the page was last drawn
    bool shows_tour;   // else a video zooms from home to the view
    double tour_fps;   // unless 0, the rate that the tour came with, which is not among the usual ones
    Path sound;        // empty for none
    FileChooser chooser;
    ChosenFor chosen_for;
} ExportPage;

// These three have the page ask for a file.
void page_export_open(ExportPage *page, const Saver *saver);
void page_export_save_as(ExportPage *page, const Saver *saver, const char *extension);
void page_export_save_tour(ExportPage *page, const Saver *saver);
// Turns it to a video of the tour.
void page_export_tour(ExportPage *page);
// True if a file has been opened or saved, or the choice of one given up.
bool page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display);
