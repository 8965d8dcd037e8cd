// Colour spaces, palettes, and the mapping from counts to the palette.
#include "support/testing.h"

#include <stdlib.h>

#include "color/adapt.h"
#include "color/oklab.h"
#include "color/palette_edit.h"
#include "color/palette_handles.h"
#include "color/zoom_colors.h"
#include "formats/settings/settings.h"

// Counts from `low` up with an exponential tail, as around a spiral.
static Survey spiral(double low, double spread) {
    Survey survey = {.escaped = SURVEY_SAMPLES};
    for (int i = 0; i < SURVEY_SAMPLES; i++)
        survey.smooth_counts[i] = low - spread * log(1 - (double)i / SURVEY_SAMPLES);
    return survey;
}

static Mapping fitted(double low, double spread, Coloring coloring) {
    Survey survey = spiral(low, spread);
    Mapping mapping;
    mapping_fit(&mapping, &survey, coloring);
    return mapping;
}

static double place(const Mapping *mapping, double count) {
    return mapping->turn + mapping_curve(mapping, count);
}

static double cycles_apart(double a, double b) {
    return fabs(remainder(a - b, 1));
}

static void srgb_levels_survive_and_half_light_is_188(void **state) {
    (void)state;
    SrgbTables tables;
    srgb_tables_init(&tables);
    for (int level = 0; level < 256; level++) assert_int_equal(srgb_level(&tables, (float)srgb_to_light(level)), level);
    assert_int_equal(srgb_level(&tables, 0.5F), 188);
    assert_int_equal(srgb_level(&tables, -1), 0);
    assert_int_equal(srgb_level(&tables, 2), 255);
}

static void oklab_has_the_known_red_and_white(void **state) {
    (void)state;
    Oklab red = oklab_from_light((Light){1, 0, 0}), white = oklab_from_light((Light){1, 1, 1});
    const double expected[] = {0.62796, 0.22486, 0.12585};
    for (int part = 0; part < 3; part++) {
        assert_true(fabs(red.part[part] - expected[part]) < 1e-4);
        assert_true(fabs(white.part[part] - (part == 0)) < 1e-4);
    }
    Light back = oklab_to_light(oklab_from_light((Light){0.2F, 0.5F, 0.7F}));
    assert_true(fabs(back.r - 0.2) + fabs(back.g - 0.5) + fabs(back.b - 0.7) < 1e-5);
}

static void a_palette_meets_its_stops_and_blends_in_lightness(void **state) {
    (void)state;
    Palette palette;
    palette_build(&palette, &(PaletteChoice){.stop_count = 2, .stops = {{0, 0, 0}, {255, 255, 255}}});
    assert_true(palette.colors[0].g == 0);
    assert_true(fabs(palette.colors[PALETTE_SIZE / 2].g - 1.0) < 1e-5);
    // Lightness is the cube root of light.
    assert_true(fabs(palette.colors[PALETTE_SIZE / 4].g - 0.125) < 1e-5);
    palette_build(&palette, &(PaletteChoice){.stop_count = 1, .stops = {{255, 0, 0}}});
    for (int i = 0; i < PALETTE_SIZE; i++) assert_true(palette.colors[i].r > 0.999 && palette.colors[i].g < 0.001);
}

static void built_in_palettes_are_closed_cycles_without_jumps(void **state) {
    (void)state;
    assert_int_equal(palette_find(""), 0);
    assert_int_equal(palette_find("no such"), -1);
    for (int index = 0; index < palette_count(); index++) {
        Palette palette;
        PaletteChoice choice = {0};
        snprintf(choice.name, sizeof choice.name, "%s", palette_name(index));
        assert_int_equal(palette_find(choice.name), index);
        palette_build(&palette, &choice);
        double length = 0;
        for (int i = 0; i < PALETTE_SIZE; i++) {
            Oklab a = oklab_from_light(palette.colors[i]), b = oklab_from_light(palette.colors[(i + 1) % PALETTE_SIZE]);
            double step = hypot(a.part[0] - b.part[0], hypot(a.part[1] - b.part[1], a.part[2] - b.part[2]));
            assert_true(step < 0.005);
            length += step;
        }
        assert_true(length > 1);
    }
}

