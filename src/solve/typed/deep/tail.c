#include "solve/typed/deep/tail.h"

#include <stdlib.h>

#include "formula/fraction.h"
#include "view/typed_formula.h"

static bool compile(TailCode *code, GuardKind kind, Recurrence *recurrence, int threads) {
    GuardedCode *guarded = &code->guarded[kind];
    guarded->variables.slots = calloc((size_t)code->form->carried, sizeof(TrackVariables));
    if (!guarded->variables.slots) return false;
    recurrence_add_fraction(recurrence);
    code->shared = recurrence->variable_count;
    recurrence_add_guards(recurrence, code->form, kind, &guarded->variables);
    return compiled_orbits_build(&guarded->orbits, recurrence, threads);
}

bool tail_code_init(TailCode *code, const DeepForm *form, const Location *view, int threads, Error *error) {
    *code = (TailCode){.form = form};
    bool ready = true;
    for (GuardKind kind = 0; ready && kind < GUARD_KINDS; kind++) {
        Recurrence recurrence;
        ready = view_recurrence(view, &recurrence, error) &&
                (compile(code, kind, &recurrence, threads) || FAIL_MEMORY(error));
        recurrence_clear(&recurrence);
    }
    return ready;
}

void tail_code_clear(TailCode *code) {
    for (GuardKind kind = 0; kind < GUARD_KINDS; kind++) {
        compiled_orbits_clear(&code->guarded[kind].orbits);
        free(code->guarded[kind].variables.slots);
    }
}

Tails tails_of(const TailCode *code, TailMemory *memory, const Scene *scene, const Kernels *kernels, Effort effort,
               int worker) {
    Tails tails = {code, .memory = memory};
    for (GuardKind kind = 0; kind < GUARD_KINDS; kind++) {
        tails.portions[kind] =
            portion_of(&code->guarded[kind].orbits, scene, kernels, effort, &memory->samples[kind], worker);
        tails.portions[kind].limits = memory->limits[kind];
    }
    tails.portions[GUARDS_LIGHT].heads = memory->heads;
    return tails;
}

// One orbit's variables, among some columns that are laid out as a state.
typedef struct {
    const OrbitCode *code;
    Columns columns;
    int at;
} OrbitCell;

static void cell_set(OrbitCell cell, int variable, Complex value) {
    for (int part = 0; variable != NO_VARIABLE && part < 2; part++) {
        int index = cell.code->columns[2 * variable + part];
        if (index != NO_COLUMN) column(cell.columns, index)[cell.at] = part ? value.im : value.re;
    }
}

static Complex cell_get(OrbitCell cell, int variable) {
    double parts[2] = {0, 0};
    for (int part = 0; variable != NO_VARIABLE && part < 2; part++) {
        int index = cell.code->columns[2 * variable + part];
        if (index != NO_COLUMN) parts[part] = column(cell.columns, index)[cell.at];
    }
    return (Complex){parts[0], parts[1]};
}

static OrbitCell state_cell(const Portion *portion, int at) {
    return (OrbitCell){portion->code, portion->state, at};
}

static OrbitCell changed_cell(const Portion *portion, int at) {
    return (OrbitCell){portion->code, columns_from(portion->state, portion->code->step.code.inputs), at};
}

static void copy_shared(const TailCode *code, OrbitCell to, OrbitCell from) {
    for (int variable = 0; variable < code->shared; variable++) cell_set(to, variable, cell_get(from, variable));
}

// A start waits in the columns of the state until the code of the start has filled its own. The error must suit light
// guards, or else the sample gets no tangent there and is passed on at once.
bool tails_add(Tails *tails, const SampleMemory *sample, Position at, int64_t head, int64_t limit) {
    const DeepForm *form = tails->code->form;
    Portion *light = &tails->portions[GUARDS_LIGHT];
    int id = light->size++;
    for (int slot = 0; slot < form->moving; slot++)
        tracks_add_noise(form, sample->tracks, slot, (Wide){0.5, sample->values[slot].exponent - ROUNDING_BITS});
    for (GuardKind kind = 0; kind < GUARD_KINDS; kind++) {
        OrbitCell cell = state_cell(&tails->portions[kind], id);
        for (int slot = 0; slot < form->carried; slot++) {
            const int *variables = tails->code->guarded[kind].variables.slots[slot].of;
            WideComplex *const *tracks = sample->tracks.of;
            bool suits = kind == GUARDS_FULL ||
                         tracks[TRACK_ERROR][slot].exponent + LIGHT_ERROR_BITS < tracks[TRACK_TANGENT][slot].exponent;
            cell_set(cell, variables[TRACK_OFFSET], complex_narrowed(sample->values[slot]));
            for (int track = TRACK_ERROR; track < TRACKS; track++)
                cell_set(cell, variables[track], suits ? complex_narrowed(tracks[track][slot]) : (Complex){0, 0});
        }
    }
    for (int track = 0; !id && track < TRACKS; track++)
        tails->pixel[track] = complex_narrowed(sample->tracks.of[track][form->moving]);
    light->samples->x[id] = at.x, light->samples->y[id] = at.y;
    tails->memory->heads[id] = head;
    tails->memory->limits[GUARDS_LIGHT][id] = limit;
    return light->size < MIN(light->room, tails->portions[GUARDS_FULL].room);
}

