// Computes the levels of one view after another, with the shader or on the CPU, and queues them for the window.
// One thread at a time, with the shader's context current.
#pragma once

#include "app/work/updates.h"

typedef struct Producer Producer;

Producer *producer_create(const RenderOptions *options, Updates *updates, Error *error);
void producer_destroy(Producer *producer);
// From the next view on, the card shares the work at depth. Any thread may call these three.
void producer_let_gpu_help(Producer *producer, bool helps);
// Not a software renderer, nor with an engine that the user chose.
bool producer_gpu_can_help(const Producer *producer);
// True once, when the shaders are compiled that the last view had to do without. Beginning it again gives it the card.
bool producer_gpu_has_got_ready(Producer *producer);
// Settles the engine and a first limit, computes any reference orbit, and announces the view.
bool producer_begin(Producer *producer, const Location *view, Task *task, Error *error);
// Whether the automatic limit may rise yet; and if so, whether most of the picture is still to come out.
bool producer_is_deepening(const Producer *producer);
bool producer_is_mostly_undecided(const Producer *producer);
// Raises the limit and announces the view again. Filling the level that was filled last then goes on with its undecided
// samples.
bool producer_deepen(Producer *producer, Task *task, Error *error);
// The next view starts a new chart.
void producer_forget(Producer *producer);
// Computes what the level lacks, nearest the focus first.
bool producer_fill(Producer *producer, int level, Position focus, Task *task, Error *error);
// The finest level, from `least` to LEVEL_PIXELS, that should take no longer than this.
int producer_level_within(Producer *producer, int least, double seconds);
// The share of its time that the level being filled has had. Any thread may call this.
double producer_fraction(const Producer *producer);
