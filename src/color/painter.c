#include "color/painter.h"

// The index after the palette's, in Painter.levels.
enum { INSIDE = PALETTE_SIZE };

// Whole cycles overflow and are gone.
static uint64_t cycles_to_fixed(double cycles) {
    cycles = CLAMP(cycles, -0x1p62, 0x1p62);
    return (uint64_t)(int64_t)((cycles - (double)(int64_t)cycles) * 0x1p63) * 2;
}

static const uint64_t entry_length = UINT64_MAX / PALETTE_SIZE + 1;

static int entry_at(int64_t count, uint64_t place) {
    return count == COUNT_INSIDE ? INSIDE : (int)(place / entry_length);
}

static uint64_t place_on_curve(const Painter *painter, uint32_t knot_place) {
    uint32_t knot = knot_place / MAPPING_KNOT_STEP, steps = knot_place % MAPPING_KNOT_STEP;
    return painter->lines[knot].start + painter->lines[knot].rise * steps;
}

static void find_zoom_places(const Painter *painter, const int64_t *counts, const float *fractions, int length,
                             uint64_t *places) {
    int64_t near = 0;
    for (int i = 0; i < length; i++) {
        double count = (double)counts[i] + (fractions ? fractions[i] : 0);
        double curve = zoom_colors_curve(painter->zoom, count, &near);
        places[i] = cycles_to_fixed(painter->turn + painter->density * curve);
    }
}

// Of up to TILE_SIDE samples; `fractions` may be NULL. Each step is a loop of its own, so that the compiler vectorises
// those that it can.
static void find_knot_places(const Mapping *mapping, const int64_t *counts, const float *fractions, int length,
                             uint32_t *places) {
    float above[TILE_SIDE], per_count = 1 / mapping->scale;
    for (int i = 0; i < length; i++) above[i] = (float)(counts[i] - mapping->base);
    for (int i = 0; fractions && i < length; i++) above[i] += fractions[i];
    for (int i = 0; i < length; i++) places[i] = (uint32_t)mapping_knot_place(above[i] * per_count);
}

static void find_places(const Painter *painter, const int64_t *counts, const float *fractions, int length,
                        uint64_t *places) {
    if (painter->zoom) {
        find_zoom_places(painter, counts, fractions, length, places);
        return;
    }
    uint32_t knot_places[TILE_SIDE];
    find_knot_places(&painter->mapping, counts, fractions, length, knot_places);
    for (int i = 0; i < length; i++) places[i] = place_on_curve(painter, knot_places[i]);
}

// The palette's entry for each sample.
static void find_entries(const Painter *painter, const int64_t *counts, const float *fractions, int length,
                         int *entries) {
    uint64_t places[TILE_SIDE];
    find_places(painter, counts, fractions, length, places);
    for (int i = 0; i < length; i++) entries[i] = entry_at(counts[i], places[i]);
}

static void fill_lines(Painter *painter) {
    const float *curve = painter->mapping.curve;
    double density = painter->density;
    for (int knot = 0; knot < MAPPING_KNOTS - 1; knot++) {
        painter->lines[knot].start = cycles_to_fixed(painter->turn + density * curve[knot]);
        painter->lines[knot].rise = cycles_to_fixed(density * (curve[knot + 1] - curve[knot]) / MAPPING_KNOT_STEP);
    }
}

static void fill_bands(Painter *painter) {
    int64_t counts[TILE_SIDE];
    int entries[TILE_SIDE];
    for (int first = 0; first < PAINTER_BANDS; first += TILE_SIDE) {
        for (int i = 0; i < TILE_SIDE; i++) counts[i] = first + i - 1;
        find_entries(painter, counts, NULL, TILE_SIDE, entries);
        for (int i = 0; i < TILE_SIDE; i++) memcpy(painter->bands[first + i], painter->levels[entries[i]], 4);
    }
}

static void set_up(Painter *painter, const Location *view, const Mapping *mapping, const ZoomColors *zoom) {
    const Look *look = &view->look;
    palette_build(&painter->palette, &look->palette);
    painter->smooth = coloring_traits[look->coloring].smooth;
    painter->blends = false;
    painter->shades = look_shades(look);
    painter->channels = view_channels(view);
    painter->painted = view_painted(view);
    painter->paint_density = (float)look->density;
    painter->paint_turn = (float)(look->offset - floor(look->offset));
    painter->mapping = *mapping;
    painter->zoom = zoom;
    // A histogram stops short of where it began, or the set's edge would be as dark as the far background.
    double histogram_cycles = painter->palette.mirrored ? 0.5 : 0.8;
    painter->density = (float)(look->density * (coloring_traits[look->coloring].equalised ? histogram_cycles : 1));
    painter->turn = (float)(mapping->turn + look->offset - floor(look->offset));
    painter->shading = shading_of(view);
    painter->inside = srgb_load(look->inside);
    srgb_tables_init(&painter->srgb);
    memset(painter->levels, 0, sizeof painter->levels);
    for (int i = 0; i < PALETTE_SIZE; i++) srgb_store(&painter->srgb, painter->palette.colors[i], painter->levels[i]);
    memcpy(painter->levels[INSIDE], look->inside, sizeof look->inside);
    fill_lines(painter);
    if (painter->channels == FIELD_COUNTS) fill_bands(painter);
}

void painter_init(Painter *painter, const Location *view, const Mapping *mapping) {
    set_up(painter, view, mapping, NULL);
}

void painter_init_for_zoom(Painter *painter, const Location *view, const ZoomColors *colors) {
    set_up(painter, view, &(Mapping){.turn = (float)colors->turn}, colors);
}

