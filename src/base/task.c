#include "base/task.h"

void task_cancel(Task *task) {
    if (task) task->cancelled = true;
}

bool task_may_continue(const Task *task, Error *error) {
    return !task_cancelled(task) || FAIL(error, STATUS_CANCELLED, "interrupted");
}

void task_report(Task *task, const char *stage, double fraction) {
    if (!task) return;
    task->fraction = fraction;
    task->stage = stage;
}
