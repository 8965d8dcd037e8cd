// Imagina's locations. Their numbers are hexadecimal, in text (.imt) too, and the size is half the view's height.
#include "formats/programs/imagina.h"

#include <inttypes.h>
#include <stdlib.h>

#include "formats/formats.h"
#include "text/text.h"
#include "text/text_buffer.h"

enum { LEAST_FRACTION_DIGITS = 10, MOST_NUMBER_BYTES = 1 << 19, MOST_EXPONENT = 1 << 22 };

static const KnownFormula formulas[] = {
    {"Mandelbrot", "mandelbrot", 2}, {"Tricorn", "tricorn", 2}, {"Burning ship", "burning-ship", 2}};

// "-0.be4c", with any exponent of 16 after an "@".
static bool is_hexadecimal(const char *text) {
    text += *text == '-';
    size_t length = strspn(text, HEX_DIGITS ".");
    const char *exponent = text + length + (text[length] == '@');
    if (exponent > text + length) exponent += is_one_of(*exponent, "+-");
    return length && strspn(exponent, DIGITS) < 9 && !exponent[strspn(exponent, DIGITS)];
}

// People write the same keys with decimals, so the whole shape has to be Imagina's.
bool imagina_is_text(const KeyValues *kv) {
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
    if (strlen(row->value) > 2 * MOST_NUMBER_BYTES + 64)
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

bool imagina_signature(const uint8_t start[2]) {
    return start[0] == 0xff && start[1] == 'I';
}

// A failure shows in the stream's end of file.
static uint64_t take_bytes(FILE *stream, int count, bool big_endian) {
    uint64_t value = 0;
    for (int byte = 0; byte < count; byte++)
        value |= (uint64_t)(getc(stream) & 255) << 8 * (big_endian ? count - 1 - byte : byte);
    return value;
}

// An exponent in limbs of 8 bytes, a count of bytes with the number's sign, and those bytes, the highest first.
static bool put_coordinate(TextBuffer *text, const char *key, FILE *stream) {
    int64_t limbs = (int32_t)take_bytes(stream, 4, false), size = (int32_t)take_bytes(stream, 4, true);
    if (llabs(size) > MOST_NUMBER_BYTES || llabs(limbs) > MOST_EXPONENT) return false;
    text_append(text, " %s: %s0", key, size < 0 ? "-" : "");
    for (int64_t byte = 0; byte < llabs(size) && !feof(stream); byte++)
        text_append(text, "%02x", (unsigned)take_bytes(stream, 1, true));
    text_append(text, "@%" PRId64 "\n", 16 * (limbs - (int64_t)DIVIDE_UP(llabs(size), 8)));
    return true;
}

// After the header come the size as a double with an exponent of its own, the limit, and the centre. No formula does.
char *imagina_text(FILE *stream, Error *error) {
    enum { HEADER_SIZE = 32 };
    bool whole = take_bytes(stream, 6, true) == 0x4d50560d0a00;
    take_bytes(stream, 8, false);
    whole = whole && take_bytes(stream, 8, false) == HEADER_SIZE;
    take_bytes(stream, 8, false);
    uint64_t mantissa = take_bytes(stream, 8, false);
    int64_t exponent = (int64_t)take_bytes(stream, 8, false);
    uint64_t limit = take_bytes(stream, 8, false);
    TextBuffer text = {0};
    text_append(&text, "Formula: Mandelbrot\nLocation:\n");
    whole = whole && mantissa >> 52 == 0x3ff && exponent > -MOST_EXPONENT && exponent < MOST_EXPONENT &&
            put_coordinate(&text, "Re", stream) && put_coordinate(&text, "Im", stream) && !feof(stream);
    if (whole)
        text_append(&text, " Size: %" PRIx64 "@%" PRId64 "\n Iterations: %" PRIu64 "\n",
                    (mantissa - (UINT64_C(0x3fe) << 52)) << (exponent & 3), (exponent - (exponent & 3) - 52) / 4,
                    limit);
    char *result = text_finish(&text);
    if (whole && result) return result;
    error_format(error, whole ? STATUS_FAILED : STATUS_BAD_INPUT,
                 whole ? "out of memory" : "this location of Imagina is damaged or cut short");
    free(result);
    return NULL;
}
