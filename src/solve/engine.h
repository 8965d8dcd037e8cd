// Where samples are computed, and in which arithmetic.
#pragma once

#include <stdbool.h>

// From the least precise to the most.
typedef enum { PRECISION_AUTO, PRECISION_FLOAT, PRECISION_DOUBLE, PRECISION_PERTURB } Precision;
// The GPU is the shaders, which live outside the library and pick their own arithmetic.
typedef enum { DEVICE_CPU, DEVICE_GPU } Device;

typedef struct {
    Precision precision;
    Device device;
} Engine;

enum { ENGINE_CHOICES = 5 };

// What the --engine option offers.
Engine engine_choice(int index);
// As the option spells it.
const char *engine_name(Engine engine);

static inline const char *precision_name(Precision precision) {
    return engine_name((Engine){precision, DEVICE_CPU});
}

static inline bool engine_is_auto(Engine engine) {
    return engine.precision == PRECISION_AUTO && engine.device == DEVICE_CPU;
}
