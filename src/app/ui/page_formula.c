#include "app/ui/page_formula.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "app/ui/layout.h"
#include "app/ui/ui_formula.h"
#include "app/ui/ui_pictures.h"
#include "formats/settings/settings.h"
#include "formula/parameters.h"
#include "formula/parser.h"
#include "formula/presets.h"
#include "text/number.h"
#include "text/text.h"

// The first tile is the Mandelbrot set, and the named formulas follow.
enum { TILES_A_ROW = 4, TILE_HEIGHT = 44, MANDELBROT_TILE = -1 };
enum { NAME_WIDTH = 50, WHEEL_WIDTH = 46, REMOVE_WIDTH = 26, STEPS_A_UNIT = 200 };

static int preset_count(void) {
    int count = 0;
    while (preset_name(count)) count++;
    return count;
}

void page_formula_init(FormulaPage *page) {
    *page = (FormulaPage){.thumbnail_keys = calloc((size_t)preset_count() + 1, sizeof *page->thumbnail_keys)};
    formula_draft_init(&page->draft);
}

void page_formula_clear(FormulaPage *page) {
    formula_draft_clear(&page->draft);
    free(page->thumbnail_keys);
}

// Initialises the view to the formula's first picture, in a frame like `frame` if there is one.
static void init_tile_view(Location *view, int tile, const Location *frame) {
    location_init(view);
    view->width = frame ? frame->width : THUMBNAIL_WIDTH;
    view->height = frame ? frame->height : THUMBNAIL_HEIGHT;
    if (frame) view->samples = frame->samples;
    if (tile != MANDELBROT_TILE) setting_set(view, "formula", preset_name(tile), &(Error){0});
    view_go_home(view);
}

static unsigned tile_picture(FormulaPage *page, int tile, Thumbnails *thumbnails) {
    uint32_t *key = page->thumbnail_keys ? &page->thumbnail_keys[tile + 1] : NULL;
    unsigned texture = 0;
    if (!key || !ui_has_room_for(TILE_HEIGHT) || thumbnails_find(thumbnails, *key, &texture) || thumbnails->job)
        return texture;
    Location view;
    init_tile_view(&view, tile, NULL);
    *key = thumbnail_key(&view);
    texture = thumbnails_get(thumbnails, &view, *key, true);
    location_clear(&view);
    return texture;
}

static void visit_tile(FormulaPage *page, int tile, Navigator *navigator) {
    Location view;
    init_tile_view(&view, tile, &navigator->camera.goal);
    navigator_visit(navigator, &view, TRAVEL_JUMP);
    formula_draft_reset(&page->draft, &view);
    location_clear(&view);
}

static void draw_tile(FormulaPage *page, int tile, Navigator *navigator, Thumbnails *thumbnails) {
    char label[32] = "Mandelbrot", about[160] = "z^2 + c, where it all began.";
    if (tile != MANDELBROT_TILE) {
        snprintf(label, sizeof label, "%.*s", preset_label(tile).length, preset_label(tile).text);
        snprintf(about, sizeof about, "%.*s", preset_about(tile).length, preset_about(tile).text);
    }
    if ((tile + 1) % TILES_A_ROW) ui_beside(0);
    ui_push_key(tile);
    bool used = ui_tile(label, tile_picture(page, tile, thumbnails), ui_share(TILES_A_ROW), TILE_HEIGHT);
    ui_pop_key();
    ui_tip(about);
    if (used) visit_tile(page, tile, navigator);
}

static void draw_mistake(FormulaPage *page, Navigator *navigator) {
    FormulaDraft *draft = &page->draft;
    const Mistake *mistake = &draft->mistake;
    ui_paragraph(UI_WARNING, mistake->error.message, ui_share(1));
    if (!mistake->lacks_value) return;
    char label[64];
    const char *text = source_text(draft->texts, mistake->part);
    Token name = token_first(text + mistake->start);
    int named = mistake->part == SOURCE_STEP ? preset_find(text) : -1;
    if (named >= 0)
        snprintf(label, sizeof label, "Open the formula %s", preset_name(named));
    else
        snprintf(label, sizeof label, "Make %.*s a parameter", MIN(name.length, 16), name.text);
    if (!ui_button(label, ui_share(1), true)) return;
    if (named >= 0)
        visit_tile(page, named, navigator);
    else
        formula_draft_set_parameter(draft, &navigator->camera.goal, name, "1", &(Error){0});
}