static void take_start(const Portion *portion, int variable) {
    for (int part = 0; variable != NO_VARIABLE && part < 2; part++) {
        int index = portion->code->columns[2 * variable + part];
        if (index != NO_COLUMN)
            memcpy(column(portion->started, index), column(portion->state, index),
                   (size_t)portion->size * sizeof(double));
    }
}

static void start_all_with(const Portion *portion, int variable, Complex value) {
    for (int at = 0; at < portion->size; at++)
        cell_set((OrbitCell){portion->code, portion->started, at}, variable, value);
}

// The slots set out from what waits, and so do the first `shared` variables.
static double *run(const Tails *tails, GuardKind kind, int shared, bool heeds_tests) {
    const GuardedCode *guarded = &tails->code->guarded[kind];
    const Portion *portion = &tails->portions[kind];
    portion_start(portion);
    for (int variable = 0; variable < shared; variable++) take_start(portion, variable);
    for (int i = 0; i < tails->code->form->carried * TRACKS; i++)
        take_start(portion, guarded->variables.slots[i / TRACKS].of[i % TRACKS]);
    for (int track = 0; track < TRACKS; track++)
        start_all_with(portion, guarded->variables.pixel.of[track], tails->pixel[track]);
    start_all_with(portion, guarded->variables.heeds, (Complex){heeds_tests, 0});
    OrbitRun orbits = portion_run(portion);
    for (int i = 0; i < portion->size; i++) orbits.limit = MAX(orbits.limit, portion->limits[i]);
    orbits.counts = portion->samples->counts;
    orbits.seek_cycles &= kind == GUARDS_FULL; // light guards stop where orbits draw together
    portion->samples->work = 0;
    portion_iterate(portion, &orbits);
    return portion_find_fractions(portion);
}

// It goes on from before the step at which the light guards have stopped it.
static void pass_on(Tails *tails, int id) {
    const TailCode *code = tails->code;
    const Portion *light = &tails->portions[GUARDS_LIGHT];
    Portion *full = &tails->portions[GUARDS_FULL];
    int at = full->size++;
    int64_t steps = light->samples->counts[id] - 1;
    OrbitCell from = state_cell(light, id), to = state_cell(full, at);
    copy_shared(code, to, from);
    for (int slot = 0; slot < code->form->moving; slot++) {
        const int *variables = code->guarded[GUARDS_FULL].variables.slots[slot].of;
        Complex tangent = cell_get(from, code->guarded[GUARDS_LIGHT].variables.slots[slot].of[TRACK_TANGENT]);
        for (int track = TRACK_ERROR; track < TRACKS; track++)
            cell_set(to, variables[track],
                     steps ? complex_scaled(tangent, track == TRACK_ERROR ? -LIGHT_ERROR_BITS : 0)
                           : cell_get(state_cell(full, id), variables[track]));
    }
    full->samples->x[at] = light->samples->x[id], full->samples->y[at] = light->samples->y[id];
    tails->memory->limits[GUARDS_FULL][at] = light->limits[id] - steps;
    tails->memory->passed[at] = id;
}

static void take_back(const Tails *tails, int at, double fraction) {
    const Portion *light = &tails->portions[GUARDS_LIGHT], *full = &tails->portions[GUARDS_FULL];
    int id = tails->memory->passed[at];
    int64_t steps = full->samples->counts[at], *count = &light->samples->counts[id];
    *count = steps < 0 ? steps : fraction == DOUBTFUL_FRACTION ? COUNT_DOUBTFUL : *count - 1 + steps;
    column(light->ends, END_FRACTION)[id] = fraction;
    copy_shared(tails->code, state_cell(light, id), state_cell(full, at));
    copy_shared(tails->code, changed_cell(light, id), changed_cell(full, at));
}

void tails_run(Tails *tails, bool heeds_tests) {
    const Portion *light = &tails->portions[GUARDS_LIGHT];
    Portion *full = &tails->portions[GUARDS_FULL];
    const double *fractions = run(tails, GUARDS_LIGHT, 0, heeds_tests);
    full->size = 0;
    for (int id = 0; id < light->size && !task_cancelled(light->effort.task); id++)
        if (light->samples->counts[id] > 0 && fractions[id] == DOUBTFUL_FRACTION) pass_on(tails, id);
    if (!full->size) return;
    fractions = run(tails, GUARDS_FULL, tails->code->shared, true);
    for (int at = 0; at < full->size; at++) take_back(tails, at, fractions[at]);
    light->samples->work += full->samples->work;
    // A texture takes the same steps again, and must get past where the light guards have stopped.
    start_all_with(light, tails->code->guarded[GUARDS_LIGHT].variables.heeds, (Complex){0, 0});
}
