// Holds every kernel of every instruction set against plain C, bit for bit, on seeded random input.
// It needs no library, so that scripts/test-processors can build it for another processor.
#include <stdio.h>
#include <stdlib.h>

#include "bignum/fft_square.h"
#include "kernel/kernels.h"
#include "platform/memory.h"
#include "solve/steps/bla/series.h"
#include "solve/steps/orbit/orbit_builder.h"
#include "support/random.h"

enum { TRIALS = 60, LIMIT = 2600 };

typedef struct {
    Batch batch;
    double fractions[BATCH_ROOM];
    EscapeScratch scratch;
    Sweep sweep;
    Segments segments;
} Bench;

// Each fills the memory's batch from the same input, whatever the kernels.
typedef void Trial(const Kernels *kernels, Random random, Bench *memory);

static Formula often_classic(Random *random) {
    return random_below(random, 2) ? formula_named(FORMULA_MANDELBROT, 2) : random_formula(random);
}

static void escape_trial(const Kernels *kernels, Random random, Bench *memory) {
    Batch *batch = &memory->batch;
    EscapeRule rule = {often_classic(&random), random_below(&random, 2) ? 2 : 256, 1 + random_below(&random, LIMIT),
                       .trap_distance = random_below(&random, 2) * 1e-7};
    rule.test_bulbs = formula_is_classic(&rule.formula) && random_below(&random, 2);
    double angle = random_between(&random, 0, 2 * M_PI), size = exp2(random_between(&random, -6, 1));
    batch->size = 1 + random_below(&random, 300);
    for (int i = 0; i < batch->size; i++) {
        batch->x[i] = batch->y[i] = 0;
        batch->cx[i] = cos(angle) / 2 - cos(2 * angle) / 4 + random_between(&random, -size, size);
        batch->cy[i] = sin(angle) / 2 - sin(2 * angle) / 4 + random_between(&random, -size, size);
    }
    (random_below(&random, 2) ? kernels->escape_float : kernels->escape_double)(&rule, batch, &memory->scratch);
    kernels->smooth(&rule.formula, rule.radius, batch, memory->fractions);
}

// Beside the edge of the main component, so that Newton's method has cycles to find. Half are under a return map.
static void cycle_trial(const Kernels *kernels, Random random, Bench *memory) {
    Batch *batch = &memory->batch;
    double angle = random_between(&random, 0, 2 * M_PI), size = exp2(random_between(&random, -14, -8));
    Complex middle = {cos(angle) / 2 - cos(2 * angle) / 4, sin(angle) / 2 - sin(2 * angle) / 4};
    ReturnMap map = {CLASSIC_STEP,
                     2,
                     {3, 2, 1, 1},
                     {{middle, {1, 0}, {size, size}}, {{size, 0}, {0, size * size}}, {{0, size}}, {{size * size, 0}}}};
    EscapeRule rule = {formula_named(FORMULA_MANDELBROT, 2), 2, 10000, .map = random_below(&random, 2) ? &map : NULL,
                       .seek_cycles = true};
    batch->size = 1 + random_below(&random, 120);
    for (int i = 0; i < batch->size; i++) {
        double s = random_between(&random, -1, 1), t = random_between(&random, -1, 1);
        batch->x[i] = batch->y[i] = 0;
        batch->cx[i] = rule.map ? s : middle.re + size * s;
        batch->cy[i] = rule.map ? t : middle.im + size * t;
    }
    // The automatic limit goes by the work, so that must agree too.
    double work = (double)kernels->escape_double(&rule, batch, &memory->scratch);
    for (int i = 0; i < batch->size; i++) memory->fractions[i] = work;
}

static void segment_trial(const Kernels *kernels, Random random, Bench *memory) {
    enum { MOST = 200 };
    EscapeRule stepping = {.formula = often_classic(&random)};
    Texture texture = {1 + random_below(&random, TEXTURE_KINDS - 1),
                       16,
                       5,
                       2,
                       random_below(&random, CELL_SHAPES),
                       random_below(&random, TRAP_SHAPES),
                       .trap_size = 0.5};
    TextureRule rule = {texture, {256, 2, 14, 16}, 0.6F, 0.8F};
    Segments *segments = &memory->segments;
    Batch *batch = &memory->batch;
    batch->size = 1 + random_below(&random, MOST);
    for (int i = 0; i < batch->size; i++) {
        segments->x[i] = segments->y[i] = 0;
        segments->cx[i] = random_between(&random, -0.3, 0.2);
        segments->cy[i] = random_between(&random, -0.3, 0.3);
        segments->ages[i] = segments->steps[i] = random_below(&random, 50);
    }
    (random_below(&random, 2) ? kernels->segment_float : kernels->segment_double)(
        &(SegmentRule){&stepping, (double[MOST_FORMULA_STEPS]){0}, &rule, 16}, segments, 0, batch->size);
    for (int i = 0; i < batch->size; i++) {
        batch->counts[i] = isfinite(segments->x[i] + segments->y[i]);
        batch->x[i] = segments->x[i], batch->y[i] = segments->y[i], batch->ages[i] = segments->values[i];
    }
}

