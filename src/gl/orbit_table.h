// A view's reference orbits in one texture, which shaders/table.glsl reads.
#pragma once

#include "gl/objects.h"
#include "gl/shader_layout.h"
#include "solve/steps/perturb.h"

// As the shader's Orbit.
typedef struct {
    int first_station, shortest, ending, settled_size;
} TableOrbit;

// A zeroed one is empty. Its texture goes with the context.
typedef struct {
    GLuint texture;
    TableOrbit orbits[MOST_FORMULA_STEPS + 1];
} OrbitTable;

// Fails if the orbits would take more than 256 MiB.
bool orbit_table_load(OrbitTable *table, const ShaderKind *kind, const SweepRule *rule, Error *error);
// Sets the program's uniforms for it.
void orbit_table_bind(const OrbitTable *table, int phases, GLuint program, int unit);
