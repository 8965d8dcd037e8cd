#include "solve/typed/deep/tail.h"

#include <stdlib.h>

#include "formula/fraction.h"
#include "view/typed_formula.h"

static bool compile(TailCode *tail, Recurrence *recurrence, int threads) {
    recurrence_add_fraction(recurrence);
    tail->heeds = recurrence_add_guards(recurrence, tail->form, tail->variables);
    return compiled_orbits_build(&tail->orbits, recurrence, threads);
}

bool tail_code_init(TailCode *tail, const DeepForm *form, const Location *view, int threads, Error *error) {
    *tail = (TailCode){form, .variables = calloc((size_t)form->carried, sizeof(TrackVariables))};
    Recurrence recurrence;
    bool ready = view_recurrence(view, &recurrence, error) &&
                 ((tail->variables && compile(tail, &recurrence, threads)) || FAIL_MEMORY(error));
    recurrence_clear(&recurrence);
    return ready;
}

void tail_code_clear(TailCode *tail) {
    compiled_orbits_clear(&tail->orbits);
    free(tail->variables);
}

static int column_of(const TailCode *tail, int variable, int part) {
    return variable == NO_VARIABLE ? NO_COLUMN : tail->orbits.code.columns[2 * variable + part];
}

// They wait in the columns of the state, since those of the start are yet to be filled.
void tail_take(const TailCode *tail, const Portion *portion, const SampleMemory *memory) {
    for (int slot = 0; slot < tail->form->carried; slot++) {
        if (slot < tail->form->moving)
            tracks_add_noise(tail->form, memory->tracks, slot,
                             (Wide){0.5, memory->values[slot].exponent - ROUNDING_BITS});
        for (int track = 0; track < TRACKS; track++) {
            Complex value =
                complex_narrowed(track == TRACK_OFFSET ? memory->values[slot] : memory->tracks.of[track][slot]);
            for (int part = 0; part < 2; part++) {
                int at = column_of(tail, tail->variables[slot].of[track], part);
                if (at != NO_COLUMN) column(portion->state, at)[portion->size] = part ? value.im : value.re;
            }
        }
    }
}

void tail_start(const TailCode *tail, const Portion *portion, bool heeds_tests) {
    portion_start(portion);
    for (int slot = 0; slot < tail->form->carried; slot++) {
        for (int i = 0; i < 2 * TRACKS; i++) {
            int at = column_of(tail, tail->variables[slot].of[i / 2], i % 2);
            if (at != NO_COLUMN)
                memcpy(column(portion->started, at), column(portion->state, at),
                       (size_t)portion->size * sizeof(double));
        }
    }
    for (int i = 0; i < portion->size; i++) column(portion->started, column_of(tail, tail->heeds, 0))[i] = heeds_tests;
}
