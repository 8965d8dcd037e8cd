#include "solve/solvers.h"

#include "solve/steps/steps.h"

const Solver *solver_for(const Location *view) {
    (void)view;
    return &steps_solver;
}

Precision precision_for(Precision chosen, const Location *view, Channels channels) {
    return chosen == PRECISION_AUTO ? solver_for(view)->precision_for(view, channels) : chosen;
}

bool engine_is_right(Engine engine, const Location *view, Channels channels) {
    return engine.device == DEVICE_GPU || engine.precision == PRECISION_AUTO ||
           engine.precision >= precision_for(PRECISION_AUTO, view, channels);
}
