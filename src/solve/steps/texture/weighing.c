#include "solve/steps/texture/weighing.h"

#include "solve/texture_rule.h"

static double shift_to_window(const Location *view, AgeWindow window) {
    return log(log(window.radius) / log(view->escape_radius)) / log(formula_mean_power(&view->formula)) - 1;
}

static double largest_lead(const Formula *formula) {
    double largest = 0;
    for (int phase = 0; phase < formula->count; phase++) largest = MAX(largest, fabs(formula_lead(formula, phase)));
    return largest;
}

int64_t weighing_look_back(const Location *view) {
    enum { SPARE_STEPS = 2 };
    AgeWindow window = texture_window(&view->look.texture);
    double before_count = window.length + 2 * largest_lead(&view->formula) - MIN(shift_to_window(view, window), 0);
    return (int64_t)ceil(before_count) + SPARE_STEPS;
}

void weighing_begin(Weighing *weighing, const StepsRun *run, const Location *view, bool in_floats) {
    weighing->run = run;
    weighing->stepping = (EscapeRule){view->formula, .task = run->effort.task, .in_floats = in_floats};
    weighing->texture = texture_rule(&view->look.texture);
    weighing->shift = shift_to_window(view, weighing->texture.window);
    weighing->lead = largest_lead(&view->formula);
    weighing->segments.count = 0;
    memset(run->samples->values[CHANNEL_TEXTURE], 0, (size_t)run->samples->size * sizeof(double));
}

const Segments *weighing_run(Weighing *weighing, EscapeRule stepping) {
    const StepsRun *run = weighing->run;
    stepping.task = run->effort.task;
    SegmentRun segment_run = {run->kernels,       stepping,
                              &weighing->texture, weighing->texture.window.length + weighing->lead,
                              &weighing->spare,   &run->samples->work};
    return segments_run(&segment_run, &weighing->segments);
}

void weighing_flush(Weighing *weighing) {
    double *values = weighing->run->samples->values[CHANNEL_TEXTURE];
    const Segments *done = weighing_run(weighing, weighing->stepping);
    for (int i = 0; i < done->count; i++)
        values[done->ids[i]] = texture_join(&weighing->texture, values[done->ids[i]], done->values[i]);
    weighing->segments.count = 0;
}
