#include "color/palette.h"

#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "color/oklab.h"

// The files of assets/palettes, in the order of their names.
extern const EmbeddedFile embedded_palettes[];

static const char default_name[] = "dawn";

int palette_count(void) {
    int count = 1; // the default is always there
    while (embedded_palettes[count].name) count++;
    return count;
}

// The table's order, turned so that the default is first.
static const EmbeddedFile *palette_file(int index) {
    ptrdiff_t first = embedded_find(embedded_palettes, default_name) - embedded_palettes;
    return &embedded_palettes[(first + index) % palette_count()];
}

const char *palette_name(int index) {
    return palette_file(index)->name;
}

int palette_find(const char *name) {
    for (int index = palette_count() - 1; index >= 0; index--)
        if (strcmp(palette_name(index), *name ? name : default_name) == 0) return index;
    return -1;
}

// A built-in palette's stops are the lines "#rrggbb". A last line "mirror" runs them back again, and other lines are
// comments. Returns whether it is mirrored.
static bool read_stops(PaletteChoice *choice, const char *text) {
    choice->stop_count = 0;
    for (const char *line = strstr(text, "\n#"); line; line = strstr(line + 1, "\n#")) {
        unsigned long color = strtoul(line + 2, NULL, 16);
        for (int part = 0; part < 3; part++) choice->stops[choice->stop_count][part] = color >> (16 - 8 * part) & 255;
        choice->stop_count++;
    }
    if (!strstr(text, "\nmirror")) return false;
    for (int stop = choice->stop_count - 2; stop > 0; stop--)
        memcpy(choice->stops[choice->stop_count++], choice->stops[stop], 3);
    return true;
}

static Oklab stop_color(const PaletteChoice *choice, int stop) {
    const uint8_t *rgb = choice->stops[(stop + choice->stop_count) % MAX(choice->stop_count, 1)];
    return oklab_from_light(
        (Light){(float)srgb_to_light(rgb[0]), (float)srgb_to_light(rgb[1]), (float)srgb_to_light(rgb[2])});
}

// The harmonic mean of the steps on both sides of a stop, or 0 at a peak: a cubic with these slopes has no corner,
// which the eye would see as a line, and never overshoots a stop.
static double gentle_slope(double before, double after) {
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

// At t from 0 to 1 between stops[1] and stops[2].
static Oklab between(const Oklab stops[4], double t) {
    Oklab color;
    for (int part = 0; part < 3; part++) {
        double step = stops[2].part[part] - stops[1].part[part];
        double start = gentle_slope(stops[1].part[part] - stops[0].part[part], step);
        double end = gentle_slope(step, stops[3].part[part] - stops[2].part[part]);
        color.part[part] =
            stops[1].part[part] + t * (start + t * (3 * step - 2 * start - end + t * (start + end - 2 * step)));
    }
    return color;
}

static void blend_stops(Palette *palette, const PaletteChoice *choice) {
    Oklab near[4] = {{{0}}, stop_color(choice, -1), stop_color(choice, 0), stop_color(choice, 1)};
    for (int stop = 0, entry = 0; stop < choice->stop_count; stop++) {
        memmove(near, near + 1, 3 * sizeof *near);
        near[3] = stop_color(choice, stop + 2);
        for (; entry * choice->stop_count < (stop + 1) * PALETTE_SIZE; entry++) {
            double t = (double)(entry * choice->stop_count) / PALETTE_SIZE - stop;
            palette->colors[entry] = oklab_to_light(between(near, t));
        }
    }
}

void palette_build(Palette *palette, const PaletteChoice *choice) {
    PaletteChoice stops = *choice;
    int index = palette_find(choice->name);
    palette->mirrored = choice->stop_count == 0 && read_stops(&stops, palette_file(MAX(index, 0))->data);
    blend_stops(palette, &stops);
}
