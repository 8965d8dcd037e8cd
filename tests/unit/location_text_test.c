// Seeded random locations through each format that we write, and what reading does to the location that was there.
#include <complex.h>
#include <stdlib.h>

#include "color/palette.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "support/testing.h"
#include "view/geometry.h"

enum { LOCATIONS = 150 };

static void scatter(Random *random, Point *point, long bits) {
    point_refine(point, bits);
    for (long place = 0; place < bits; place += 50)
        point_add(point, wide_complex_scaled(random_between(random, -1, 1), random_between(random, -1, 1), -place));
}

static void randomise_look(Random *random, Look *look) {
    look->coloring = random_below(random, COLORING_KINDS);
    look->density = exp(random_between(random, -10, 10));
    look->offset = random_between(random, -2, 2);
    look->palette.stop_count = random_below(random, 2) * (1 + random_below(random, PALETTE_MOST_STOPS));
    for (int level = 0; level < 3 * look->palette.stop_count; level++)
        look->palette.stops[level / 3][level % 3] = random_below(random, 256);
    snprintf(look->palette.name, PALETTE_NAME_SIZE, "%s", palette_name(random_below(random, palette_count())));
}

static void randomise(Random *random, Location *location) {
    view_set_zoom(location, wide_exp2(random_between(random, -19, random_below(random, 2) ? 80 : 4000)));
    scatter(random, &location->centre, view_precision(location));
    scatter(random, &location->julia_c, 100);
    location->julia = random_below(random, 4) == 0;
    location->rotate = random_below(random, 3) ? random_between(random, -720, 720) : 90 * random_below(random, 4);
    location->flip = random_below(random, 2);
    location->width = 1 + random_below(random, MOST_SIDE);
    location->height = 1 + random_below(random, 3000);
    location->samples = 1 + random_below(random, 16);
    location->formula = random_formula(random);
    location->stretch = random_below(random, 2) ? 1 : exp(random_between(random, -11, 11));
    location->stretch_angle = location->stretch == 1 ? 0 : random_between(random, -360, 360);
    location->iterations = (int64_t)pow(10, random_between(random, 0, 15));
    location->escape_radius = 2 * pow(10, random_between(random, 0, random_below(random, 2) ? 4 : 149));
    randomise_look(random, &location->look);
}

static void assert_near(const Point *a, const Point *b, double most_log2) {
    assert_true(wide_log2(wide_complex_abs(point_difference(a, b))) < most_log2);
}

static double complex folded(double complex z, unsigned fold) {
    double x = fold & FOLD_ABS_X ? fabs(creal(z)) : creal(z), y = fold & FOLD_ABS_Y ? fabs(cimag(z)) : cimag(z);
    return (fold & FOLD_SWAP ? y : x) * (fold & FOLD_NEG_X ? -1 : 1) +
           I * (fold & FOLD_SWAP ? x : y) * (fold & FOLD_NEG_Y ? -1 : 1);
}

static double complex stepped(double complex z, FormulaStep step) {
    return folded(cpow(folded(z, step.before), step.power), step.after);
}

// Other programs may spell a step in another way.
static void assert_same_formula(const Formula *a, const Formula *b) {
    for (int step = 0; step < a->count + b->count; step++)
        for (int angle = 0; angle < 50; angle++) {
            double complex z = 1.1 * cexp(I * angle);
            assert_true(cabs(stepped(z, a->steps[step % a->count]) - stepped(z, b->steps[step % b->count])) < 1e-9);
        }
}

static void assert_same_place(const Location *a, const Location *b) {
    assert_near(&a->centre, &b->centre, -wide_log2(a->zoom) - 50);
    assert_true(a->zoom.mantissa == b->zoom.mantissa && a->zoom.exponent == b->zoom.exponent);
    assert_true(a->rotate == b->rotate && a->flip == b->flip);
    assert_true(a->width == b->width && a->height == b->height);
    assert_true(fabs(a->stretch / b->stretch - 1) < 1e-14 &&
                fabs(remainder(a->stretch_angle - b->stretch_angle, 180)) < 1e-12);
    assert_same_formula(&a->formula, &b->formula);
    assert_true(a->iterations == b->iterations && a->escape_radius == b->escape_radius && a->julia == b->julia);
    if (a->julia) assert_near(&a->julia_c, &b->julia_c, -100);
}

typedef enum { FORMAT_MSCOPE, FORMAT_KFR, FORMAT_F3, FORMAT_KINDS } LocationFormat;

static const FileFormat *row_of(LocationFormat format) {
    static const char *const extensions[FORMAT_KINDS] = {".mscope", ".kfr", ".f3.toml"};
    return location_format_of(extensions[format], &(Error){0});
}

static void assert_same_look(const Look *a, const Look *b, LocationFormat format) {
    if (a->palette.stop_count) {
        assert_int_equal(a->palette.stop_count, b->palette.stop_count);
        assert_memory_equal(a->palette.stops, b->palette.stops, 3 * (size_t)a->palette.stop_count);
    }
    assert_true(fabs(remainder(a->offset - b->offset, 1)) <= 1.0 / 2048);
    if (format != FORMAT_MSCOPE) return;
    if (!a->palette.stop_count) assert_string_equal(a->palette.name, b->palette.name);
    assert_true(a->coloring == b->coloring && a->density == b->density && a->offset == b->offset);
}