static void lap_trial(const Kernels *kernels, Random random, Bench *memory) {
    enum { MOST = 100 };
    EscapeRule rule = {often_classic(&random), .radius = 2};
    Lap laps[MOST], *list[MOST];
    Batch *batch = &memory->batch;
    batch->size = 1 + random_below(&random, MOST);
    for (int i = 0; i < batch->size; i++) {
        list[i] = &laps[i];
        laps[i] = (Lap){wide_complex_scaled(random_between(&random, -0.5, 0.5), 0.1, 0), .most = 40};
        laps[i].c.re = random_between(&random, -1, 0.5);
        laps[i].after = random_below(&random, 40);
    }
    kernels->laps(&rule, list, batch->size, (Complex){random_below(&random, 2), 0});
    for (int i = 0; i < batch->size; i++) {
        batch->counts[i] = laps[i].steps;
        batch->x[i] = laps[i].image.re, batch->y[i] = laps[i].tangent.im, batch->ages[i] = laps[i].left;
    }
}

// Any bounded sequence will do as an orbit. This one is a chaotic real orbit, with its dips.
static void lay_orbit(ReferenceOrbit *orbit, Formula formula, Random *random) {
    OrbitBuilder builder;
    Error error;
    *orbit = (ReferenceOrbit){.formula = formula, .on_axis = random_below(random, 4) == 0};
    orbit_builder_init(&builder, orbit, 4);
    double c = random_between(random, -1.9, -1.5) / (formula_highest_power(&formula) - 1), z = 0;
    for (int step = 0, last = 100 + random_below(random, 900); step <= last; step++, z = z * z + c) {
        OrbitPoint at = {{wide_from(z), wide_from(z / 64)}, {wide_from(z * z), wide_from(z * z / 32)}};
        if (step < last && orbit_extend_leg(&builder, &at)) continue;
        if (!orbit_add_station(&builder, &at, wide_from(z * z - 16), &error)) abort();
    }
    orbit_finish(&builder, ORBIT_END_LIMIT);
    if (!orbit->on_axis) series_attach(&builder.tree, 1, NULL);
    orbit_builder_clear(&builder);
}

static void sweep_trial(const Kernels *kernels, Random random, Bench *memory) {
    ReferenceOrbit orbits[MOST_FORMULA_STEPS];
    Formula formula = often_classic(&random);
    for (int phase = 0; phase < formula.count; phase++)
        lay_orbit(&orbits[phase], formula_from_phase(&formula, phase), &random);
    bool deep = random_below(&random, 2);
    int64_t unit = deep ? -810 - random_below(&random, 300) : -20 - random_below(&random, 100);
    SweepRule rule = {formula,
                      4,
                      LIMIT,
                      orbits,
                      orbits,
                      unit,
                      unit,
                      deep ? -800 / formula_highest_power(&formula) : INT64_MIN,
                      random_below(&random, 2) ? LEG_OFFSET_SIZE : 4,
                      1e-6,
                      NULL,
                      .strictness = random_below(&random, 2) * 8};
    Offsets *start = &memory->sweep.start;
    memory->sweep.later.size = 0;
    start->size = memory->batch.size = 1 + random_below(&random, 70);
    for (int i = 0; i < start->size; i++) {
        start->of[OFFSET_X][i] = start->of[OFFSET_Y][i] = start->of[OFFSET_COUNT][i] = 0;
        start->of[OFFSET_EXPONENT][i] = (double)WIDE_ZERO_EXPONENT;
        start->of[OFFSET_DC_X][i] = random_between(&random, -1, 1);
        start->of[OFFSET_DC_Y][i] = random_between(&random, -1, 1);
        start->of[OFFSET_ID][i] = i;
    }
    kernels->sweep(&rule, &memory->sweep, &memory->batch);
    for (int phase = 0; phase < formula.count; phase++) orbit_clear(&orbits[phase]);
}

// A transform's roundings differ with the lanes, but the whole numbers that it gives do not.
static void digit_trial(const Kernels *kernels, Random random, Bench *memory) {
    enum { BASE = 1 << 21 };
    int count = random_below(&random, 2)
                    ? DIGIT_COUNT_STEP * (1 + random_below(&random, MOST_LONG_DIGITS / DIGIT_COUNT_STEP))
                    : fft_count((int)exp2(random_between(&random, 7, 14)));
    double *room = calloc(4 * (size_t)count, sizeof *room);
    if (!room) abort();
    Digits z = {room, room + count}, c = {room + 2 * count, room + 3 * count};
    for (int i = 0; i < 4 * count; i++) room[i] = random_below(&random, BASE) - BASE / 2.0;
    DigitJob job = {z, z, c, count, BASE};
    FftSquarer squarer = {.kernels = kernels->fft};
    if (count <= MOST_LONG_DIGITS)
        kernels->digits->square(&job);
    else if (!fft_square(&squarer, &job))
        abort();
    kernels->digits->sum(&job, -3, 1);
    fft_squarer_clear(&squarer);
    Batch *batch = &memory->batch;
    batch->size = DIGIT_COUNT_STEP;
    for (int i = 0; i < batch->size; i++) {
        batch->counts[i] = 1;
        batch->x[i] = batch->y[i] = batch->ages[i] = 0;
        for (int at = i; at < count; at += batch->size)
            batch->x[i] += z.re[at] * (at + 1), batch->y[i] += z.im[at] * (at + 1);
    }
    free(room);
}

