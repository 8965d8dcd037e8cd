#include "formats/fractint/paint.h"

#include <float.h>
#include <inttypes.h>

#include "formats/fractint/index_map.h"
#include "text/text.h"

#define NEAR_AXIS "min(|re(z)|, |im(z)|) < %s"

// A potential replaces the other modes, and a decomposition those of the outside.
static int outside_mode(const ParEntry *entry) {
    return entry->potential.count || (entry->decomp > 0 && entry->outside < 0) ? MODE_COUNT : entry->outside;
}

static int inside_mode(const ParEntry *entry) {
    bool finds_none = entry->inside == MODE_PERIOD && entry->periodicity == 0;
    return finds_none || (entry->potential.count && entry->inside < 0) ? MODE_COUNT : entry->inside;
}

static bool stops_at_axes(const ParEntry *entry) {
    return entry->inside == MODE_EPSILONCROSS;
}

bool par_watches_orbits(const ParEntry *entry) {
    int inside = inside_mode(entry), outside = outside_mode(entry);
    return mode_is_bof(inside) || inside == MODE_PERIOD || inside == MODE_FMOD || outside == MODE_FMOD ||
           outside == MODE_TDIS || stops_at_axes(entry);
}

static bool uses_last_z(const ParEntry *entry) {
    return entry->potential.count || entry->decomp > 0 || entry->biomorph >= 0 ||
           (entry->outside < MODE_COUNT && entry->outside >= MODE_ATAN);
}

bool par_looks_at_z(const ParEntry *entry) {
    return uses_last_z(entry) || par_watches_orbits(entry) || inside_mode(entry) < MODE_COUNT;
}

bool par_paints_beyond_count(const ParEntry *entry) {
    return entry->outside != MODE_COUNT || entry->potential.count || entry->decomp > 0 || entry->biomorph >= 0 ||
           entry->ranges.count || stops_at_axes(entry);
}

void par_write_start(TextBuffer *text, const ParEntry *entry) {
    if (mode_is_bof(inside_mode(entry))) text_append(text, "nearest = 1e5\n");
}

// Fractint takes two values for alike within a pixel of its screen, halved `periodicity` times.
static void watch_period(TextBuffer *text, const ParEntry *entry, Wide view_height) {
    enum { SCREEN_ROWS = 480 };
    double near = wide_to_double(view_height) / SCREEN_ROWS * exp2(-fmin(fabs(entry->periodicity), 255));
    int64_t first = entry->maxiter / 5 * 4 + 1;
    text_append(text, "period = if(period == 0 and n > %" PRId64 " and |z - mark| < 1e%d, n - %" PRId64 ", period)\n",
                first, (int)lround(log10(fmax(near, 1e-99))), first);
    text_append(text, "mark = if(n == %" PRId64 ", z, mark)\n", first);
}

// An orbit that reaches the limit has never failed the test, so the inside need not ask it.
static void watch(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit, Wide view_height) {
    int inside = inside_mode(entry), outside = outside_mode(entry);
    const char *measure = text_starts_with(entry->measure, "min") ? USUAL_MEASURE : entry->measure;
    if (inside == MODE_BOF61)
        text_append(text, "nearest_at = if(|z|^2 < nearest, %s, nearest_at)\n", orbit->is_ahead ? "n" : "n + 1");
    if (mode_is_bof(inside)) text_append(text, "nearest = min(nearest, |z|^2)\n");
    if (inside == MODE_PERIOD) watch_period(text, entry, view_height);
    if (inside == MODE_FMOD || outside == MODE_FMOD)
        text_append(text, "recent = if(%s%s < %s, %s, recent)\n", outside == MODE_FMOD ? "goes_on and " : "", measure,
                    numeral(entry->proximity).text, measure);
    if (outside == MODE_TDIS) text_append(text, "path = if(goes_on, path + |z - last|, path)\n");
}

void par_write_until(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit, Wide view_height) {
    int outside = outside_mode(entry);
    bool names_test = outside == MODE_FMOD || outside == MODE_TDIS || stops_at_axes(entry);
    if (names_test) text_append(text, "goes_on = %s\n", orbit->goes_on);
    watch(text, entry, orbit, view_height);
    text_append(text, "%s", names_test ? "not goes_on" : orbit->ends);
    if (stops_at_axes(entry)) text_append(text, " or " NEAR_AXIS, numeral(fabs(entry->proximity)).text);
    if (orbit->attracted) text_append(text, " or %s", orbit->attracted);
}

static const char *whole_count(const ParOrbit *orbit) {
    return orbit->is_ahead ? "max(n - 1, 1)" : "n";
}

static const char *count(const ParOrbit *orbit) {
    return orbit->is_ahead ? "max(if(bands, n, smooth) - 1, 1)" : "if(bands, n, max(smooth, 1))";
}

// The modes that the inside and the outside share.
static void write_atan_or_fmod(TextBuffer *text, const ParEntry *entry, int mode) {
    enum { LAST_IN_DEGREES = 2002 };
    if (mode == MODE_ATAN) text_append(text, "index = |arg(z)|*%d/pi\n", entry->release > LAST_IN_DEGREES ? 256 : 180);
    if (mode == MODE_FMOD) text_append(text, "index = recent*256/(%s)\n", numeral(entry->proximity).text);
}

