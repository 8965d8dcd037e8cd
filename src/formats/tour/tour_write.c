#include <stdlib.h>

#include "formats/programs/programs.h"
#include "formats/tour/tour_keys.h"
#include "formats/tour/tour_text.h"
#include "text/number.h"

// The first stop has what a location's text would have, and the others what they do not keep.
static bool is_named(const Setting *setting, const Location *last, const Location *view, TextBuffer *text) {
    if (!setting->get || setting == setting_find("size")) return false;
    if (!last) return setting_format(setting, view) && (setting != setting_find("julia") || view->julia);
    if (setting == setting_find("power")) return false; // a typed formula's follows from its parameters
    if (setting == setting_find("mapping") && !stop_keeps_mapping(view, last->zoom))
        return setting_format(setting, view);
    char *before = setting->get(last), *now = setting->get(view);
    text->failed |= !before || !now;
    bool differs = before && now && strcmp(before, now) != 0;
    free(before);
    free(now);
    return differs;
}

char *tour_write(const Tour *tour) {
    TextBuffer text = {0};
    text_append(&text, "format = %d\n", TOUR_FORMAT);
    mscope_write_setting(&text, setting_find("size"), &tour->stops->view);
    if (tour->fps > 0) text_append_value(&text, "fps = ", number_write(wide_from(tour->fps)), "\n");
    for (const TourStop *stop = tour->stops; stop <= tour_last(tour); stop++) {
        text_append_value(&text, "\n[[" STOP_TABLE "]]\ntime = ", number_write(wide_from(stop->time)), "\n");
        if (stop->glides) text_append(&text, WAY_KEY " = \"%s\"\n", way_names[true]);
        for (const Setting *setting = location_settings; setting->name; setting++)
            if (is_named(setting, stop > tour->stops ? &stop[-1].view : NULL, &stop->view, &text))
                mscope_write_setting(&text, setting, &stop->view);
    }
    return text_finish(&text);
}
