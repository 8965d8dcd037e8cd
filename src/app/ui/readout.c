#include "app/ui/readout.h"

#include "app/labels.h"
#include "app/ui/layout.h"

enum { PADDING = 8, VALUE_COLUMN = 62, WIDTH = 250 };

static void draw_line(const char *name, const char *value) {
    ui_text(UI_DIM, name);
    ui_beside(VALUE_COLUMN);
    ui_text(UI_PLAIN, value);
}

void readout_draw(const Probe *probe, double width) {
    if (!probe->aimed) return;
    if (probe->wants_orbit) ui_path(probe->trace.path.points, probe->trace.path.count);
    if (!probe->wants_readout || !*probe->re.text) return;
    ui_begin_card(&(UiCard){"readout", width - MARGIN, MARGIN, 1, 0, WIDTH, .padding = PADDING, .opacity = 1});
    draw_line("re", probe->re.text);
    draw_line("im", probe->im.text);
    draw_line("count", probe->count > 0               ? count_label(probe->count).text
                       : probe->count == COUNT_INSIDE ? "inside"
                                                      : "…");
    ui_end_card();
}
