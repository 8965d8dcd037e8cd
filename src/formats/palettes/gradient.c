#include "formats/palettes/gradient.h"

#include "formats/settings/values.h"

static int wrap(const Gradient *gradient, int place) {
    return (place % gradient->places + gradient->places) % gradient->places;
}

void gradient_put(Gradient *gradient, int place, const uint8_t rgb[3]) {
    memcpy(gradient->colors[wrap(gradient, place)], rgb, 3);
    gradient->given[wrap(gradient, place)] = true;
}

bool gradient_apply(const Gradient *gradient, Reading *reading, int line) {
    if (!memchr(gradient->given, true, gradient->places)) return REFUSE(reading, line, "the gradient has no colours");
    PaletteChoice *palette = reading_start_palette(reading);
    for (int place = 0; place < gradient->places; place++) {
        int back = 0, ahead = 1;
        while (!gradient->given[wrap(gradient, place - back)]) back++;
        while (!gradient->given[wrap(gradient, place + ahead)]) ahead++;
        uint8_t rgb[3];
        levels_blend(rgb, gradient->colors[wrap(gradient, place - back)],
                     gradient->colors[wrap(gradient, place + ahead)], back, back + ahead);
        if (!palette_add_stop(palette, rgb, reading->error)) return false;
    }
    return true;
}
