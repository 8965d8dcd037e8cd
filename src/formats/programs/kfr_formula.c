#include "formats/programs/kfr_formula.h"

#include "formats/programs/step_match.h"
#include "formats/settings/formula_text.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { MOST_GROUPS = 4, MOST_LINES = 4, MOST_OPERATOR_POWER = 99, FIRST_WITH_FACTOR = 52 };
enum { MODE_ADD, MODE_SUBTRACT, MODE_MULTIPLY };

#define PROGRAM "Kalles Fraktaler"

typedef struct {
    int type, least_power, most_power; // that Kalles Fraktaler has for it
    const char *formula;
} Type;

// Every type that is a step of ours. The last two are so while their factor A is 1.
static const Type types[] = {
    {0, 2, 10, "mandelbrot"},
    {1, 2, 5, "burning-ship"},
    {2, 2, 5, "buffalo"},
    {3, 2, 5, "celtic"},
    {4, 2, 2, "tricorn"},
    {4, 3, 3, "negx.pow"},
    {4, 4, 5, "tricorn"},
    {5, 2, 2, "negy.pow.absx"},
    {6, 2, 2, "perpendicular"},
    {7, 2, 2, "absy.negy.pow"},
    {8, 2, 2, "absx.negy.pow.absx"},
    {9, 2, 2, "absy.negy.pow.absx"},
    {10, 3, 3, "absx.pow.absy.negy"},
    {11, 3, 3, "heart"},
    {12, 3, 3, "absy.pow"},
    {13, 3, 3, "pow.absy"},
    {15, 4, 4, "absy.pow"},
    {16, 4, 4, "heart"},
    {17, 4, 4, "perpendicular"},
    {18, 4, 4, "absy.pow.absx"},
    {19, 4, 4, "absx.pow.absx"},
    {20, 4, 4, "absx.negy.pow.absx"},
    {21, 4, 4, "pow.absy"},
    {22, 4, 4, "negy.pow.absx"},
    {27, 5, 5, "heart"},
    {28, 5, 5, "perpendicular"},
    {29, 5, 5, "negy.pow.absx"},
    {30, 5, 5, "absx.pow.absy.negy"},
    {FIRST_WITH_FACTOR, 2, 2, "mandelbrot"},
    {69, 2, 2, "burning-ship"},
};

static Formula formula_of_type(const Type *type, int power) {
    Formula formula = {.usual_power = power};
    formula_read(&formula, type->formula, &(Error){0});
    return formula;
}

// factor * fold(z)^power
typedef struct {
    unsigned fold;
    int power;
    Complex factor;
} Operator;

// Each line takes the last one's result, and combines two operators.
typedef struct {
    int count;
    struct {
        Operator operators[2];
        int mode;
    } lines[MOST_LINES];
} Group;

static Complex group_value(const void *context, Complex z) {
    const Group *group = context;
    for (int line = 0; line < group->count; line++) {
        Complex terms[2];
        for (int term = 0; term < 2; term++) {
            const Operator *part = &group->lines[line].operators[term];
            terms[term] = complex_times(part->factor, complex_power(complex_fold(z, part->fold), part->power));
        }
        int mode = group->lines[line].mode, sign = mode == MODE_SUBTRACT ? -1 : 1;
        z = mode == MODE_MULTIPLY ? complex_times(terms[0], terms[1])
                                  : (Complex){terms[0].re + sign * terms[1].re, terms[0].im + sign * terms[1].im};
    }
    return z;
}

// "abs_x,abs_y,neg_x,neg_y,power,re,im"
static bool read_operator(Operator *part, char *text, Error *error) {
    static const unsigned folds[] = {FOLD_ABS_X, FOLD_ABS_Y, FOLD_NEG_X, FOLD_NEG_Y};
    char *fields[7];
    if (value_split(text, ",", fields, COUNT_OF(fields)) != COUNT_OF(fields))
        return FAIL(error, STATUS_BAD_INPUT, "an operator takes seven numbers");
    for (int flag = 0; flag < COUNT_OF(folds); flag++) {
        bool on = false;
        if (!value_read_switch(&on, fields[flag], error)) return false;
        if (on) part->fold |= folds[flag];
    }
    return number_read_int(&part->power, fields[4], 0, MOST_OPERATOR_POWER, error) &&
           number_read_double(&part->factor.re, fields[5], -1e9, 1e9, error) &&
           number_read_double(&part->factor.im, fields[6], -1e9, 1e9, error);
}

// "repeats|first;second;mode|first;second;mode"
static bool read_group(Group *group, int *repeats, char *text, Error *error) {
    char *lines[1 + MOST_LINES], *fields[3];
    *group = (Group){.count = value_split(text, "|", lines, COUNT_OF(lines)) - 1};
    if (group->count > MOST_LINES) return FAIL(error, STATUS_BAD_INPUT, "a group has over %d lines", MOST_LINES);
    for (int line = 0; line < group->count; line++) {
        Operator *operators = group->lines[line].operators;
        if (value_split(lines[1 + line], ";", fields, COUNT_OF(fields)) != COUNT_OF(fields))
            return FAIL(error, STATUS_BAD_INPUT, "a line takes two operators and a mode");
        if (!read_operator(&operators[0], fields[0], error) || !read_operator(&operators[1], fields[1], error) ||
            !number_read_int(&group->lines[line].mode, fields[2], MODE_ADD, MODE_MULTIPLY, error))
            return false;
    }
    return number_read_int(repeats, lines[0], 1, INT32_MAX, error);
}

