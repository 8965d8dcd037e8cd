// Computes fields with a fragment shader, in the calling thread's current context, which it has to itself.
#pragma once

#include "render/renderer.h"

typedef struct ShaderEngine ShaderEngine;

// If `exact`, no sample is called inside early. The engine's GL objects go with the context.
ShaderEngine *shader_engine_create(bool exact, Error *error);
void shader_engine_destroy(ShaderEngine *engine);
// As renderer_run, for a view whose limit is settled. The sink is called on this thread, as worker 0.
bool shader_engine_run(ShaderEngine *engine, const Location *view, FieldDetail detail, int64_t limit, const Pass *pass,
                       Task *task, Error *error);