// One instruction of any kind, between a test and a choice, on numbers of every size. What is not a number becomes 0.
static void bytecode_trial(const Kernels *kernels, Random random, Bench *memory) {
    enum { INPUTS = 4, X = INPUTS, Y, TRUTH, REGISTERS, R = REGISTER_DOUBLES };
    static const double odd[] = {0, -0.0, 1, -1, INFINITY, NAN, 1e308, 710, -750};
    Batch *batch = &memory->batch;
    Columns inputs = {memory->scratch.room, BATCH_ROOM}, outputs = columns_from(inputs, INPUTS);
    double *registers = column(outputs, 2);
    for (int opcode = 0; opcode < OPCODES; opcode++) {
        bool logic = opcode == DO_AND || opcode == DO_OR, tests = opcode_gives_truth(opcode);
        Instruction steps[] = {
            {DO_LESS, PART_X, .results = {TRUTH * R}, .operands = {2 * R, 3 * R}},
            {(uint8_t)opcode,
             PART_X | PART_Y,
             tests ? 0 : PART_X,
             opcode % 2,
             {(tests ? REGISTERS : X) * R, Y * R},
             {logic || opcode == DO_SELECT ? TRUTH * R : 0, logic ? TRUTH * R : R, 2 * R, 3 * R}},
            {DO_COPY, 0, opcode >= DO_AND && opcode < DO_SIN_COS ? 0 : PART_Y, .results = {0, Y * R}},
            {DO_SELECT, .results = {X * R}, .operands = {REGISTERS * R, 0, R}}};
        for (int at = 0; at < INPUTS * BATCH_ROOM; at += BATCH_ROOM)
            for (int i = 0; i < MOST_STRIP_SAMPLES; i++)
                inputs.first[at + i] = random_below(&random, 8)
                                           ? random_between(&random, -1, 1) *
                                                 exp2(random_between(&random, -8, 8) * (1 + 99 * (i % 4 == 0)))
                                           : odd[random_below(&random, COUNT_OF(odd))];
        memset(column((Columns){registers, R}, Y), 0, R * sizeof *registers);
        kernels->bytecode->evaluate(&(Bytecode){steps, NULL, 3 + tests, INPUTS, 2, 0, REGISTERS + 1}, inputs, outputs,
                                    MOST_STRIP_SAMPLES, registers);
        batch->size = (opcode + 1) * MOST_STRIP_SAMPLES;
        for (int i = 0, at = opcode * MOST_STRIP_SAMPLES; i < MOST_STRIP_SAMPLES; i++, at++) {
            batch->counts[at] = 1 + isnan(column(outputs, 0)[i]) + 2 * isnan(column(outputs, 1)[i]);
            batch->x[at] = isnan(column(outputs, 0)[i]) ? 0 : column(outputs, 0)[i];
            batch->y[at] = isnan(column(outputs, 1)[i]) ? 0 : column(outputs, 1)[i];
            batch->ages[at] = memory->fractions[at] = 0;
        }
    }
}

static int differences(const Bench memories[2], int *compared) {
    const Batch *a = &memories[0].batch, *b = &memories[1].batch;
    int different = 0;
    for (int i = 0; i < a->size; i++) {
        bool escaped = a->counts[i] > 0;
        *compared += escaped;
        different += a->counts[i] != b->counts[i] ||
                     (escaped && (a->x[i] != b->x[i] || a->y[i] != b->y[i] || a->ages[i] != b->ages[i] ||
                                  memories[0].fractions[i] != memories[1].fractions[i]));
    }
    return different;
}

static bool agrees(Isa isa, const char *name, Trial *trial, Bench memories[2]) {
    int different = 0, compared = 0;
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        trial(kernels_for(ISA_SCALAR), (Random){seed}, &memories[0]);
        trial(kernels_for(isa), (Random){seed}, &memories[1]);
        different += differences(memories, &compared);
    }
    printf("%s %s: %d different, of %d with values\n", isa_name(isa), name, different, compared);
    return !different && compared > TRIALS;
}

int main(void) {
    Bench *memories = large_alloc(2 * sizeof(Bench));
    if (!memories) return EXIT_FAILURE;
    bool all_agree = true;
    for (Isa isa = ISA_SCALAR + 1; isa < ISA_KINDS; isa++) {
        if (!isa_available(isa)) continue;
        all_agree &= agrees(isa, "escape", escape_trial, memories);
        all_agree &= agrees(isa, "cycles", cycle_trial, memories);
        all_agree &= agrees(isa, "segments", segment_trial, memories);
        all_agree &= agrees(isa, "laps", lap_trial, memories);
        all_agree &= agrees(isa, "sweep", sweep_trial, memories);
        all_agree &= agrees(isa, "digits", digit_trial, memories);
        all_agree &= agrees(isa, "bytecode", bytecode_trial, memories);
    }
    large_free(memories);
    return all_agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