static void any_view_spans_about_a_cycle_and_its_tail_few_more(void **state) {
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < 500; trial++) {
        double low = pow(10, random_between(&random, 1, 13)), spread = pow(10, random_between(&random, 1.3, 9));
        Mapping mapping = fitted(low, spread, COLORING_SMOOTH);
        double bulk = place(&mapping, low + 2.3 * spread) - place(&mapping, low);
        double tail = place(&mapping, low + 1000 * spread) - place(&mapping, low);
        assert_true(bulk > 0.5 && bulk < 3);
        assert_true(tail > bulk + 1 && tail < 10);
    }
}

static void colours_stay_on_the_fractal_as_low_counts_leave_the_view(void **state) {
    (void)state;
    Mapping before = fitted(500000, 2400, COLORING_SMOOTH), same = fitted(500001, 2420, COLORING_SMOOTH);
    assert_true(mapping_equal(&before, &same));
    Mapping after = fitted(500300, 2400, COLORING_SMOOTH);
    assert_false(mapping_equal(&before, &after));
    for (int count = 500300; count < 501300; count += 50)
        assert_true(cycles_apart(place(&before, count), place(&after, count)) < 0.05);
}

static void a_histogram_gives_equal_areas_equal_shares(void **state) {
    (void)state;
    Mapping mapping = fitted(170000, 900, COLORING_HISTOGRAM);
    for (int tenth = 1; tenth < 10; tenth++)
        assert_true(fabs(place(&mapping, 170000 - 900 * log(1 - tenth / 10.0)) - tenth / 10.0) < 0.01);
}

static void a_survey_with_nothing_or_one_count_still_gives_a_mapping(void **state) {
    (void)state;
    for (int trial = 0; trial < 4; trial++) {
        Survey survey = {.escaped = trial % 2, .smooth_counts = {7}};
        Mapping mapping;
        mapping_fit(&mapping, &survey, trial / 2 ? COLORING_HISTOGRAM : COLORING_SMOOTH);
        assert_true(isfinite(place(&mapping, 1)) && isfinite(place(&mapping, 1e15)));
        assert_true(place(&mapping, 1e3) > place(&mapping, 1));
    }
}

static void a_blend_moves_without_jumps_from_one_mapping_to_the_other(void **state) {
    (void)state;
    Mapping from = fitted(9000, 100, COLORING_SMOOTH), to = fitted(9040, 700, COLORING_SMOOTH), last = from, blend;
    for (int step = 0; step <= 100; step++) {
        mapping_blend(&blend, &from, &to, 1, step / 100.0);
        for (int count = 9040; count < 10000; count += 40)
            assert_true(cycles_apart(place(&last, count), place(&blend, count)) < 0.02);
        last = blend;
    }
    assert_true(mapping_equal(&blend, &to));
}

static void check_text_keeps_the_mapping(Location *view) {
    Mapping before = view->look.mapping;
    Error error;
    char *text = setting_get(view, "mapping");
    assert_true(setting_set(view, "mapping", text, &error));
    assert_true(mapping_equal(&before, &view->look.mapping));
    free(text);
}

static void check_dive(Coloring coloring, double cycles_in_view) {
    Location view;
    location_init(&view);
    view.look.coloring = coloring;
    view.look.palette = (PaletteChoice){.stop_count = 2, .stops = {{0, 0, 0}, {255, 255, 255}}};
    Mapping *mapping = &view.look.mapping, next;
    *mapping = fitted(100, 40, coloring);
    mapping_round_table(mapping);
    double low = 100, spread = 40;
    for (int notch = 0; notch < 200; notch++) {
        low += spread / 4;
        spread *= notch < 120 ? 1.03 : 0.97;
        Survey survey = spiral(low, spread);
        mapping_adapt(&next, &view, &survey, 0);
        assert_true(mapping_equal(&next, mapping));
        mapping_adapt(&next, &view, &survey, 0.5);
        double middle = low + spread * M_LN2;
        if (coloring == COLORING_SMOOTH) assert_true(cycles_apart(place(&next, middle), place(mapping, middle)) < 0.06);
        *mapping = next;
        double cycles = place(mapping, low + 2.3 * spread) - place(mapping, low);
        assert_true(cycles > cycles_in_view / 2 && cycles < cycles_in_view * 3);
        check_text_keeps_the_mapping(&view);
    }
    location_clear(&view);
}

