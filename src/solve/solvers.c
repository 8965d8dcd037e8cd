#include "solve/solvers.h"

#include "solve/steps/steps.h"
#include "solve/typed/typed.h"

const Solver *solver_for(const Location *view) {
    return view->typed ? &typed_solver : &steps_solver;
}

Precision precision_for(Precision chosen, const Location *view, Channels channels) {
    return solver_precision(solver_for(view), chosen, view, channels);
}

bool engine_serves(Engine engine, const Location *view) {
    return !solver_for(view)->needs_doubles || (engine.device == DEVICE_CPU && engine.precision != PRECISION_FLOAT);
}

bool engine_is_right(Engine engine, const Location *view, Channels channels) {
    Precision chosen = engine.device == DEVICE_GPU ? PRECISION_AUTO : engine.precision;
    return precision_for(chosen, view, channels) >= solver_for(view)->precision_for(view, channels);
}