static void check_round_trip(const Location *location, LocationFormat format) {
    Location again;
    location_init(&again);
    char *text = location_write(location, row_of(format));
    Error error;
    ReadReport report;
    if (!location_read_text(&again, text, strlen(text), NULL, &report, &error)) fail_msg("%s", error.message);
    assert_string_equal(report.warning, "");
    assert_same_place(location, &again);
    if (format != FORMAT_F3) assert_same_look(&location->look, &again.look, format);
    if (format == FORMAT_MSCOPE) assert_int_equal(location->samples, again.samples);
    char *second_text = location_write(&again, row_of(format));
    if (format == FORMAT_MSCOPE || location->stretch == 1) assert_string_equal(text, second_text);
    free(text);
    free(second_text);
    location_clear(&again);
}

static void every_location_survives_every_format(void **state) {
    (void)state;
    Random random = {6};
    for (int trial = 0; trial < LOCATIONS; trial++) {
        Location location;
        location_init(&location);
        randomise(&random, &location);
        for (int format = 0; format < FORMAT_KINDS; format++) {
            bool fits = location_fits_format(&location, row_of(format), &(Error){0});
            if (format == FORMAT_F3 && formula_folds(&location.formula) & FOLD_SWAP && !fits) continue;
            assert_int_equal(fits, format == FORMAT_MSCOPE || !location.julia);
            if (fits) check_round_trip(&location, format);
        }
        location_clear(&location);
    }
}

// Pastes over a random location, as the window does. `expected` starts as a copy of it.
static bool paste(const char *text, Location *pasted, Location *expected, Found found) {
    Random random = {7};
    location_init(pasted);
    location_init(expected);
    randomise(&random, pasted);
    location_copy(expected, pasted);
    ReadReport report = {.found = found};
    bool read =
        location_read_text(pasted, text, strlen(text), &(ReadOptions){.keep_frame = true}, &report, &(Error){0});
    assert_int_equal(report.found, found);
    return read;
}

static void assert_same_and_clear(Location *a, Location *b) {
    assert_same_place(a, b);
    assert_same_look(&a->look, &b->look, FORMAT_MSCOPE);
    location_clear(a);
    location_clear(b);
}

static void a_bad_paste_changes_nothing(void **state) {
    (void)state;
    const char *texts[] = {"", "hello", "re = 0.1\npalette = 'hsv'\nzoom = x", "1 2 3\n4 5 6\n7 8", "0.1 + 99i"};
    for (int index = 0; index < COUNT_OF(texts); index++) {
        Location pasted, expected;
        assert_false(paste(texts[index], &pasted, &expected, FOUND_LOCATION));
        assert_same_and_clear(&pasted, &expected);
    }
}

static void a_point_moves_only_the_centre(void **state) {
    (void)state;
    Location pasted, expected;
    assert_true(paste("-0.75 + 0.125i", &pasted, &expected, FOUND_POINT));
    mpfr_set_d(expected.centre.re, -0.75, MPFR_RNDN);
    mpfr_set_d(expected.centre.im, 0.125, MPFR_RNDN);
    assert_same_and_clear(&pasted, &expected);
}

static void a_palette_changes_only_the_palette(void **state) {
    (void)state;
    const char *texts[] = {"1 2 3\n4 5 6\n", "Colors: 3,2,1,6,5,4,\r\nPower: 3", "palette = \"#010203 #040506\""};
    for (int index = 0; index < COUNT_OF(texts); index++) {
        Location pasted, expected;
        assert_true(paste(texts[index], &pasted, &expected, FOUND_PALETTE));
        expected.look.palette = (PaletteChoice){.stop_count = 2, .stops = {{1, 2, 3}, {4, 5, 6}}};
        assert_same_and_clear(&pasted, &expected);
    }
}

static void a_place_keeps_the_frame_and_the_look(void **state) {
    (void)state;
    Location pasted, expected;
    assert_true(paste("bounds = '0,1,0,2'\nsize = '10x900'", &pasted, &expected, FOUND_LOCATION));
    assert_true(expected.width > expected.height);
    mpfr_set_d(expected.centre.re, 0.5, MPFR_RNDN);
    mpfr_set_d(expected.centre.im, 1, MPFR_RNDN);
    expected.zoom = wide_from(2);
    expected.rotate = expected.stretch_angle = 0;
    expected.stretch = 1;
    expected.flip = expected.julia = false;
    expected.formula = formula_named(FORMULA_MANDELBROT, 2);
    expected.iterations = ITERATIONS_AUTO;
    expected.escape_radius = 256;
    assert_same_and_clear(&pasted, &expected);
}

static void the_summary_names_what_was_taken(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"Burning Ship\nx = -1.7612345678, y = 0.02, radius 1e-7, 5k iterations",
         "centre -1.7612346, 0.02; zoom 2e7; iterations 5000; formula burning-ship"},
        {"-0.75 + 0.125i", "centre -0.75, 0.125"},
        {"Max iterations: 500", "iterations 500"},
        {"#102040 #f0c040", "palette of 2 colours"},
    };
    for (int index = 0; index < COUNT_OF(cases); index++) {
        Location location;
        location_init(&location);
        ReadReport report;
        assert_true(
            location_read_text(&location, cases[index][0], strlen(cases[index][0]), NULL, &report, &(Error){0}));
        assert_string_equal(report.summary, cases[index][1]);
        location_clear(&location);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_location_survives_every_format), cmocka_unit_test(a_bad_paste_changes_nothing),
        cmocka_unit_test(a_point_moves_only_the_centre),        cmocka_unit_test(a_palette_changes_only_the_palette),
        cmocka_unit_test(a_place_keeps_the_frame_and_the_look), cmocka_unit_test(the_summary_names_what_was_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
