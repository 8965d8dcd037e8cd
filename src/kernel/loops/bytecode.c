// Runs bytecode over a batch, a strip at a time.
//
// As in plain iteration, all orbits advance together in rounds, and so share one count. After each round those that go
// on are packed together. A lane whose orbit has ended runs on until then, and is ignored.
#include "kernel/loops/execute.h"
#include "kernel/loops/variant.h"

typedef struct {
    const OrbitRun *run;
    double *registers;
    Columns queued; // the strip's state as the round began, and then the samples' numbers
    int vectors, size;
    Truths going;
    Columns before, after; // the registers of what changes, about the latest step
} OrbitStrip;

static Columns register_columns(double *registers, int first) {
    return columns_from((Columns){registers, REGISTER_DOUBLES}, first);
}

static void copy_columns(Columns to, Columns from, int count, int vectors) {
    for (int i = 0; i < count; i++)
        for (int at = 0; at < vectors * LANES; at += LANES)
            vec_store(column(to, i) + at, vec_load(column(from, i) + at));
}

static Columns samples_from(Columns columns, int first) {
    return (Columns){columns.first + first, columns.room};
}

static void load_constants(const Bytecode *code, double *registers) {
    Columns constants = register_columns(registers, code->inputs + code->outputs);
    for (int i = 0; i < code->constant_count; i++)
        for (int at = 0; at < STRIP_SAMPLES; at += LANES)
            vec_store(column(constants, i) + at, vec_all(code->constants[i]));
}

static void evaluate(const Bytecode *code, Columns inputs, Columns outputs, int size, double *registers) {
    load_constants(code, registers);
    for (int first = 0; first < size; first += STRIP_SAMPLES) {
        int vectors = DIVIDE_UP(MIN(size - first, STRIP_SAMPLES), LANES);
        copy_columns(register_columns(registers, 0), samples_from(inputs, first), code->inputs, vectors);
        execute(code->instructions, code->length, registers, vectors);
        copy_columns(samples_from(outputs, first), register_columns(registers, code->inputs), code->outputs, vectors);
    }
}

static void end_orbits(OrbitStrip *strip, Truths ending, int64_t count) {
    const OrbitRun *run = strip->run;
    int inputs = run->step->code.inputs, changing = run->step->changing;
    strip->going &= ~ending;
    for (; ending; ending &= ending - 1) {
        int at = __builtin_ctzll(ending), id = (int)column(strip->queued, inputs)[at];
        run->counts[id] = count;
        for (int i = 0; i < changing; i++) {
            column(run->state, i)[id] = column(strip->before, i)[at];
            column(run->state, inputs + i)[id] = column(strip->after, i)[at];
        }
    }
}

// The orbits that are back where the round began.
static Truths find_cycles(const OrbitStrip *strip) {
    Truths same = strip->going;
    for (int i = 0; i < strip->run->step->deciding && same; i++) {
        const double *now = column(strip->after, i), *then = column(strip->queued, i);
        Truths here = 0;
        EACH here |=
            (Truths)mask_bits(vec_at_most(vec_abs(vec_load(now + v * LANES) - vec_load(then + v * LANES)), vec_all(0)))
            << v * LANES;
        same &= here;
    }
    return same;
}

// Ends the orbits whose own limit is that count. Returns the lowest of the others.
static int64_t heed_limits(OrbitStrip *strip, int64_t count) {
    const OrbitRun *run = strip->run;
    int64_t lowest = INT64_MAX;
    for (Truths rest = run->limits ? strip->going : 0; rest; rest &= rest - 1) {
        int64_t limit = run->limits[(int)column(strip->queued, run->step->code.inputs)[__builtin_ctzll(rest)]];
        if (limit <= count) end_orbits(strip, rest & -rest, COUNT_AT_LIMIT);
        if (limit > count) lowest = MIN(lowest, limit);
    }
    return lowest;
}

// Takes the steps after `done`, up to `last`.
static void run_round(OrbitStrip *strip, int64_t done, int64_t last, bool watchful) {
    const OrbitRun *run = strip->run;
    const Bytecode *code = &run->step->code;
    const Instruction *instructions = code->instructions, *others = instructions + code->length;
    strip->after = register_columns(strip->registers, 0);
    strip->before = register_columns(strip->registers, code->inputs);
    const double *ends = column(strip->before, run->step->changing);
    copy_columns(strip->after, strip->queued, code->inputs, strip->vectors);
    int64_t next_limit = heed_limits(strip, done);
    for (int64_t count = done + 1; count <= last && strip->going && !task_cancelled(run->task); count++) {
        const Instruction *taken = instructions;
        Columns written = strip->before;
        execute(taken, code->length, strip->registers, strip->vectors);
        instructions = others;
        others = taken;
        strip->before = strip->after;
        strip->after = written;
        if (truths_in(ends) & strip->going) end_orbits(strip, truths_in(ends) & strip->going, count);
        if (count == next_limit) next_limit = heed_limits(strip, count);
        if (watchful) end_orbits(strip, find_cycles(strip), COUNT_TRAPPED);
        if (run->watcher)
            run->watcher->see(run->watcher, &(WatchedStep){column(written, 0), column(written, 1),
                                                           column(strip->queued, code->inputs), strip->size, count,
                                                           count == last || !strip->going});
    }
    if (last == run->limit) end_orbits(strip, strip->going, COUNT_AT_LIMIT);
}

static void pack_going(const OrbitStrip *strip, Columns to) {
    const StepCode *step = strip->run->step;
    for (int i = 0; strip->going && i <= step->code.inputs; i++) {
        const double *from = column(i < step->changing ? strip->after : strip->queued, i);
        double *end = column(to, i);
        for (int v = 0; v < strip->vectors; v++)
            end += move_lanes(end, from + v * LANES, truths_of_vector(strip->going, v), 1, 0);
    }
}

// Rounds lengthen with the count, so that both packing and idle lanes stay a small share of the work. A watchful one
// finds any cycle that is no longer than itself.
static uint64_t iterate(const OrbitRun *run, double *registers) {
    enum { SHORTEST_ROUND = 4, ROUNDS_A_DOUBLING = 6, WATCHFUL_EVERY = 3, YOUNGEST_CYCLE = 32 };
    const Bytecode *code = &run->step->code;
    uint64_t steps = 0;
    load_constants(code, registers);
    copy_columns(run->queue, run->state, code->inputs, DIVIDE_UP(run->size, LANES));
    for (int id = 0; id < run->size; id++) column(run->queue, code->inputs)[id] = id;
    int64_t done = run->done;
    for (int round = 0, size = run->size; size && !task_cancelled(run->task); round++) {
        int64_t last = MIN(done + SHORTEST_ROUND + done / ROUNDS_A_DOUBLING, run->limit);
        bool watchful = run->seek_cycles && done >= YOUNGEST_CYCLE && round % WATCHFUL_EVERY == 0;
        int kept = 0;
        for (int first = 0; first < size && !task_cancelled(run->task); first += STRIP_SAMPLES) {
            int samples = MIN(size - first, STRIP_SAMPLES);
            OrbitStrip strip = {run,
                                registers,
                                samples_from(run->queue, first),
                                DIVIDE_UP(samples, LANES),
                                samples,
                                .going = UINT64_MAX >> (64 - samples)};
            run_round(&strip, done, last, watchful);
            pack_going(&strip, samples_from(run->queue, kept));
            kept += __builtin_popcountll(strip.going);
        }
        steps += (uint64_t)size * (uint64_t)(last - done);
        size = kept;
        done = last;
    }
    return steps;
}

const BytecodeKernels VARIANT(bytecode) = {evaluate, iterate};
