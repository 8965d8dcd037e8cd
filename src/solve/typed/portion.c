#include "solve/typed/portion.h"

#include "solve/final_z.h"
#include "solve/typed/paints.h"

bool compiled_orbits_build(CompiledOrbits *orbits, const Recurrence *recurrence, int threads) {
    OrbitCode *code = &orbits->code;
    Lowered lowered;
    compiled_orbits_clear(orbits);
    bool built = lowered_init(&lowered, recurrence) && orbit_code_init(code, &lowered);
    lowered_clear(&lowered);
    int queue = code->step.code.inputs + 1;
    return built && workspace_reserve(&orbits->space, threads, orbit_code_registers(code),
                                      code->fraction.inputs + END_COLUMNS + 2 * queue); // the second keeps the starts
}

void compiled_orbits_clear(CompiledOrbits *orbits) {
    orbit_code_clear(&orbits->code);
    workspace_clear(&orbits->space);
    *orbits = (CompiledOrbits){0};
}

Portion portion_of(const CompiledOrbits *orbits, const Scene *scene, const Kernels *kernels, Effort effort,
                   Samples *samples, int worker) {
    Portion portion = {scene,
                       kernels,
                       &orbits->code,
                       effort,
                       samples,
                       .room = orbits->space.samples,
                       .registers = workspace_registers(&orbits->space, worker),
                       .state = workspace_columns(&orbits->space, worker)};
    portion.ends = columns_from(portion.state, orbits->code.fraction.inputs);
    portion.queue = columns_from(portion.ends, END_COLUMNS);
    portion.started = columns_from(portion.queue, orbits->code.step.code.inputs + 1);
    return portion;
}

void portion_start(const Portion *portion) {
    plane_points(&portion->scene->map, portion->samples->x + portion->first, portion->samples->y + portion->first,
                 column(portion->queue, 0), column(portion->queue, 1), portion->size);
    portion->kernels->bytecode->evaluate(&portion->code->start, portion->queue, portion->started, portion->size,
                                         portion->registers);
}

OrbitRun portion_run(const Portion *portion) {
    for (int i = 0; i < portion->code->step.code.inputs; i++)
        memcpy(column(portion->state, i), column(portion->started, i), (size_t)portion->size * sizeof(double));
    return (OrbitRun){.step = &portion->code->step,
                      .seek_cycles = portion->effort.shortcuts && !portion_needs_limit(portion),
                      .task = portion->effort.task,
                      .state = portion->state,
                      .queue = portion->queue,
                      .size = portion->size,
                      .limits = portion->limits};
}

void portion_iterate(const Portion *portion, const OrbitRun *run) {
    portion->samples->work +=
        portion->kernels->bytecode->iterate(run, portion->registers) * (uint64_t)portion->code->step_cost;
}

bool portion_needs_limit(const Portion *portion) {
    return channels_have(portion->effort.channels, CHANNEL_PAINT) &&
           source_has(portion->scene->view->source, SOURCE_PAINT_INSIDE);
}

double *portion_find_fractions(const Portion *portion) {
    Columns fractions = columns_from(portion->ends, END_FRACTION);
    portion->kernels->bytecode->evaluate(&portion->code->fraction, portion->state, fractions, portion->size,
                                         portion->registers);
    return fractions.first;
}

void portion_find_channels(const Portion *portion) {
    Samples *samples = portion->samples;
    const int64_t *counts = samples->counts + portion->first;
    double *fractions = column(portion->ends, END_FRACTION);
    for (int i = 0; i < portion->size; i++)
        samples->values[CHANNEL_FRACTION][portion->first + i] = fractions[i] = counts[i] > 0 ? fractions[i] : 0;
    Columns changed = columns_from(portion->state, portion->code->step.code.inputs);
    for (int i = 0; channels_have(portion->effort.channels, CHANNEL_ANGLE) && i < portion->size; i++)
        samples->values[CHANNEL_ANGLE][portion->first + i] =
            final_angle(counts[i], (Complex){column(changed, 0)[i], column(changed, 1)[i]});
    if (channels_have(portion->effort.channels, CHANNEL_PAINT))
        paints_apply(portion->kernels, &portion->code->paints,
                     (Endings){portion->state, counts, portion->effort.limit, portion->size}, portion->registers,
                     samples->values[CHANNEL_PAINT] + portion->first);
}
