#include "color/palette.h"

#include <stdio.h>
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
    choice->uneven = false;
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

typedef struct {
    Oklab color;
    double place; // in units of which a cycle has as many as stops
} Stop;

// Any stop, of this cycle or of those beside it.
static Stop stop_at(const PaletteChoice *choice, int stop) {
    int count = MAX(choice->stop_count, 1), own = (stop + 2 * count) % count;
    double place = choice->uneven ? stop - own + (double)choice->places[own] * count / PALETTE_PLACES : stop;
    return (Stop){oklab_from_light(srgb_load(choice->stops[own])), place};
}

// The harmonic mean of the steps on both sides of a stop, or 0 at a peak: a cubic with these slopes has no corner,
// which the eye would see as a line, and never overshoots a stop.
static double gentle_slope(double before, double after) {
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

// How far a part of the colour would go in `width` at its pace from one stop to the next.
static double step_of(const Stop *from, int part, double width) {
    return (from[1].color.part[part] - from->color.part[part]) * (width / (from[1].place - from->place));
}

// At a place between stops[1] and stops[2].
static Oklab between(const Stop stops[4], double place) {
    double width = stops[2].place - stops[1].place, t = (place - stops[1].place) / width;
    Oklab color;
    for (int part = 0; part < 3; part++) {
        double step = step_of(stops + 1, part, width);
        double start = gentle_slope(step_of(stops, part, width), step);
        double end = gentle_slope(step, step_of(stops + 2, part, width));
        color.part[part] =
            stops[1].color.part[part] + t * (start + t * (3 * step - 2 * start - end + t * (start + end - 2 * step)));
    }
    return color;
}

static void blend_stops(Palette *palette, const PaletteChoice *choice) {
    Stop near[4] = {stop_at(choice, -2), stop_at(choice, -1), stop_at(choice, 0), stop_at(choice, 1)};
    for (int entry = 0, next = 2; entry < PALETTE_SIZE; entry++) {
        double place = (double)(entry * choice->stop_count) / PALETTE_SIZE;
        while (place >= near[2].place) {
            memmove(near, near + 1, 3 * sizeof *near);
            near[3] = stop_at(choice, next++);
        }
        palette->colors[entry] = oklab_to_light(between(near, place));
    }
}

void palette_choose(PaletteChoice *choice, int index) {
    *choice = (PaletteChoice){0};
    snprintf(choice->name, sizeof choice->name, "%s", palette_name(index));
}

bool palette_spell_out(PaletteChoice *choice) {
    if (choice->stop_count > 0) return false;
    int index = palette_find(choice->name);
    memcpy(choice->name, CUSTOM_PALETTE, sizeof CUSTOM_PALETTE);
    return read_stops(choice, palette_file(MAX(index, 0))->data);
}

void palette_build(Palette *palette, const PaletteChoice *choice) {
    PaletteChoice stops = *choice;
    palette->mirrored = palette_spell_out(&stops);
    blend_stops(palette, &stops);
}
