// The panel's page of position, limit and formula.
#pragma once

#include "app/navigator.h"
#include "app/work/inset.h"

typedef struct {
    Location written; // the view whose centre is in `centre_texts`
    char *centre_texts[2];
} ViewPage;

void page_view_init(ViewPage *page);
void page_view_clear(ViewPage *page);
// `limit` is the one in use.
void page_view(ViewPage *page, Navigator *navigator, Inset *inset, int64_t limit, bool moving);