static void draw_text(FormulaDraft *draft, Navigator *navigator, SourcePart part) {
    static const char *const rows[SOURCE_PARTS][3] = {
        [SOURCE_STEP] = {NULL, NULL, "The next z, from z and c. Statements such as t = z^2 may come first."},
        [SOURCE_START] = {"Start", "z = 0", "What is done once, before the first step"},
        [SOURCE_UNTIL] = {"Until", "|z| > R",
                          "The test that ends an orbit.\nFor one that comes to rest: |z - last| < 1e-6"},
        [SOURCE_PAINT] = {"Paint", "by the count",
                          "The place on the palette, in cycles,\nsuch as arg(z)/(2pi) + smooth/50"},
        [SOURCE_PAINT_INSIDE] = {"Paint inside", "one colour", "The same where no orbit ends, such as |z|"}};
    const Mistake *mistake = &draft->mistake;
    const char *text = source_text(draft->texts, part), *label = rows[part][0];
    bool has_lines = label && strchr(text, '\n'); // which need the panel's width
    if (has_lines) ui_text(UI_DIM, label);
    ui_push_key((int)part);
    const char *edited =
        ui_live_field(&(UiLiveField){has_lines ? NULL : label, text, rows[part][1],
                                     draft->wrong && mistake->part == part, mistake->start, mistake->length});
    ui_pop_key();
    if (!ui_typing()) ui_tip(rows[part][2]);
    if (!edited) return;
    camera_take_over(&navigator->camera);
    formula_draft_edit(draft, &navigator->camera.goal, part, edited);
}

// The text of its new value, if a wheel has been turned. Free it.
static char *draw_wheels(const char *text) {
    Complex value = {0, 0};
    constant_parse(&value, text, &(Mistake){0});
    ui_beside(PANEL_PADDING + NAME_WIDTH);
    bool turned = ui_wheel("re", &value.re, STEPS_A_UNIT, WHEEL_WIDTH);
    if (!ui_dragging()) ui_tip("Drag sideways to change the real part");
    ui_beside(0);
    turned |= ui_wheel("im", &value.im, STEPS_A_UNIT, WHEEL_WIDTH);
    if (!ui_dragging()) ui_tip("Drag sideways to change the imaginary part");
    return turned ? number_write_complex(value) : NULL;
}

static void draw_parameter(FormulaDraft *draft, Navigator *navigator, Parameter parameter) {
    char name[32], *value = text_format("%.*s", parameter.value_length, parameter.value);
    if (!value) return;
    snprintf(name, sizeof name, "%.*s", parameter.name.length, parameter.name.text);
    ui_label(name, NAME_WIDTH - ITEM_GAP);
    char *dragged = draw_wheels(value);
    bool used = parameter_is_used(parameter, draft->texts);
    ui_beside(0);
    const char *typed = ui_bare_field(
        "value", value, ui_share(1) - NAME_WIDTH - 2 * (WHEEL_WIDTH + ITEM_GAP) - (used ? 0 : REMOVE_WIDTH + ITEM_GAP));
    if (!used) ui_beside(0);
    bool removed = !used && ui_button("×", REMOVE_WIDTH, true);
    if (!used) ui_tip("It is not used. Remove it");
    Error error;
    if (dragged || typed || removed) {
        camera_take_over(&navigator->camera);
        if (!formula_draft_set_parameter(draft, &navigator->camera.goal, parameter.name, dragged ? dragged : typed,
                                         &error))
            notices_complain(navigator->notices, "Not changed", &error);
    }
    free(dragged);
    free(value);
}

static void draw_parameters(FormulaDraft *draft, Navigator *navigator) {
    FormulaSource *texts = source_share(draft->texts); // which an edit replaces
    const char *list = source_text(texts, SOURCE_PARAMETERS);
    int index = 0;
    for (Parameter parameter; parameters_next(&list, &parameter); index++) {
        ui_push_key(index);
        draw_parameter(draft, navigator, parameter);
        ui_pop_key();
    }
    source_release(texts);
}

void page_formula(FormulaPage *page, Navigator *navigator, Thumbnails *thumbnails) {
    FormulaDraft *draft = &page->draft;
    for (int tile = MANDELBROT_TILE; tile < preset_count(); tile++) draw_tile(page, tile, navigator, thumbnails);
    ui_gap(2);
    formula_draft_follow(draft, &navigator->camera.goal);
    draw_text(draft, navigator, SOURCE_STEP);
    draw_parameters(draft, navigator);
    for (SourcePart part = SOURCE_START; part < SOURCE_PARTS; part++)
        if (part != SOURCE_STEP) draw_text(draft, navigator, part);
    if (draft->wrong) draw_mistake(page, navigator);
}