// NULL unless the colouring counts them.
static const float *row_fractions(const Painter *painter, const FieldTile *tile, int row) {
    return painter->smooth ? tile->planes[CHANNEL_FRACTION] + row * tile->width : NULL;
}

static Light color_at(const Painter *painter, uint64_t place) {
    const Light *colors = painter->palette.colors;
    int entry = (int)(place / entry_length);
    if (!painter->blends) return colors[entry];
    return mixed(colors[entry], colors[(entry + 1) % PALETTE_SIZE],
                 (float)(place % entry_length) / (float)entry_length);
}

static void look_up_row(const Painter *painter, const FieldTile *tile, int row, Light *light) {
    int start = row * tile->width;
    const int64_t *counts = tile->counts + start;
    float shift = painter->shading.texture_shift;
    uint64_t places[TILE_SIDE];
    find_places(painter, counts, row_fractions(painter, tile, row), tile->width, places);
    for (int i = 0; shift != 0 && i < tile->width; i++)
        places[i] += cycles_to_fixed(shift * texture_wave(tile->planes[CHANNEL_TEXTURE][start + i], painter->shading));
    for (int i = 0; i < tile->width; i++)
        light[i] = counts[i] == COUNT_INSIDE ? painter->inside : color_at(painter, places[i]);
}

static void color_cycles(const Painter *painter, const FieldTile *tile, int row, Light *light) {
    for (int i = 0, at = row * tile->width; i < tile->width; i++, at++) {
        if (tile->counts[at] != COUNT_INSIDE || !(tile->planes[CHANNEL_PERIOD][at] >= 1)) continue;
        float values[CHANNEL_KINDS] = {0};
        FOR_EACH_CHANNEL (channel, FIELD_CYCLES) values[channel] = tile->planes[channel][at];
        uint64_t place = cycles_to_fixed(fract(inside_place(values, painter->shading)));
        light[i] = shade_inside(color_at(painter, place), values, painter->shading);
    }
}

static void repaint_row(const Painter *painter, const FieldTile *tile, int row, Light *light) {
    for (int i = 0, at = row * tile->width; i < tile->width; i++, at++) {
        if (!(painter->painted & (tile->counts[at] == COUNT_INSIDE ? PAINTED_INSIDE : PAINTED_OUTSIDE))) continue;
        double cycles = painter->paint_turn + (double)painter->paint_density * tile->planes[CHANNEL_PAINT][at];
        light[i] = color_at(painter, cycles_to_fixed(cycles));
    }
}

// Inlined for each shade, so that its function is too.
static inline __attribute__((always_inline)) void shade_row(ShadeFunction *shade, Channels channels, Shading shading,
                                                            const FieldTile *tile, int row, Light *light) {
    for (int i = 0, at = row * tile->width; i < tile->width; i++, at++) {
        if (tile->counts[at] == COUNT_INSIDE) continue;
        float values[CHANNEL_KINDS] = {0};
        FOR_EACH_CHANNEL (channel, channels) values[channel] = tile->planes[channel][at];
        light[i] = shade(light[i], values, shading);
    }
}

#define SHADE_ROW(constant, function, channels, used)                                                                  \
    if (shades_have(painter->shades, constant)) shade_row(function, channels, painter->shading, tile, row, light);

void paint_light(const Painter *painter, const FieldTile *tile, int row, Light *light) {
    look_up_row(painter, tile, row, light);
    if (channels_include(painter->channels, FIELD_CYCLES)) color_cycles(painter, tile, row, light);
    if (painter->painted) repaint_row(painter, tile, row, light);
    SHADES(SHADE_ROW)
}

// Rows are painted in whole words, whose spare bytes the next pixels cover.
static void fill_row(const uint8_t *color, int length, uint8_t *rgb) {
    uint32_t one;
    memcpy(&one, color, sizeof one);
    uint64_t two = one | (uint64_t)one << 24;
    for (int i = 0; i < length - 2; i += 2) memcpy(rgb + 3 * i, &two, sizeof two);
    for (int i = MAX(length - 2, 0); i < length; i++) memcpy(rgb + 3 * i, color, 3);
}

// False, with nothing painted, if a count is beyond the table.
static bool paint_bands(const Painter *painter, const int64_t *counts, int length, uint8_t *rgb) {
    int64_t in_any = 0, in_all = -1;
    for (int i = 0; i < length; i++) {
        in_any |= counts[i] + 1;
        in_all &= counts[i] + 1;
    }
    if (in_any >= PAINTER_BANDS) return false;
    if (in_any == in_all) {
        fill_row(painter->bands[in_all], length, rgb);
        return true;
    }
    for (int i = 0; i < length - 1; i++) memcpy(rgb + 3 * i, painter->bands[counts[i] + 1], 4);
    memcpy(rgb + 3 * (length - 1), painter->bands[counts[length - 1] + 1], 3);
    return true;
}

void paint_rgb(const Painter *painter, const FieldTile *tile, int row, uint8_t *rgb) {
    int length = tile->width;
    if (painter->channels == FIELD_COUNTS && paint_bands(painter, tile->counts + row * length, length, rgb)) return;
    if (painter->shades || channels_include(painter->channels, FIELD_CYCLES) || painter->painted) {
        Light light[TILE_SIDE];
        paint_light(painter, tile, row, light);
        for (int i = 0; i < length; i++) srgb_store(&painter->srgb, light[i], rgb + 3 * i);
        return;
    }
    int entries[TILE_SIDE];
    find_entries(painter, tile->counts + row * length, row_fractions(painter, tile, row), length, entries);
    int i = 0;
    for (; i + 1 < length; i++) memcpy(rgb + 3 * i, painter->levels[entries[i]], 4);
    if (i < length) memcpy(rgb + 3 * i, painter->levels[entries[i]], 3);
}
