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
    uint32_t line = knot_place >> painter->line_bits, steps = knot_place - (line << painter->line_bits);
    return painter->lines[line].start + painter->lines[line].rise * steps;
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
    uint32_t knot_places[TILE_SIDE];
    find_knot_places(&painter->mapping, counts, fractions, length, knot_places);
    for (int i = 0; i < length; i++) places[i] = place_on_curve(painter, knot_places[i]);
}

// The palette's entry for each sample. A plain picture is cheap enough to notice a loop more.
static void find_entries(const Painter *painter, const int64_t *counts, const float *fractions, int length,
                         int *entries) {
    uint32_t knot_places[TILE_SIDE];
    find_knot_places(&painter->mapping, counts, fractions, length, knot_places);
    for (int i = 0; i < length; i++) entries[i] = entry_at(counts[i], place_on_curve(painter, knot_places[i]));
}

void paint_entries(const Painter *painter, const float *above, int length, uint16_t *entries) {
    uint32_t knot_places[TILE_SIDE];
    float per_count = 1 / painter->mapping.scale;
    for (int i = 0; i < length; i++) knot_places[i] = (uint32_t)mapping_knot_place(above[i] * per_count);
    for (int i = 0; i < length; i++) entries[i] = (uint16_t)(place_on_curve(painter, knot_places[i]) / entry_length);
    for (int i = 0; i < length; i++) entries[i] = isnan(above[i]) ? INSIDE : entries[i];
}

