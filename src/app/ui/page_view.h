// The panel's page of position, limit, formula and tools.
#pragma once

#include "app/display.h"
#include "app/labels.h"
#include "app/motion/autopilot.h"
#include "app/navigator.h"
#include "app/probe.h"
#include "app/work/inset.h"

typedef struct {
    Location written; // the view whose centre is in `centre_texts`
    char *centre_texts[2];
    UiLabel centre_labels[2];
    bool more; // the rows that a newcomer has no need of are shown
} ViewPage;

// What it has switches for.
typedef struct {
    Inset *inset;
    Probe *probe;
    Autopilot *autopilot;
} ViewTools;

void page_view_init(ViewPage *page);
void page_view_clear(ViewPage *page);
// True if the user has asked to type a formula.
bool page_view(ViewPage *page, Navigator *navigator, ViewTools tools, Display *display, bool moving);
