#include "color/palette_edit.h"

#include <string.h>

#include "color/oklab.h"

int palette_stop_place(const PaletteChoice *choice, int stop) {
    return choice->uneven ? choice->places[stop] : stop * PALETTE_PLACES / choice->stop_count;
}

static void make_uneven(PaletteChoice *choice) {
    palette_spell_out(choice);
    for (int stop = 0; stop < choice->stop_count; stop++)
        choice->places[stop] = (uint16_t)palette_stop_place(choice, stop);
    choice->uneven = true;
}

// Moves the stops from `from` on so that they start at `to`.
static void shift_stops(PaletteChoice *choice, int from, int to) {
    size_t count = (size_t)(choice->stop_count - from);
    memmove(choice->stops + to, choice->stops + from, count * sizeof *choice->stops);
    memmove(choice->places + to, choice->places + from, count * sizeof *choice->places);
    choice->stop_count += to - from;
}

// At that place, or the next that is free.
static int put_stop(PaletteChoice *choice, int place, const uint8_t rgb[3]) {
    int stop = 0;
    while (stop < choice->stop_count && choice->places[stop] < place) stop++;
    if (stop < choice->stop_count && choice->places[stop] == place)
        return put_stop(choice, (place + 1) % PALETTE_PLACES, rgb);
    shift_stops(choice, stop, stop + 1);
    choice->places[stop] = (uint16_t)place;
    memcpy(choice->stops[stop], rgb, 3);
    return stop;
}

int palette_insert_stop(PaletteChoice *choice, const PaletteChoice *shown, int place) {
    if (choice->stop_count == PALETTE_MOST_STOPS) return -1;
    Palette palette;
    SrgbTables srgb;
    uint8_t rgb[3];
    place = CLAMP(place, 0, PALETTE_PLACES - 1);
    palette_build(&palette, shown);
    make_uneven(choice);
    srgb_tables_init(&srgb);
    srgb_store(&srgb, palette.colors[place * PALETTE_SIZE / PALETTE_PLACES], rgb);
    return put_stop(choice, place, rgb);
}

int palette_move_stop(PaletteChoice *choice, int stop, int place) {
    uint8_t rgb[3];
    make_uneven(choice);
    memcpy(rgb, choice->stops[stop], sizeof rgb);
    shift_stops(choice, stop + 1, stop);
    return put_stop(choice, CLAMP(place, 0, PALETTE_PLACES - 1), rgb);
}

void palette_remove_stop(PaletteChoice *choice, int stop) {
    make_uneven(choice);
    if (choice->stop_count > 1) shift_stops(choice, stop + 1, stop);
}

void palette_reverse(PaletteChoice *choice) {
    palette_spell_out(choice);
    PaletteChoice old = *choice;
    int count = old.stop_count;
    if (old.uneven) {
        choice->stop_count = 0;
        for (int stop = 0; stop < count; stop++)
            put_stop(choice, (PALETTE_PLACES - old.places[stop]) % PALETTE_PLACES, old.stops[stop]);
        return;
    }
    for (int stop = 1; stop < count; stop++) memcpy(choice->stops[stop], old.stops[count - stop], 3);
    if (!palette_equal(choice, &old)) return;
    for (int stop = 0; stop < count; stop++) memcpy(choice->stops[stop], old.stops[(stop + count / 2) % count], 3);
}

// SplitMix64.
static double draw_between(uint64_t *state, double low, double high) {
    uint64_t bits = *state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return low + (high - low) * (double)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

// As much of the chroma as sRGB can show at that lightness and hue.
static Light showable(double lightness, double chroma, double degrees) {
    for (int trial = 0;; trial++) {
        double kept = chroma * pow(0.92, trial), angle = degrees * (M_PI / 180);
        Oklab color = {{lightness, kept * cos(angle), kept * sin(angle)}};
        Light light = oklab_to_light(color);
        Oklab shown = oklab_from_light(light);
        if (hypot(shown.part[1] - color.part[1], shown.part[2] - color.part[2]) < 0.004) return light;
    }
}

// Hues lean toward yellow as they lighten and away from it as they darken, as in paint and in firelight. That keeps
// the darks from turning to mud.
static Light on_ramp(double hue, double vividness, double height) {
    const double yellow = 105, darkest = 0.17, lightest = 0.96;
    double to_yellow = remainder(yellow - hue, 360);
    double lean = copysign(height > 0.5 ? MIN(fabs(to_yellow), 55) : 50, to_yellow) * (2 * height - 1);
    return showable(darkest + (lightest - darkest) * height, vividness * (0.25 + 0.75 * sin(M_PI * height)),
                    hue + lean);
}

void palette_randomize(PaletteChoice *choice, uint64_t seed) {
    enum { RAMP = 5 };
    SrgbTables srgb;
    srgb_tables_init(&srgb);
    *choice = (PaletteChoice){.name = CUSTOM_PALETTE, .stop_count = 2 * RAMP};
    // One family is warm and the other cool; neither is centred on olive.
    double hues[2] = {draw_between(&seed, -30, 80), draw_between(&seed, 155, 305)};
    int first = draw_between(&seed, 0, 1) < 0.5;
    for (int ramp = 0; ramp < 2; ramp++) {
        double vividness = draw_between(&seed, 0.07, 0.19);
        for (int step = 0; step < RAMP; step++) {
            double along = (step + (step ? draw_between(&seed, -0.25, 0.25) : 0)) / RAMP;
            Light light = on_ramp(hues[ramp ^ first], vividness, ramp ? 1 - along : along);
            srgb_store(&srgb, light, choice->stops[ramp * RAMP + step]);
        }
    }
}
