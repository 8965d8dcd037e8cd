// What the thread that computes the window's picture tells the window, in order.
#pragma once

#include <pthread.h>

#include "gl/level.h"
#include "render/renderer.h"

// After the shader has failed the CPU goes on.
typedef enum { UPDATE_VIEW, UPDATE_TILE, UPDATE_FAILURE, UPDATE_SHADER_FAILURE } UpdateKind;

// The tiles that follow are of this view.
typedef struct {
    Location view;
    Framing framing;
    Engine engine;
    LimitState limit_state;
    bool deepens;     // it is the last view again, with the search for its limit further on
    bool helped;      // by the GPU
    const char *hint; // as typed_hint
    Survey survey;
} ViewUpdate;

typedef struct {
    int level;
    Box samples;
    float texels[]; // as tile_pack makes them
} TileUpdate;

typedef struct Update {
    struct Update *next;
    UpdateKind kind;
    union {
        void *body;
        ViewUpdate *view;
        TileUpdate *tile;
        Error *failure;
    };
} Update;

// Any thread may use the queue.
typedef struct {
    pthread_mutex_t lock;
    Update *first, *last;
} Updates;

// With an uninitialised body of `size` bytes. NULL without memory.
Update *update_create(UpdateKind kind, size_t size);
void update_destroy(Update *update);

void updates_init(Updates *updates);
void updates_clear(Updates *updates);
// Takes the update over, and wakes the event loop.
void updates_push(Updates *updates, Update *update);
void updates_push_error(Updates *updates, UpdateKind kind, const Error *error);
// The oldest, for the caller to destroy, or NULL.
Update *updates_pop(Updates *updates);
bool updates_waiting(Updates *updates);
