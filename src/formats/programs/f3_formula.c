#include "formats/programs/f3_formula.h"

#include "formats/programs/step_match.h"
#include "text/text.h"

#define PROGRAM "Fraktaler 3"

enum { FOLDS = 4, STORE = FOLDS, SQUARE, MULTIPLY, ADD, OPCODES, MOST_OPCODES = 64, MOST_POWER = 99 };

static const char *const opcode_names[OPCODES] = {"absx", "absy", "negx", "negy", "store", "sqr", "mul", "add"};
static const char *const flag_names[FOLDS] = {"abs_x", "abs_y", "neg_x", "neg_y"};
static const unsigned folds[FOLDS] = {FOLD_ABS_X, FOLD_ABS_Y, FOLD_NEG_X, FOLD_NEG_Y};

// The opcodes if it has any, and otherwise the fold and the power.
typedef struct {
    unsigned fold;
    int power, count, opcodes[MOST_OPCODES];
} Program;

static Complex program_value(const void *context, Complex z) {
    const Program *program = context;
    if (program->count == 0) return complex_power(complex_fold(z, program->fold), program->power);
    Complex stored = z;
    for (const int *opcode = program->opcodes; opcode < program->opcodes + program->count; opcode++) {
        if (*opcode < FOLDS) z = complex_fold(z, folds[*opcode]);
        if (*opcode == STORE) stored = z;
        if (*opcode == SQUARE || *opcode == MULTIPLY) z = complex_times(z, *opcode == SQUARE ? z : stored);
    }
    return z;
}

// Only the last may add c.
static bool read_opcodes(Program *program, const Row *row, Reading *reading) {
    for (const char *word = row->value; *(word += strspn(word, " ")); word += strcspn(word, " ")) {
        int opcode = 0, length = (int)strcspn(word, " ");
        while (opcode < OPCODES && !word_is_listed(word, length, opcode_names[opcode])) opcode++;
        bool is_late =
            program->count == MOST_OPCODES || (program->count && program->opcodes[program->count - 1] == ADD);
        if (opcode == OPCODES || is_late)
            return REFUSE(reading, row->line, "cannot draw " PROGRAM "'s opcodes from \"%.*s\" on", MIN(length, 40),
                          word);
        program->opcodes[program->count++] = opcode;
    }
    return true;
}

// `table` has the rows of one step.
static bool read_step(Formula *formula, const KeyValues *table, int line) {
    Program program = {.power = 2};
    for (int flag = 0; flag < FOLDS; flag++) {
        char key[KEY_SIZE];
        bool on = false;
        snprintf(key, sizeof key, "formula.%s", flag_names[flag]);
        if (!kv_switch(table, key, &on)) return false;
        if (on) program.fold |= folds[flag];
    }
    Row *opcodes = NULL;
    return kv_int(table, "formula.power", &program.power, 0, MOST_POWER) &&
           kv_take(table, "formula.opcodes", &opcodes) &&
           (!opcodes || read_opcodes(&program, opcodes, table->reading)) &&
           formula_add_match(formula, program_value, &program, 1, table->reading, PROGRAM, line);
}

bool f3_read_formula(const KeyValues *kv) {
    Formula formula = {0};
    KeyValues table = *kv;
    int line = 0;
    for (Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (!names_match(row->key, "formula")) continue;
        if (*row->value) return REFUSE(kv->reading, row->line, "cannot draw the formula \"%.60s\"", row->value);
        table.count = (int)(row - table.rows);
        if (line && !read_step(&formula, &table, line)) return false;
        table.rows = row;
        line = row->line;
    }
    table.count = (int)(kv->rows + kv->count - table.rows);
    if (!read_step(&formula, &table, line)) return false;
    kv->reading->builder->location.formula = formula;
    return true;
}

bool f3_holds_formula(const Formula *formula, Error *error) {
    Formula plain = formula_plainest(formula);
    return !(formula_folds(&plain) & FOLD_SWAP) ||
           FAIL(error, STATUS_BAD_INPUT, PROGRAM " has no formula that swaps x and y: write a .mscope file");
}

static void write_fold(TextBuffer *text, unsigned fold, const char *const *names, const char *after) {
    for (int flag = 0; flag < FOLDS; flag++)
        if (fold & folds[flag]) text_append(text, "%s%s", names[flag], after);
}

static void write_power(TextBuffer *text, int power) {
    if (power == 1) return;
    write_power(text, power / 2);
    text_append(text, power % 2 ? "sqr mul " : "sqr ");
}

void f3_write_formula(TextBuffer *text, const Formula *formula) {
    Formula plain = formula_plainest(formula);
    for (const FormulaStep *step = plain.steps; step < plain.steps + plain.count; step++) {
        text_append(text, "\n[[formula]]\n");
        if (!step->after) {
            write_fold(text, step->before, flag_names, " = true\n");
            text_append(text, "power = %d\n", step->power);
            continue;
        }
        text_append(text, "opcodes = \"");
        write_fold(text, step->before, opcode_names, " ");
        if (step->power & (step->power - 1)) text_append(text, "store ");
        write_power(text, step->power);
        write_fold(text, step->after, opcode_names, " ");
        text_append(text, "add\"\n");
    }
}