static void an_adapted_mapping_keeps_up_with_a_dive_and_ignores_a_pan(void **state) {
    (void)state;
    check_dive(COLORING_SMOOTH, 1);
    check_dive(COLORING_HISTOGRAM, 0.7);
}

static void a_fixed_rate_gives_a_count_one_place_in_any_view(void **state) {
    (void)state;
    Look look = look_default();
    look.rate = 250;
    for (int64_t low = 1000; low < MOST_ITERATIONS; low *= 1000) {
        Survey survey = spiral((double)low, 3000);
        Mapping mapping;
        mapping_choose(&mapping, &look, &survey);
        assert_true(cycles_apart(place(&mapping, (double)low + 5100), 0.4) < 1e-3);
    }
}

static void uneven_stops_lie_at_their_places(void **state) {
    (void)state;
    Palette palette;
    palette_build(&palette, &(PaletteChoice){
                                .stop_count = 2, .stops = {{255, 255, 255}}, .uneven = true, .places = {1250, 3750}});
    assert_true(fabs(palette.colors[PALETTE_SIZE / 8].g - 1.0) < 1e-5 && palette.colors[PALETTE_SIZE / 8 * 3].g == 0);
    for (int eighth = 2; eighth < 8; eighth += 4) // half way, in both directions
        assert_true(fabs(palette.colors[PALETTE_SIZE / 8 * eighth].g - 0.125) < 1e-5);
}

static void a_reversed_palette_runs_backwards_and_a_random_one_from_dark_to_light(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 20; seed++) {
        PaletteChoice choice;
        Palette forward, backward;
        palette_randomize(&choice, seed);
        palette_build(&forward, &choice);
        assert_true(forward.colors[0].g < 0.02 && forward.colors[PALETTE_SIZE / 2].g > 0.7);
        if (seed % 2) palette_move_stop(&choice, palette_insert_stop(&choice, &choice, 1000), 9990);
        palette_build(&forward, &choice);
        palette_reverse(&choice);
        palette_build(&backward, &choice);
        for (int i = 1; i < PALETTE_SIZE; i++)
            assert_true(fabsf(forward.colors[i].r - backward.colors[PALETTE_SIZE - i].r) < 1e-4);
    }
}

// As Ultra Fractal blends them: straight from each colour to the next, over 400 places.
static PaletteChoice blended(const int *places, uint8_t (*colors)[3], int count) {
    enum { PLACES = 400 };
    PaletteChoice palette = {.name = CUSTOM_PALETTE, .stop_count = PLACES};
    for (int node = 0; node < count; node++) {
        int next = (node + 1) % count, steps = (places[next] - places[node] + PLACES - 1) % PLACES + 1;
        for (int step = 0; step < steps; step++)
            for (int part = 0; part < 3; part++)
                palette.stops[(places[node] + step) % PLACES][part] = (uint8_t)lround(
                    colors[node][part] + (colors[next][part] - colors[node][part]) * (double)step / steps);
    }
    return palette;
}

static void assert_same_colors(const PaletteChoice *a, const PaletteChoice *b) {
    assert_int_equal(a->stop_count, b->stop_count);
    for (int stop = 0; stop < a->stop_count; stop++)
        for (int part = 0; part < 3; part++) assert_true(abs(a->stops[stop][part] - b->stops[stop][part]) <= 1);
}

