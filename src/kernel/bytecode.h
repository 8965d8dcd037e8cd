// Typed formulas run as bytecode over a strip of samples, so that they all share the cost of decoding an instruction.
// A register, which is in memory, holds a real number or a truth for each sample. Most instructions work on the
// accumulator, a complex number x + iy for each sample that stays in the processor from one instruction to the next.
#pragma once

#include <stdint.h>

#include "base/task.h"

// A register has a cache line to spare, which keeps those that an instruction uses from meeting in the same cache sets.
enum { MOST_STRIP_SAMPLES = 64, REGISTER_DOUBLES = MOST_STRIP_SAMPLES + 8 };

// The operands are a, b and c. A complex one takes two places in the list. Numbers that result are left in x and y.
typedef enum {
    // The accumulator's x stands for a.
    DO_COPY,
    DO_NEGATE,
    DO_ABS,
    DO_ADD,
    DO_SUBTRACT,
    DO_SUBTRACT_FROM, // b - a
    DO_MULTIPLY,
    DO_MULTIPLY_ADD, // a b + c
    DO_LESS,
    DO_GREATER,
    DO_AT_MOST,
    DO_AT_LEAST,
    // The whole accumulator stands for a.
    DO_FINITE,
    DO_NORM,
    DO_COMPLEX_SQUARE,
    DO_COMPLEX_INVERT,
    DO_COMPLEX_ADD,
    DO_COMPLEX_SUBTRACT,
    DO_COMPLEX_SUBTRACT_FROM,
    DO_COMPLEX_SCALE, // by a real b
    DO_COMPLEX_MULTIPLY,
    // These take only registers.
    DO_AND,
    DO_OR,
    // So do these, which also write their results to registers, and spoil the rest of the accumulator.
    DO_SELECT, // b where a is true, else c
    DO_DIVIDE,
    DO_FLOOR,
    DO_SQRT,
    DO_HYPOT,
    DO_EXP,
    DO_LOG,
    DO_ATAN2,
    DO_SIN_COS,
    DO_SINH_COSH,
    OPCODES
} Opcode;

// How many operands it takes from the accumulator.
static inline int opcode_width(Opcode opcode) {
    return opcode < DO_FINITE ? 1 : opcode < DO_AND ? 2 : 0;
}

// A truth goes to a register, and leaves the accumulator as it was.
static inline bool opcode_gives_truth(Opcode opcode) {
    return (opcode >= DO_LESS && opcode <= DO_FINITE) || opcode == DO_AND || opcode == DO_OR;
}

static inline bool opcode_is_slow(Opcode opcode) {
    return opcode >= DO_SELECT;
}

enum { MOST_OPERANDS = 4, PART_X = 1, PART_Y = 2 };

// A register is named by its distance from the first, in doubles. No result is an operand too.
typedef struct {
    uint8_t opcode;
    uint8_t loads,
        stores;   // the parts of the accumulator that come from the operands first, and go to the results after
    bool negated; // a truth
    int32_t results[2], operands[MOST_OPERANDS];
} Instruction;

// Its registers are the inputs, the outputs, the constants and then any others.
typedef struct {
    Instruction *instructions;
    double *constants;
    int length, inputs, outputs, constant_count, registers;
} Bytecode;

// Arrays of one value for each sample, `room` apart. That leaves space for a strip past the last sample.
typedef struct {
    double *first;
    int room;
} Columns;

static inline double *column(Columns columns, int index) {
    return columns.first + (int64_t)index * columns.room;
}

static inline Columns columns_from(Columns columns, int index) {
    return (Columns){column(columns, index), columns.room};
}

// An orbit's state is the numbers that change, and then those that do not.
typedef struct {
    // From the state to the next of those that change, and then to the truth that the orbit ends. As many instructions
    // again follow, with the roles of the two sets of changing numbers exchanged.
    Bytecode code;
    int changing;
    int deciding; // the first so many that change are all that the end depends on
} StepCode;

// The z of a strip's orbits after a step. Those that have ended are rubbish.
typedef struct {
    const double *x, *y, *ids;
    int size;
    int64_t count;
    bool is_last; // that these orbits take together
} WatchedStep;

typedef struct StepWatcher {
    void (*see)(struct StepWatcher *watcher, const WatchedStep *step);
} StepWatcher;

typedef struct {
    const StepCode *step;
    int64_t done, limit; // the former is the steps that the state has had already
    bool seek_cycles;    // an orbit is trapped once all that decides its end has come back exactly
    const Task *task;    // once it is cancelled the results are rubbish
    // It becomes the state before an orbit's last step. The columns after it get what changed in that step.
    Columns state;
    Columns queue; // scratch, for the state and one more column
    int64_t *counts;
    int size;
    StepWatcher *watcher;  // optional
    const int64_t *limits; // optional: lower ones, for each orbit
} OrbitRun;

// The registers are aligned for any vector.
typedef struct {
    void (*evaluate)(const Bytecode *code, Columns inputs, Columns outputs, int size, double *registers);
    // Returns how many steps it took, over all samples.
    uint64_t (*iterate)(const OrbitRun *run, double *registers);
} BytecodeKernels;
