// Imagina's locations. Their numbers are hexadecimal, in text (.imt) too, and the size is half the view's height.
#include <stdlib.h>

#include "formats/programs/imagina_binary.h"
#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "text/text.h"

enum { LEAST_FRACTION_DIGITS = 10 };

static const KnownFormula formulas[] = {{"Mandelbrot", "mandelbrot", .power = 2},
                                        {"Tricorn", "tricorn", .power = 2},
                                        {"Burning ship", "burning-ship", .power = 2}};

// "-0.be4c", with any exponent of 16 after an "@".
static bool is_hexadecimal(const char *text) {
    text += *text == '-';
    size_t length = strspn(text, HEX_DIGITS ".");
    const char *exponent = text + length + (text[length] == '@');
    if (exponent > text + length) exponent += is_one_of(*exponent, "+-");
    return length && strspn(exponent, DIGITS) < 9 && !exponent[strspn(exponent, DIGITS)];
}

// People write the same keys with decimals, so the whole shape has to be Imagina's.
bool imagina_probe(const KeyValues *kv) {
    static const char *const keys[] = {"Formula", "Location", "Re", "Im", "Size", "Iterations"};
    const Row *first = kv_find(kv, keys[0]);
    if (!first || kv->rows + kv->count - first < COUNT_OF(keys)) return false;
    for (int index = 0; index < COUNT_OF(keys); index++)
        if (!names_match(first[index].key, keys[index]) || first[index].separator != ':') return false;
    bool has_letters = false, has_layout = true;
    for (const Row *row = first + 2; row < first + 5; row++) {
        if (!is_hexadecimal(row->value)) return false;
        has_letters = has_letters || strpbrk(row->value, "abcdfABCDF@");
        has_layout = has_layout && row->indented;
    }
    return has_letters || (has_layout && strlen(first[2].value) > LEAST_FRACTION_DIGITS + 1);
}

// Sets `number`'s precision too.
static bool read_hexadecimal(const KeyValues *kv, const char *key, mpfr_ptr number) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row) || !row) return false;
    if (strlen(row->value) > 2 * IMAGINA_MOST_NUMBER_BYTES + 64)
        return REFUSE(kv->reading, row->line, "%s has too many digits", key);
    mpfr_set_prec(number, 4 * (long)strlen(row->value) + 64);
    return (mpfr_set_str(number, row->value, 16, MPFR_RNDN) == 0 && mpfr_number_p(number)) ||
           REFUSE(kv->reading, row->line, "%s: \"%.60s\" is not a hexadecimal number", key, row->value);
}

static bool read_coordinate(const KeyValues *kv, const char *key, mpfr_ptr number) {
    if (!read_hexadecimal(kv, key, number)) return false;
    char *decimal = decimal_write(number, 0);
    bool set =
        decimal ? builder_set(kv->reading->builder, key, decimal, kv->reading->error) : FAIL_MEMORY(kv->reading->error);
    free(decimal);
    return set || kv_blame(kv, kv_find(kv, key));
}

bool imagina_read(const KeyValues *kv) {
    reading_start_place(kv->reading);
    mpfr_t number;
    mpfr_init(number);
    bool read =
        kv_formula(kv, "Formula", "Imagina", formulas, COUNT_OF(formulas)) && read_coordinate(kv, "Re", number) &&
        read_coordinate(kv, "Im", number) && read_hexadecimal(kv, "Size", number) &&
        (builder_fit(kv->reading->builder, wide_from(0), wide_times(wide_from_mpfr(number), 2), kv->reading->error) ||
         kv_blame(kv, kv_find(kv, "Size"))) &&
        kv_setting(kv, "Iterations", "iterations");
    mpfr_clear(number);
    return read;
}
