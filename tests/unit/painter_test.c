// From tiles of a field to pixels.
#include "support/testing.h"

#include <stdlib.h>

#include "export/canvas.h"

// With a palette from black to white and back, and a place of count / 16 cycles.
static Painter *make_painter(Coloring coloring, double density, double offset) {
    Location view;
    location_init(&view);
    view.look.coloring = coloring;
    view.look.palette = (PaletteChoice){.stop_count = 2, .stops = {{0, 0, 0}, {255, 255, 255}}};
    view.look.density = density;
    view.look.offset = offset;
    Mapping mapping = {.base = 0, .scale = 16};
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping.curve[knot] = (float)(mapping_knot_count(&mapping, knot) / 16);
    Painter *painter = malloc(sizeof *painter);
    assert_non_null(painter);
    painter_init(painter, &view, &mapping);
    location_clear(&view);
    return painter;
}

// The lightness rises along a cubic that is flat at both stops.
static int grey_at(double cycles) {
    double t = 2 * fabs(remainder(cycles, 1)), light = pow(t * t * (3 - 2 * t), 3);
    return (int)lround(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

static void check_random_rows(Coloring coloring, double density, double offset) {
    Painter *painter = make_painter(coloring, density, offset);
    Random random = {2};
    for (int trial = 0; trial < 300; trial++) {
        int64_t counts[TILE_SIDE] = {0};
        float fractions[TILE_SIDE] = {0};
        uint8_t rgb[3 * TILE_SIDE + 1];
        int width = 1 + random_below(&random, TILE_SIDE), lowest = trial % 2 ? -1 : random_below(&random, 6000);
        for (int i = 0; i < width; i++) {
            counts[i] = lowest + (trial % 3 ? random_below(&random, 50) : 0);
            fractions[i] = (float)random_between(&random, 0, 1);
        }
        rgb[3 * width] = 77;
        paint_rgb(painter,
                  &(FieldTile){.width = width,
                               .height = 1,
                               .counts = counts,
                               .channels = FIELD_SMOOTH,
                               .planes = {[CHANNEL_FRACTION] = fractions}},
                  0, rgb);
        assert_int_equal(rgb[3 * width], 77);
        for (int i = 0; i < 3 * width; i++) {
            int pixel = i / 3;
            double count = (double)counts[pixel] + (coloring == COLORING_BANDS ? 0 : fractions[pixel]);
            assert_true(abs(rgb[i] - (counts[pixel] < 0 ? 0 : grey_at(count / 16 * density + offset))) <= 1);
        }
    }
    free(painter);
}

static void smooth_and_bands_follow_density_and_offset(void **state) {
    (void)state;
    check_random_rows(COLORING_SMOOTH, 1, 0);
    check_random_rows(COLORING_SMOOTH, 0.3, -2.75);
    check_random_rows(COLORING_BANDS, 1.7, 0.4);
}

static float shaded(const Painter *painter, float slope_x, float slope_y) {
    Light light;
    paint_light(painter, &(FieldTile){0, 0, 1, 1, &(int64_t){5}, FIELD_SLOPES, {&(float){0}, &slope_x, &slope_y}}, 0,
                &light);
    return light.g;
}

static void filaments_are_dark_and_slopes_toward_the_light_are_bright(void **state) {
    (void)state;
    Painter *distance = make_painter(COLORING_DISTANCE, 1, 0), *relief = make_painter(COLORING_RELIEF, 1, 0);
    assert_true(shaded(distance, 20, 0) < shaded(distance, 0.1F, 0) / 5);
    assert_true(shaded(relief, 0.1F, 0.1F) > shaded(relief, 0, 0) * 1.3);
    assert_true(shaded(relief, -0.1F, -0.1F) < shaded(relief, 0, 0) / 2);
    const float extremes[] = {0, 1e-40F, 3e38F, INFINITY, NAN};
    for (int i = 0; i < COUNT_OF(extremes); i++) {
        assert_true(shaded(distance, extremes[i], -extremes[i]) > 0);
        assert_true(shaded(relief, extremes[i], -extremes[i]) > 0);
    }
    free(distance);
    free(relief);
}

// Every third sample is white, in tiles that cut through pixels and come from the bottom right.
static void antialiasing_averages_light_however_the_tiles_fall(void **state) {
    (void)state;
    enum { WIDTH = 5, HEIGHT = 3, SAMPLES = 6, TILE = 7, LEFT = 2, TOP = 9 };
    uint8_t rgb[3 * WIDTH * HEIGHT] = {0};
    _Atomic uint64_t sums[WIDTH * HEIGHT] = {0};
    Painter *painter = make_painter(COLORING_BANDS, 1, 0);
    Canvas canvas = {painter, SAMPLES, LEFT, TOP, WIDTH, rgb, sums, PIXEL_SRGB_8};
    for (int y = HEIGHT * SAMPLES / TILE * TILE; y >= 0; y -= TILE) {
        for (int x = WIDTH * SAMPLES / TILE * TILE; x >= 0; x -= TILE) {
            int64_t counts[TILE * TILE];
            FieldTile tile = {.x = LEFT * SAMPLES + x,
                              .y = TOP * SAMPLES + y,
                              .width = MIN(TILE, WIDTH * SAMPLES - x),
                              .height = MIN(TILE, HEIGHT * SAMPLES - y),
                              .counts = counts};
            for (int i = 0; i < tile.width * tile.height; i++) counts[i] = (x + i % tile.width) % 3 ? COUNT_INSIDE : 8;
            canvas_take_tile(&canvas, &tile, 0);
        }
    }
    // A third of the light is level 156.
    for (int i = 0; i < COUNT_OF(rgb); i++) assert_int_equal(rgb[i], 156);
    for (int i = 0; i < COUNT_OF(sums); i++) assert_int_equal(sums[i], 0);
    free(painter);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smooth_and_bands_follow_density_and_offset),
        cmocka_unit_test(filaments_are_dark_and_slopes_toward_the_light_are_bright),
        cmocka_unit_test(antialiasing_averages_light_however_the_tiles_fall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
