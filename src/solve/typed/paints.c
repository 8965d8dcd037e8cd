#include "solve/typed/paints.h"

#include "solve/final_z.h"
#include "solve/typed/assembler.h"
#include "solve/typed/orbit_code.h"
#include "view/typed_formula.h"

enum { Z_RE, Z_IM, PIXEL_RE, PIXEL_IM, FIRST_END_COLUMN };

void paints_apply(const Kernels *kernels, const Bytecode *code, Endings endings, double *registers, double *paints) {
    Columns ends = columns_from(endings.known, code->inputs - END_PAINT);
    const int64_t *counts = endings.counts;
    for (int i = 0; i < endings.size; i++)
        column(ends, END_COUNT)[i] = (double)(counts[i] > 0 ? counts[i] : endings.limit);
    kernels->bytecode->evaluate(code, endings.known, columns_from(ends, END_PAINT), endings.size, registers);
    for (int i = 0; i < endings.size; i++) paints[i] = column(ends, counts[i] > 0 ? END_PAINT : END_PAINT_INSIDE)[i];
}

static bool assemble_paints(Bytecode *code, const Recurrence *recurrence) {
    Lowered lowered;
    bool assembled = lowered_init(&lowered, recurrence);
    if (assembled) {
        const Value inputs[] = {lowered.slots[0].after, lowered.slots[1].after, lowered.pixel.re,
                                lowered.pixel.im,       lowered.given_count,    lowered.given_fraction};
        assembled = bytecode_assemble(code, &lowered.listing, (ValueList){inputs, COUNT_OF(inputs)},
                                      (ValueList){lowered.paints, COUNT_OF(lowered.paints)});
    }
    lowered_clear(&lowered);
    return assembled;
}

bool built_in_paints_prepare(BuiltInPaints *paints, Scene *scene, int threads, Error *error) {
    const Location *view = scene->view;
    built_in_paints_clear(paints);
    if (!source_paints(view->source)) return true;
    scene->plan.mirror = false;
    if (source_has(view->source, SOURCE_PAINT_INSIDE)) scene->plan.fills = 0;
    Recurrence recurrence;
    bool prepared =
        view_recurrence(view, &recurrence, error) &&
        ((assemble_paints(&paints->code, &recurrence) &&
          workspace_reserve(&paints->space, threads, paints->code.registers, FIRST_END_COLUMN + END_COLUMNS)) ||
         FAIL_MEMORY(error));
    recurrence_clear(&recurrence);
    return prepared;
}

void built_in_paints_clear(BuiltInPaints *paints) {
    bytecode_clear(&paints->code);
    workspace_clear(&paints->space);
    *paints = (BuiltInPaints){0};
}

void built_in_paints_apply(const BuiltInPaints *paints, const Kernels *kernels, const Scene *scene, int64_t limit,
                           const Batch *batch, Samples *samples, int worker) {
    Columns known = workspace_columns(&paints->space, worker);
    plane_points(&scene->map, samples->x, samples->y, column(known, PIXEL_RE), column(known, PIXEL_IM), batch->size);
    for (int i = 0; i < batch->size; i++) {
        Complex z = final_z(&scene->view->formula, batch, i);
        column(known, Z_RE)[i] = z.re;
        column(known, Z_IM)[i] = z.im;
        column(known, FIRST_END_COLUMN + END_FRACTION)[i] = samples->values[CHANNEL_FRACTION][i];
    }
    paints_apply(kernels, &paints->code, (Endings){known, samples->counts, limit, batch->size},
                 workspace_registers(&paints->space, worker), samples->values[CHANNEL_PAINT]);
}
