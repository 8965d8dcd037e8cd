// Views and whole fields, for tests of the renderer.
#pragma once

#include "bignum/precise.h"
#include "render/renderer.h"
#include "support/testing.h"

typedef struct {
    int width, height;
    int stride; // of the view's pixels, for each of its own
    int64_t *counts;
    float *planes[CHANNEL_KINDS]; // zeros in those that were not asked for
    RenderPlan plan;
} Field;

// Initialises the view.
void view_at(Location *view, const char *re, const char *im, const char *zoom, int width, int height, int64_t limit);
void view_make_julia(Location *view, const char *re, const char *im);

// Initialises the orbit, as that of the position before its first step.
void start_true_orbit(Precise *orbit, const Location *view, Position at, long bits);

// These fail the test if they cannot render. End the field with field_free.
Field field_from(Renderer *renderer, const Location *view, Channels channels);
Field field_sparsely(Renderer *renderer, const Location *view, int stride, Channels channels); // as verify_sparsely
Field field_of(const Location *view, RenderOptions options, Channels channels);
void field_free(Field *field);

// How many pixels differ in their counts.
int field_differences(const Field *a, const Field *b);
int field_inside(const Field *field);

// Zooms in by `decades`, each time toward a random one of the slower escaping points, which keeps to the edge.
void view_wander(Location *view, int decades, Random *random);
// The same toward points that are only a little slow, which keeps to thin filaments and low counts.
void view_follow_filament(Location *view, int decades, Random *random);