static void write_outside_mode(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit) {
    enum { FIRST_TO_AVOID_ZERO = 1961 };
    int mode = entry->outside;
    const char *n = whole_count(orbit);
    const char *part = mode == MODE_REAL ? "re(z)" : mode == MODE_IMAG ? "im(z)" : "re(z) + im(z)";
    if (mode == MODE_REAL || mode == MODE_IMAG || mode == MODE_SUMM)
        text_append(text, "part = %s\nindex = %s%s + if(bands and part < 0, -floor(-part), part)\n", part, n,
                    mode == MODE_SUMM ? "" : " + 7");
    if (mode == MODE_MULT) text_append(text, "index = %s*if(im(z) == 0, 1, re(z)/im(z))\n", n);
    if (mode == MODE_TDIS) text_append(text, "index = path\n");
    write_atan_or_fmod(text, entry, mode);
    if (mode != MODE_FMOD)
        text_append(text, "index = if(index >= 1 and index < %" PRId64 ", index, %d)\n", entry->maxiter + 1,
                    entry->release >= FIRST_TO_AVOID_ZERO);
}

// A turn of a little over 2 pi keeps a z on a sector's edge in the sector that Fractint gives it.
static void write_decomposition(TextBuffer *text, int asked) {
    int sectors = asked == 2 || asked == 256 ? asked : 4;
    while (sectors != 2 && sectors < 128 && 2 * sectors <= asked) sectors *= 2;
    text_append(text, "part = max(1e-9, |arg(z)|/6.2831854)\nindex = %d*if(im(z) < 0, 1 - part, part)%s\n", sectors,
                asked < 256 ? " + 1" : "");
}

// Fractint rounds to a float, which lifts the values just under the highest to it.
static void write_potential(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit) {
    double highest = CLAMP(trunc(entry->potential.values[0]) - 1, -1e6, 1e6);
    int exponent = 0;
    frexp(highest - 0.5, &exponent);
    double lift = round(ldexp(FLT_EPSILON / 4, exponent) * 1e9) / 1e9;
    text_append(text, "index = %s - %s*sqrt(log(max(1, |z|^2))*2^(-2 - %s))\nindex = max(1, min(index, 255))\n",
                numeral(round((highest + lift) * 1e9) / 1e9).text, numeral(entry->potential.values[1]).text,
                whole_count(orbit));
}

// Returns whether the index is the count.
static bool write_escape(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit) {
    bool is_count = false;
    if (entry->potential.count) {
        write_potential(text, entry, orbit);
    } else if (entry->decomp > 0) {
        write_decomposition(text, entry->decomp);
    } else {
        is_count = entry->outside >= MODE_COUNT;
        if (is_count)
            text_append(text, "index = %s\n", count(orbit));
        else
            write_outside_mode(text, entry, orbit);
        if (entry->biomorph >= 0)
            text_append(text, "index = if(min(|re(z)|, |im(z)|) < sqrt(%s), %d, index)\n", numeral(orbit->bailout).text,
                        entry->biomorph);
    }
    return is_count && entry->biomorph < entry->maxiter;
}

static void write_crossing(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit) {
    enum { GREEN = 2, YELLOW = 6 };
    text_append(text, "index = if(goes_on");
    if (orbit->attracted) text_append(text, " and " NEAR_AXIS, numeral(fabs(entry->proximity)).text);
    if (entry->proximity < 0)
        text_append(text, ", %s, index)\n", count(orbit));
    else
        text_append(text, ", if(|re(z)| < %s, %d, %d), index)\n", numeral(entry->proximity).text, GREEN, YELLOW);
}

// A number for the outside does not cover the orbits that stop at an axis or come to rest.
void par_write_paint(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit) {
    int flat = outside_mode(entry);
    const char *spared = stops_at_axes(entry) ? "goes_on" : orbit->attracted;
    if (flat >= 0 && !spared) {
        text_append(text, "%d/256", flat);
        return;
    }
    if (orbit->early_z && uses_last_z(entry)) text_append(text, "z = if(n == 1, %s, z)\n", orbit->early_z);
    bool is_count = write_escape(text, entry, orbit);
    if (stops_at_axes(entry)) write_crossing(text, entry, orbit);
    index_map_write(text, entry, is_count);
    if (flat >= 0) text_append(text, "index = if(%s, index, %d)\n", spared, flat);
    index_write_place(text, !entry->potential.count && entry->decomp <= 0);
}

// With a potential even a number goes through the map. The quick loop maps only what it takes for the count.
static void write_potential_inside(TextBuffer *text, const ParEntry *entry, bool in_quick_loop) {
    int index = (int)CLAMP(entry->inside >= 0 ? entry->inside : entry->potential.values[0], 0, 255);
    text_append(text, "index = %d\n", index);
    if (!in_quick_loop || (entry->inside < 0 && index == entry->maxiter)) index_map_write(text, entry, false);
}

static void write_inside_mode(TextBuffer *text, const ParEntry *entry) {
    int mode = inside_mode(entry);
    if (mode >= 0) text_append(text, "index = %d\n", mode);
    if (mode == MODE_COUNT || mode == MODE_EPSILONCROSS) text_append(text, "index = %" PRId64 "\n", entry->maxiter);
    if (mode == MODE_ZMAG) text_append(text, "index = |z|^2*%" PRId64 " + 1\n", entry->maxiter / 2);
    if (mode == MODE_BOF60) text_append(text, "index = 75*sqrt(nearest)\n");
    if (mode == MODE_BOF61) text_append(text, "index = nearest_at\n");
    if (mode == MODE_PERIOD) text_append(text, "index = if(period, period, %" PRId64 ")\n", entry->maxiter);
    write_atan_or_fmod(text, entry, mode);
    if (mode < 0) index_map_write(text, entry, false);
}

void par_write_paint_inside(TextBuffer *text, const ParEntry *entry, bool in_quick_loop) {
    if (entry->potential.count)
        write_potential_inside(text, entry, in_quick_loop);
    else
        write_inside_mode(text, entry);
    index_write_place(text, true);
}