static void a_dense_gradient_is_edited_by_the_colours_that_it_was_blended_from(void **state) {
    (void)state;
    int places[] = {30, 64, 249, 343};
    uint8_t colors[][3] = {{0, 7, 100}, {32, 107, 203}, {255, 170, 0}, {0, 2, 0}};
    for (int trial = 0; trial < 2; trial++) {
        PaletteChoice palette = blended(places, colors, 4), handles;
        if (trial) palette_move_stop(&palette, 5, 5 * 25); // which gives every stop a place
        palette_find_handles(&handles, &palette);
        assert_int_equal(handles.stop_count, 4);
        assert_memory_equal(handles.stops, colors, sizeof colors);
        for (int node = 0; node < 4; node++) assert_int_equal(palette_stop_place(&handles, node), places[node] * 25);

        PaletteChoice moved = handles, expected = blended((int[]){30, 150, 249, 343}, colors, 4);
        palette_move_stop(&moved, 1, 150 * 25);
        palette.stops[300][0] += 5; // a detail between other handles stays
        expected.stops[300][0] += 5;
        palette_follow_handles(&palette, &handles, &moved);
        assert_same_colors(&palette, &expected);

        handles = moved;
        palette_insert_stop(&moved, &palette, 100 * 25);
        palette_follow_handles(&palette, &handles, &moved);
        assert_same_colors(&palette, &expected);
    }
    PaletteChoice flat = blended(places, colors, 1), handles;
    palette_find_handles(&handles, &flat);
    assert_int_equal(handles.stop_count, 1);
}

static void a_zoom_starts_and_ends_in_the_colours_of_its_stills(void **state) {
    (void)state;
    ZoomColors colors = {0};
    Error error;
    Mapping deepest = fitted(3000, 50, COLORING_SMOOTH), widest = fitted(4, 3, COLORING_SMOOTH);
    assert_true(zoom_colors_extend(&colors, &deepest, &error));
    for (int low = 2950; low > 0; low -= 50) {
        Mapping between = fitted(low, low % 200 ? 50 : 200, COLORING_SMOOTH);
        assert_true(zoom_colors_extend(&colors, &between, &error));
    }
    assert_true(zoom_colors_finish(&colors, &widest, &error));
    zoom_colors_meet(&colors, &widest, 1, 0);
    int64_t near = 0;
    double last = zoom_colors_curve(&colors, 3, &near);
    for (int count = 4; count < 4000; count++) {
        double curve = zoom_colors_curve(&colors, count, &near);
        assert_true(curve > last && curve < last + 0.06);
        if (count >= 3000) assert_true(cycles_apart(colors.turn + curve, place(&deepest, count)) < 1e-4);
        if (count < 12) assert_true(cycles_apart(colors.turn + curve, place(&widest, count)) < 0.02);
        last = curve;
    }
    zoom_colors_clear(&colors);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(srgb_levels_survive_and_half_light_is_188),
        cmocka_unit_test(oklab_has_the_known_red_and_white),
        cmocka_unit_test(a_palette_meets_its_stops_and_blends_in_lightness),
        cmocka_unit_test(built_in_palettes_are_closed_cycles_without_jumps),
        cmocka_unit_test(any_view_spans_about_a_cycle_and_its_tail_few_more),
        cmocka_unit_test(colours_stay_on_the_fractal_as_low_counts_leave_the_view),
        cmocka_unit_test(a_histogram_gives_equal_areas_equal_shares),
        cmocka_unit_test(a_survey_with_nothing_or_one_count_still_gives_a_mapping),
        cmocka_unit_test(a_blend_moves_without_jumps_from_one_mapping_to_the_other),
        cmocka_unit_test(an_adapted_mapping_keeps_up_with_a_dive_and_ignores_a_pan),
        cmocka_unit_test(a_fixed_rate_gives_a_count_one_place_in_any_view),
        cmocka_unit_test(uneven_stops_lie_at_their_places),
        cmocka_unit_test(a_reversed_palette_runs_backwards_and_a_random_one_from_dark_to_light),
        cmocka_unit_test(a_dense_gradient_is_edited_by_the_colours_that_it_was_blended_from),
        cmocka_unit_test(a_zoom_starts_and_ends_in_the_colours_of_its_stills),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
