#include "formats/programs/known_formula.h"

#include "text/number.h"
#include "text/text.h"

static bool set_power(Reading *reading, int power) {
    char digits[16];
    snprintf(digits, sizeof digits, "%d", power);
    return builder_set(reading->builder, "power", digits, reading->error);
}

bool kv_formula(const KeyValues *kv, const char *key, const char *program, const KnownFormula *formulas, int count) {
    Reading *reading = kv->reading;
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    for (const KnownFormula *known = formulas; row && known < formulas + count; known++)
        if (names_match(row->value, known->name))
            return builder_set(reading->builder, "formula", known->formula, reading->error) &&
                   set_power(reading, known->power);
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
