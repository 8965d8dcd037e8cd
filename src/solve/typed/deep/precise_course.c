#include "solve/typed/deep/precise_course.h"

#include "solve/typed/agreement.h"

// Of one node in one step, in plain steps of z^2 + c.
enum { PRECISE_NODE_WORK = 2000 };

static CourseResult find_count(const Location *view, Position at, const SampleCourse *course) {
    CountRange range = agreed_counts(view, course->limit, at, 0, course->task);
    bool ends = range.least == range.most && range.most != PROOF_INSIDE;
    return (CourseResult){ends ? COURSE_ENDED : COURSE_AT_LIMIT, .count = ends ? range.most : course->limit};
}

static CourseResult find_values(const DeepForm *form, const Location *view, Position at, const SampleMemory *memory,
                                const SampleCourse *course) {
    StepRecorder *recorder = course->recorder;
    PreciseOrbit orbit;
    int64_t count = 0;
    if (!precise_orbit_at(&orbit, &form->recurrence, view, at, 2 * agreement_bits(view)))
        return (CourseResult){.end = COURSE_IN_DOUBT};
    while (count < course->limit && !task_cancelled(course->task)) {
        precise_orbit_step(&orbit);
        if (++count > (recorder ? recorder->after : INT64_MAX))
            recorder->see(recorder, count, complex_narrowed(wide_complex_from_mpc(orbit.variables[VARIABLE_Z])));
    }
    for (int slot = 0; slot < form->carried; slot++)
        memory->values[slot] = wide_complex_from_mpc(orbit.variables[form->variables[slot]]);
    precise_orbit_clear(&orbit);
    return (CourseResult){COURSE_AT_LIMIT, .count = count};
}

CourseResult precise_course(const DeepForm *form, const Location *view, Position at, const SampleMemory *memory,
                            const SampleCourse *course) {
    CourseResult result =
        course->handover == HANDOVER_NEVER ? find_values(form, view, at, memory, course) : find_count(view, at, course);
    result.work = (uint64_t)result.count * (uint64_t)form->own[VARYING_NODES].count * PRECISE_NODE_WORK;
    return result;
}
