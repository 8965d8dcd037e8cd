#include "solve/steps/texture/weighing.h"

#include "solve/texture_rule.h"

// From a smooth count to the step, not whole, at which the orbit reaches the window's radius.
static double shift_to_window(const Location *view, AgeWindow window) {
    return log(log(window.radius) / log(view->escape_radius)) / log(formula_mean_power(&view->formula)) - 1;
}

// Where the powers differ, a step's age may be off its count by so much.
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

// The C library's floor costs a call.
static int64_t rounded_down(double steps) {
    enum { MOST_STEPS = 2 * MOST_TEXTURE_STEPS };
    return (int64_t)(steps + MOST_STEPS) - MOST_STEPS;
}

void weighing_begin(Weighing *weighing, const StepsRun *run, const Location *view, bool in_floats) {
    Samples *samples = run->samples;
    weighing->run = run;
    weighing->stepping = (EscapeRule){view->formula, .task = run->effort.task, .in_floats = in_floats};
    weighing->texture = texture_rule(&view->look.texture);
    weighing->segments.count = 0;
    AgeWindow window = weighing->texture.window;
    double shift = shift_to_window(view, window), lead = largest_lead(&view->formula);
    for (int id = 0, size = samples->size; id < size; id++) {
        double beyond = samples->values[CHANNEL_FRACTION][id] + shift;
        int64_t count = samples->counts[id], back = rounded_down(beyond - window.length - lead);
        weighing->steps[id] = (WeighedSteps){count + back, count + rounded_down(beyond + lead), beyond - (double)back};
        samples->values[CHANNEL_TEXTURE][id] = 0;
    }
}

void weighing_run(Weighing *weighing, EscapeRule stepping) {
    const StepsRun *run = weighing->run;
    run->samples->work += segments_run(&weighing->segments, run->kernels, stepping, &weighing->texture);
}

void weighing_flush(Weighing *weighing) {
    Segments *segments = &weighing->segments;
    double *values = weighing->run->samples->values[CHANNEL_TEXTURE];
    weighing_run(weighing, weighing->stepping);
    for (const Segment *segment = segments->list; segment < segments->list + segments->count; segment++)
        values[segment->id] = texture_join(&weighing->texture, values[segment->id], segment->value);
    segments->count = 0;
}
