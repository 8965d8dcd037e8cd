// Tells a card that is wrong from one that differs from the CPU only as any two right engines do.
#pragma once

#include "render/scatter.h"

// Compares the SURVEY_SAMPLES of the CPU with the card's, less those that it doubts. The error says how many differ.
bool card_agrees(const Scene *scene, Effort effort, const Workers *workers, const Sample *expected,
                 const Sample *answers, Error *error);