// "start/group/group": the groups before the one where the loop starts are done only once.
static bool read_hybrid(const KeyValues *kv) {
    Reading *reading = kv->reading;
    Row *row = NULL;
    if (!kv_take(kv, "HybridFormula", &row)) return false;
    if (!row) return REFUSE(reading, kv_find(kv, "UseHybridFormula")->line, "the hybrid formula is missing");
    char *groups[1 + MOST_FORMULA_STEPS];
    int count = value_split(row->value, "/", groups, COUNT_OF(groups)) - 1, start = 0;
    if (count < 1 || count > MOST_FORMULA_STEPS)
        return REFUSE(reading, row->line, "a hybrid takes 1 to %d groups", MOST_FORMULA_STEPS);
    if (!number_read_int(&start, groups[0], 0, count - 1, reading->error)) return kv_blame(kv, row);
    if (start > 0)
        return REFUSE(reading, row->line, "cannot draw " PROGRAM "'s hybrid whose first steps are done only once");
    Formula formula = {0};
    for (int index = 1; index <= count; index++) {
        Group group;
        int repeats = 1;
        if (!read_group(&group, &repeats, groups[index], reading->error)) return kv_blame(kv, row);
        if (!formula_add_match(&formula, group_value, &group, count > 1 ? repeats : 1, reading, PROGRAM, row->line))
            return false;
    }
    reading->builder->location.formula = formula;
    return true;
}

// Only release 1.0 of Mandelscope wrote the first types with higher powers, and meant them.
static bool has_power(const Type *type, int power) {
    bool is_last_row = type + 1 == types + COUNT_OF(types) || type[1].type != type->type;
    return power >= type->least_power &&
           (power <= type->most_power || (type->type <= 4 && is_last_row && power <= MAX_POWER));
}

bool kfr_read_formula(const KeyValues *kv) {
    static const Unsupported factor[] = {{"FactorAR", 1, "this type with a factor"},
                                         {"FactorAI", 0, "this type with a factor"}};
    bool hybrid = false;
    int number = 0, power = 2;
    if (!kv_switch(kv, "UseHybridFormula", &hybrid)) return false;
    if (hybrid) return read_hybrid(kv);
    if (!kv_int(kv, "FractalType", &number, 0, INT32_MAX) || !kv_int(kv, "Power", &power, 0, INT32_MAX)) return false;
    for (const Type *type = types; type < types + COUNT_OF(types); type++) {
        bool has_one_power = number > 4;
        if (type->type != number || !(has_one_power || has_power(type, power))) continue;
        kv->reading->builder->location.formula = formula_of_type(type, has_one_power ? type->least_power : power);
        return number < FIRST_WITH_FACTOR || kv_check_unsupported(kv, factor, COUNT_OF(factor));
    }
    const Row *row = kv_find(kv, number ? "FractalType" : "Power");
    return REFUSE(kv->reading, row->line, "cannot draw " PROGRAM "'s FractalType %d of power %d", number, power);
}

static bool same_step(FormulaStep a, FormulaStep b) {
    return a.before == b.before && a.power == b.power && a.after == b.after;
}

static int run_length(const Formula *formula, int first) {
    int length = 1;
    while (first + length < formula->count && same_step(formula->steps[first], formula->steps[first + length]))
        length++;
    return length;
}

bool kfr_holds_formula(const Formula *formula, Error *error) {
    Formula plain = formula_plainest(formula);
    int groups = 0;
    for (int index = 0; index < plain.count; index += run_length(&plain, index)) groups++;
    return groups <= MOST_GROUPS ||
           FAIL(error, STATUS_BAD_INPUT,
                "a hybrid of " PROGRAM " has at most %d groups of like steps: write a .mscope file", MOST_GROUPS);
}

// A swap is a conjugation and a quarter turn, which the power turns into a factor.
static void write_line(TextBuffer *text, unsigned fold, int power) {
    static const char *const turns[] = {"1,0", "0,1", "-1,0", "0,-1"};
    bool swaps = fold & FOLD_SWAP, neg_x = fold & FOLD_NEG_X, neg_y = fold & FOLD_NEG_Y;
    text_append(text, "|%d,%d,%d,%d,%d,%s;0,0,0,0,0,0,0;0", (fold & FOLD_ABS_X) != 0, (fold & FOLD_ABS_Y) != 0,
                swaps ? neg_y : neg_x, swaps ? !neg_x : neg_y, power, turns[swaps ? power % 4 : 0]);
}

// Its own types are quicker than its hybrids.
void kfr_write_formula(TextBuffer *text, const Formula *formula) {
    Formula plain = formula_plainest(formula);
    int power = plain.steps[0].power;
    for (const Type *type = types; plain.count == 1 && type->type < FIRST_WITH_FACTOR; type++) {
        if (power < type->least_power || power > type->most_power) continue;
        Formula its = formula_of_type(type, power);
        its = formula_plainest(&its);
        if (!formula_equal(&its, &plain)) continue;
        text_append(text, "FractalType: %d\r\nPower: %d\r\n", type->type, power);
        return;
    }
    text_append(text, "FractalType: 0\r\nPower: %d\r\nUseHybridFormula: 1\r\nHybridFormula: 0", power);
    for (int index = 0; index < plain.count; index += run_length(&plain, index)) {
        FormulaStep step = plain.steps[index];
        text_append(text, "/%d", run_length(&plain, index));
        write_line(text, step.before, step.power);
        if (step.after) write_line(text, step.after, 1);
    }
    text_append(text, "\r\n");
}
