// The panel's page on which a formula is picked or typed.
#pragma once

#include "app/formula_draft.h"
#include "app/navigator.h"
#include "app/work/thumbnails.h"

typedef struct {
    FormulaDraft draft;
    uint32_t *thumbnail_keys; // of the tiles; 0 until asked for
} FormulaPage;

void page_formula_init(FormulaPage *page);
void page_formula_clear(FormulaPage *page);
void page_formula(FormulaPage *page, Navigator *navigator, Thumbnails *thumbnails);