static void fill_lines(Painter *painter) {
    const float *curve = painter->mapping.curve;
    double density = painter->density;
    painter->line_bits = __builtin_ctz(MAPPING_KNOT_STEP);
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

void painter_adjust(Painter *painter, const Location *view, const Mapping *mapping) {
    const Look *look = &view->look;
    painter->smooth = coloring_traits[look->coloring].smooth;
    painter->blends = false;
    painter->shades = look_shades(look);
    painter->channels = view_channels(view);
    painter->painted = view_painted(view);
    painter->paint_density = (float)look->density;
    painter->paint_turn = (float)(look->offset - floor(look->offset));
    painter->mapping = *mapping;
    // A histogram stops short of where it began, or the set's edge would be as dark as the far background.
    double histogram_cycles = painter->palette.mirrored ? 0.5 : 0.8;
    painter->density = (float)(look->density * (coloring_traits[look->coloring].equalised ? histogram_cycles : 1));
    painter->turn = (float)(mapping->turn + look->offset - floor(look->offset));
    painter->shading = shading_of(view);
    painter->inside = srgb_load(look->inside);
    memcpy(painter->levels[INSIDE], look->inside, sizeof look->inside);
    fill_lines(painter);
    if (painter->channels == FIELD_COUNTS) fill_bands(painter);
}

void painter_refine(Painter *painter, PlaceOfCount *place, void *context) {
    enum { PARTS = 1 << FINE_LINE_BITS };
    painter->line_bits = __builtin_ctz(MAPPING_KNOT_STEP / PARTS);
    double start = place(context, mapping_knot_count(&painter->mapping, 0));
    for (int knot = 0, line = 0; knot < MAPPING_KNOTS - 1; knot++) {
        double from = mapping_knot_count(&painter->mapping, knot), to = mapping_knot_count(&painter->mapping, knot + 1);
        for (int part = 1; part <= PARTS; part++, line++) {
            double end = place(context, from + (to - from) * part / PARTS);
            painter->lines[line].start = cycles_to_fixed(painter->paint_turn + start);
            painter->lines[line].rise = cycles_to_fixed((end - start) * PARTS / MAPPING_KNOT_STEP);
            start = end;
        }
    }
    if (painter->channels == FIELD_COUNTS) fill_bands(painter);
}

void painter_init(Painter *painter, const Location *view, const Mapping *mapping) {
    palette_build(&painter->palette, &view->look.palette);
    srgb_tables_init(&painter->srgb);
    memset(painter->levels, 0, sizeof painter->levels);
    for (int i = 0; i < PALETTE_SIZE; i++) srgb_store(&painter->srgb, painter->palette.colors[i], painter->levels[i]);
    painter_adjust(painter, view, mapping);
}

// NULL unless the colouring counts them.
static const float *row_fractions(const Painter *painter, const FieldTile *tile, int row) {
    return painter->smooth ? tile->planes[CHANNEL_FRACTION] + row * tile->width : NULL;
}

static inline Light color_at(const Painter *painter, uint64_t place) {
    const Light *colors = painter->palette.colors;
    int entry = (int)(place / entry_length);
    if (!painter->blends) return colors[entry];
    return mixed(colors[entry], colors[(entry + 1) % PALETTE_SIZE],
                 (float)(place % entry_length) / (float)entry_length);
}

// Shades take a row with its colours apart, so that their loops are vectorised.
typedef struct {
    float r[TILE_SIDE], g[TILE_SIDE], b[TILE_SIDE];
} LightPlanes;

static void shift_by_texture(const Painter *painter, const FieldTile *row, uint64_t *places) {
    const Shading shading = painter->shading;
    float turns[TILE_SIDE];
    for (int i = 0; i < row->width; i++)
        turns[i] = fract(shading.texture_shift * texture_wave(row->planes[CHANNEL_TEXTURE][i], shading));
    for (int i = 0; i < row->width; i++) places[i] += (uint64_t)(int64_t)(turns[i] * 0x1p62F) << 2;
}

static uint64_t painted_place(const Painter *painter, const FieldTile *row, int i) {
    return cycles_to_fixed(painter->paint_turn + (double)painter->paint_density * row->planes[CHANNEL_PAINT][i]);
}

static void find_outside_places(const Painter *painter, const FieldTile *row, uint64_t *places) {
    if (painter->painted & PAINTED_OUTSIDE)
        for (int i = 0; i < row->width; i++) places[i] = painted_place(painter, row, i);
    else
        find_places(painter, row->counts, row_fractions(painter, row, 0), row->width, places);
    if (painter->shading.texture_shift != 0) shift_by_texture(painter, row, places);
}

static Light inside_color(const Painter *painter, const FieldTile *row, int i) {
    if (painter->painted & PAINTED_INSIDE) return color_at(painter, painted_place(painter, row, i));
    if (!channels_include(painter->channels, FIELD_CYCLES) || !(row->planes[CHANNEL_PERIOD][i] >= 1))
        return painter->inside;
    float values[CHANNEL_KINDS] = {0};
    FOR_EACH_CHANNEL (channel, FIELD_CYCLES) values[channel] = row->planes[channel][i];
    uint64_t place = cycles_to_fixed(fract(inside_place(values, painter->shading)));
    return shade_inside(color_at(painter, place), values, painter->shading);
}

// Inlined for each shade, so that its function is too.
static inline __attribute__((always_inline)) void shade_row(ShadeFunction *shade, Channels channels, Shading shading,
                                                            const FieldTile *row, LightPlanes *restrict light) {
    for (int i = 0, width = row->width; i < width; i++) {
        float values[CHANNEL_KINDS];
#pragma GCC unroll 16
        for (int channel = 0; channel < CHANNEL_KINDS; channel++)
            values[channel] = channels_have(channels, channel) ? row->planes[channel][i] : 0;
        Light shaded = shade((Light){light->r[i], light->g[i], light->b[i]}, values, shading);
        light->r[i] = shaded.r, light->g[i] = shaded.g, light->b[i] = shaded.b;
    }
}

#define SHADE_ROW(constant, function, channels, used)                                                                  \
    if (shades_have(painter->shades, constant)) shade_row(function, channels, painter->shading, row, light);

static void set_light(LightPlanes *light, int i, Light color) {
    light->r[i] = color.r, light->g[i] = color.g, light->b[i] = color.b;
}

// All samples are shaded as if they were outside, and those inside are then painted over.
static void paint_planes(const Painter *painter, const FieldTile *row, LightPlanes *light) {
    int64_t in_any = 0, in_all = -1;
    for (int i = 0; i < row->width; i++) in_any |= row->counts[i], in_all &= row->counts[i];
    if (in_all != COUNT_INSIDE) {
        uint64_t places[TILE_SIDE];
        find_outside_places(painter, row, places);
        for (int i = 0; i < row->width; i++) set_light(light, i, color_at(painter, places[i]));
        SHADES(SHADE_ROW)
    }
    for (int i = 0; in_any < 0 && i < row->width; i++)
        if (row->counts[i] == COUNT_INSIDE) set_light(light, i, inside_color(painter, row, i));
}

bool painter_is_plain(const Painter *painter) {
    return !painter->shades && !painter->painted && !channels_include(painter->channels, FIELD_CYCLES);
}

void paint_light(const Painter *painter, const FieldTile *tile, int row, Light *light) {
    FieldTile line = field_rows(tile, row, 1);
    if (painter_is_plain(painter)) {
        uint64_t places[TILE_SIDE];
        find_outside_places(painter, &line, places);
        for (int i = 0; i < line.width; i++)
            light[i] = line.counts[i] == COUNT_INSIDE ? painter->inside : color_at(painter, places[i]);
        return;
    }
    LightPlanes planes;
    paint_planes(painter, &line, &planes);
    for (int i = 0; i < line.width; i++) light[i] = (Light){planes.r[i], planes.g[i], planes.b[i]};
}

static void paint_shaded_rgb(const Painter *painter, const FieldTile *row, uint8_t *restrict rgb) {
    LightPlanes light;
    int steps[3][TILE_SIDE], width = row->width;
    paint_planes(painter, row, &light);
    for (int i = 0; i < width; i++)
        steps[0][i] = srgb_step(light.r[i]), steps[1][i] = srgb_step(light.g[i]), steps[2][i] = srgb_step(light.b[i]);
    for (int i = 0; i < width; i++)
        for (int part = 0; part < 3; part++) rgb[3 * i + part] = painter->srgb.level_of_light[steps[part][i]];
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
    if (!painter_is_plain(painter)) {
        FieldTile line = field_rows(tile, row, 1);
        paint_shaded_rgb(painter, &line, rgb);
        return;
    }
    int entries[TILE_SIDE];
    find_entries(painter, tile->counts + row * length, row_fractions(painter, tile, row), length, entries);
    int i = 0;
    for (; i + 1 < length; i++) memcpy(rgb + 3 * i, painter->levels[entries[i]], 4);
    if (i < length) memcpy(rgb + 3 * i, painter->levels[entries[i]], 3);
}
