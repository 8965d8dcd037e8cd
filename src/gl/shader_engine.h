// The card that OpenGL's shaders make, in the calling thread's current context, which it has to itself.
#pragma once

#include "render/card/card.h"

// What the shaders have done, summed over the samples of every run.
typedef struct {
    int64_t samples[CARD_PRECISIONS];
    int64_t steps, leaps, fetches; // in perturbation: exact steps, BLAs, and texels read from the table
    int64_t sample_draws;          // in perturbation: the draws that a sample was still running in
    int64_t draws;
} ShaderWork;

// Its GL objects go with the context.
Card *shader_engine_create(Error *error);
void shader_engine_destroy(Card *card);
// Of the shaders for the scene that was loaded last, which need not be valid any more. A run compiles what it lacks.
bool shader_engine_is_compiled(const Card *card);
bool shader_engine_compile(Card *card, Error *error);
ShaderWork shader_engine_work(const Card *card);
bool shader_engine_has_doubles(const Card *card);
