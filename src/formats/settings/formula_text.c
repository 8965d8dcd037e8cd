#include "formats/settings/formula_text.h"

#include <stdlib.h>

#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

// Operation i is the fold 1 << i, and the last is the power.
static const char *const operations[] = {"absx", "absy", "swap", "negx", "negy", "pow"};
enum { POWER_OPERATION = COUNT_OF(operations) - 1, MOST_OPERATIONS = 32, LONGEST_STEP = 64 };

bool formula_starts_list(const char *text) {
    char first[LONGEST_STEP];
    snprintf(first, sizeof first, "%.*s", (int)strcspn(text, ",^.\n"), text);
    for (int kind = 0; kind < FORMULA_KINDS; kind++)
        if (names_match(first, named_formulas[kind].name)) return true;
    return name_index(first, operations, COUNT_OF(operations)) >= 0;
}

static bool read_operations(FormulaStep *step, char *text, Error *error) {
    char *words[MOST_OPERATIONS];
    int count = value_split(text, ".", words, MOST_OPERATIONS), powers = 0;
    if (count > MOST_OPERATIONS) return FAIL(error, STATUS_BAD_INPUT, "a step has over %d operations", MOST_OPERATIONS);
    for (int i = 0; i < count; i++) {
        int operation = 0;
        if (!value_read_choice(&operation, words[i], operations, COUNT_OF(operations), error)) return false;
        uint8_t *fold = powers ? &step->after : &step->before;
        if (operation == POWER_OPERATION)
            powers++;
        else
            *fold = (uint8_t)fold_then(*fold, 1U << operation);
    }
    return powers == 1 || FAIL(error, STATUS_BAD_INPUT, "a step needs one \"pow\", as in absx.pow.absy");
}

static bool read_name(FormulaStep *step, const char *text, Error *error) {
    const char *names[FORMULA_KINDS];
    for (int kind = 0; kind < FORMULA_KINDS; kind++) names[kind] = named_formulas[kind].name;
    int kind = 0;
    if (!value_read_choice(&kind, text, names, FORMULA_KINDS, error)) return false;
    step->before = named_formulas[kind].before;
    step->after = named_formulas[kind].after;
    return true;
}

static bool read_step(FormulaStep *step, char *text, int power, Error *error) {
    char *caret = strchr(text, '^');
    if (caret) *caret = '\0';
    if (caret && !number_read_int(&power, text_trim(caret + 1), MIN_POWER, MAX_POWER, error)) return false;
    *step = (FormulaStep){.power = (uint8_t)power, .own_power = caret != NULL};
    text = text_trim(text);
    bool spelt_out = strchr(text, '.') || names_match(text, operations[POWER_OPERATION]);
    return spelt_out ? read_operations(step, text, error) : read_name(step, text, error);
}

bool formula_read(Formula *formula, const char *text, Error *error) {
    char *steps[MOST_FORMULA_STEPS], *copy = strdup(text);
    if (!copy) return FAIL_MEMORY(error);
    Formula read = {value_split(copy, ",", steps, MOST_FORMULA_STEPS), .usual_power = formula->usual_power};
    bool good = read.count <= MOST_FORMULA_STEPS ||
                FAIL(error, STATUS_BAD_INPUT, "a hybrid has at most %d steps", MOST_FORMULA_STEPS);
    for (int i = 0; good && i < read.count; i++) good = read_step(&read.steps[i], steps[i], read.usual_power, error);
    if (good) *formula = read;
    free(copy);
    return good;
}

int formula_written_power(const Formula *formula) {
    for (int i = 1; i < formula->count; i++)
        if (formula->steps[i].power != formula->steps[0].power) return formula->usual_power;
    return formula->steps[0].power;
}

static int write_operations(char *text, unsigned chosen, bool first) {
    int length = 0;
    for (int i = 0; i < COUNT_OF(operations); i++)
        if (chosen >> i & 1) length += sprintf(text + length, "%s%s", first && !length ? "" : ".", operations[i]);
    return length;
}

char *formula_write(const Formula *formula) {
    char text[MOST_FORMULA_STEPS * LONGEST_STEP], *end = text;
    for (int i = 0; i < formula->count; i++) {
        FormulaStep step = formula->steps[i];
        if (i) *end++ = ',';
        if (step_kind(step) < FORMULA_KINDS) {
            end += sprintf(end, "%s", named_formulas[step_kind(step)].name);
        } else {
            end += write_operations(end, step.before | 1U << POWER_OPERATION, true);
            end += write_operations(end, step.after, false);
        }
        if (step.power != formula_written_power(formula)) end += sprintf(end, "^%d", step.power);
    }
    *end = '\0';
    return strdup(text);
}
