// The thread that computes the window's picture, coarse to fine. It always works toward the latest view, but finishes
// a first preview before it turns to a nearby one, so that steady motion still gets pictures and a long reference orbit
// outlives a turn of the wheel. Main thread only; nothing here waits for it but stream_destroy.
#pragma once

#include "app/work/updates.h"

typedef struct Stream Stream;

typedef enum { STREAM_WORKING, STREAM_DONE, STREAM_STOPPED } StreamState;

typedef struct {
    StreamState state; // STREAM_STOPPED by stream_stop, or by a failure
    const char *stage; // while it works
    double fraction;
    bool preparing;  // there are no pixels yet
    bool open_ended; // more may follow, so no time left can be told
} StreamProgress;

Stream *stream_create(const RenderOptions *options, Error *error);
void stream_destroy(Stream *stream);
Updates *stream_updates(Stream *stream);
// Call it on every turn of the event loop. A change of look alone starts nothing. The finest level is LEVEL_PIXELS
// unless memory is short.
void stream_want(Stream *stream, const Location *view, int finest_level, Position focus);
// Gives up until another view is wanted, or stream_resume is called.
void stream_stop(Stream *stream);
void stream_resume(Stream *stream);
// As the producer's.
void stream_let_gpu_help(Stream *stream, bool helps);
bool stream_gpu_can_help(const Stream *stream);
// Computes the view anew, on a new chart.
void stream_start_over(Stream *stream);
// Not done until its updates have been taken.
StreamProgress stream_progress(Stream *stream);
