// Short messages that show in the window for a while. A zeroed Notices is empty.
#pragma once

#include "base/error.h"

enum { MOST_NOTICES = 3 };

// The echo of a key is brief, and it and a summary give way to the next notice. A record and a complaint also go to the
// terminal.
typedef enum { NOTICE_ECHO, NOTICE_SUMMARY, NOTICE_NEWS, NOTICE_RECORD, NOTICE_COMPLAINT } NoticeKind;

typedef struct {
    NoticeKind kind;
    char text[sizeof(Error) + 128];
    double until;
} Notice;

typedef struct {
    Notice list[MOST_NOTICES]; // the oldest first
    int count;
    bool changed;
} Notices;

void notices_add(Notices *notices, NoticeKind kind, const char *format, ...) __attribute__((format(printf, 3, 4)));
// "`what`: the cause". Nothing is said of work that was cancelled.
void notices_complain(Notices *notices, const char *what, const Error *error);
void notices_clear(Notices *notices);
// Drops the expired. True if they look different from the last time.
bool notices_advance(Notices *notices, double now);
double notice_opacity(const Notice *notice, double now);
