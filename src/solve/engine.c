#include "solve/engine.h"

Engine engine_choice(int index) {
    static const Engine choices[ENGINE_CHOICES] = {{.precision = PRECISION_AUTO},
                                                   {.device = DEVICE_GPU},
                                                   {.precision = PRECISION_FLOAT},
                                                   {.precision = PRECISION_DOUBLE},
                                                   {.precision = PRECISION_PERTURB}};
    return choices[index];
}

const char *engine_name(Engine engine) {
    static const char *const names[] = {"auto", "float", "double", "perturb"};
    return engine.device == DEVICE_GPU ? "gpu" : names[engine.precision];
}
