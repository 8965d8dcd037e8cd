// The panel's page that saves pictures.
#pragma once

#include "app/navigator.h"
#include "app/work/saver.h"

// A zeroed ExportPage is ready.
typedef struct {
    int width, height, format;
    bool reshaped; // else the height follows from the width and the window's shape
} ExportPage;

void page_export(ExportPage *page, Navigator *navigator, Saver *saver, const Display *display);
