#include "formats/programs/known_formula.h"

#include <stdlib.h>

#include "text/number.h"
#include "text/text.h"

static bool set_power(Reading *reading, int power) {
    char digits[16];
    snprintf(digits, sizeof digits, "%d", power);
    return builder_set(reading->builder, "power", digits, reading->error);
}

// The plane is the file's to choose, whichever our name brings.
static bool set_known(Reading *reading, const KnownFormula *known) {
    LocationBuilder *builder = reading->builder;
    bool set = builder_set(builder, "formula", known->formula, reading->error) &&
               (!known->power || set_power(reading, known->power)) &&
               (!known->start || builder_set(builder, "start", known->start, reading->error)) &&
               (!known->parameters || builder_set(builder, "param", known->parameters, reading->error));
    builder->location.julia = false;
    return set;
}

bool kv_formula(const KeyValues *kv, const char *key, const char *program, const KnownFormula *formulas, int count) {
    Reading *reading = kv->reading;
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    for (const KnownFormula *known = formulas; row && known < formulas + count; known++)
        if (names_match(row->value, known->name)) return set_known(reading, known);
    return !row || REFUSE(reading, row->line, "cannot draw %s's formula %.60s", program, row->value);
}

bool formula_read_power(Reading *reading, const char *program, char *const parts[2], int line) {
    int power = 0, zero = 0;
    Error ignored;
    if (number_read_int(&power, parts[0], MIN_POWER, MAX_POWER, &ignored) &&
        number_read_int(&zero, parts[1], 0, 0, &ignored))
        return set_power(reading, power);
    return REFUSE(reading, line, "cannot draw %s's power %.30s + %.30si, only whole powers from %d to %d", program,
                  parts[0], parts[1], MIN_POWER, MAX_POWER);
}

bool formula_set_complex(Reading *reading, const char *setting, const char *name, Complex value) {
    char *number = number_write_complex(value), *text = number ? text_format("%s = %s", name, number) : NULL;
    bool set = text ? builder_set(reading->builder, setting, text, reading->error) : FAIL_MEMORY(reading->error);
    free(number);
    free(text);
    return set;
}

bool kv_squared_radius(const KeyValues *kv, const char *key) {
    double square = 4;
    if (!kv_number(kv, key, &square)) return false;
    kv->reading->builder->location.escape_radius = CLAMP(sqrt(fabs(square)), 2, MOST_ESCAPE_RADIUS);
    return true;
}
