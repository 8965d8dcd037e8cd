#include "app/notices.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "base/common.h"

static const double fade_seconds = 0.3;

static void drop(Notices *notices, int index) {
    notices->count--;
    memmove(&notices->list[index], &notices->list[index + 1], (notices->count - index) * sizeof(Notice));
    notices->changed = true;
}

void notices_add(Notices *notices, NoticeKind kind, const char *format, ...) {
    static const double seconds[] = {
        [NOTICE_ECHO] = 1.8, [NOTICE_SUMMARY] = 5, [NOTICE_NEWS] = 5, [NOTICE_RECORD] = 5, [NOTICE_COMPLAINT] = 8};
    Notice notice = {.kind = kind, .until = clock_seconds() + seconds[kind]};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.text, sizeof notice.text, format, arguments);
    va_end(arguments);
    if (kind == NOTICE_RECORD) printf("%s\n", notice.text), fflush(stdout);
    if (kind == NOTICE_COMPLAINT) fprintf(stderr, "mandelscope: %s\n", notice.text);

    for (int i = notices->count - 1; i >= 0; i--)
        if (notices->list[i].kind <= NOTICE_SUMMARY || strcmp(notices->list[i].text, notice.text) == 0)
            drop(notices, i);
    if (notices->count == MOST_NOTICES) drop(notices, 0);
    notices->list[notices->count++] = notice;
    notices->changed = true;
}

void notices_complain(Notices *notices, const char *what, const Error *error) {
    if (error->status != STATUS_CANCELLED) notices_add(notices, NOTICE_COMPLAINT, "%s: %s", what, error->message);
}

void notices_clear(Notices *notices) {
    *notices = (Notices){.changed = true};
}

bool notices_advance(Notices *notices, double now) {
    bool fading = false;
    for (int i = notices->count - 1; i >= 0; i--) {
        fading |= notice_opacity(&notices->list[i], now) < 1;
        if (now >= notices->list[i].until) drop(notices, i);
    }
    bool changed = notices->changed;
    notices->changed = false;
    return changed || fading;
}

double notice_opacity(const Notice *notice, double now) {
    return CLAMP((notice->until - now) / fade_seconds, 0, 1);
}
