#include "gl/shader_program.h"

#include <stdlib.h>

#include "kernel/reference_orbit.h"
#include "text/text_buffer.h"

typedef struct {
    const char *name;
    int value;
} Constant;

#define NAMED(constant) #constant, constant

static const Constant constants[] = {
    {NAMED(FOLD_ABS_X)},      {NAMED(FOLD_ABS_Y)},    {NAMED(FOLD_SWAP)},        {NAMED(FOLD_NEG_X)},
    {NAMED(FOLD_NEG_Y)},      {NAMED(PLANE_NUMBER)},  {NAMED(PLANE_PROGRESS)},   {NAMED(PLANE_WORK)},
    {NAMED(PLANE_WALK)},      {NAMED(PLANE_SIZES)},   {NAMED(PLANE_MARK)},       {NAMED(FRESH)},
    {NAMED(RUNNING)},         {NAMED(ESCAPED)},       {NAMED(TRAPPED)},          {NAMED(AT_LIMIT)},
    {NAMED(DOUBTFUL)},        {NAMED(FLOATS)},        {NAMED(DOUBLES)},          {NAMED(PAIRS)},
    {NAMED(LOW_BITS)},        {NAMED(ZERO_EXPONENT)}, {NAMED(TABLE_WIDTH_BITS)}, {NAMED(NO_BLA)},
    {NAMED(LEG_OFFSET_SIZE)}, {NAMED(LEG_DC_SIZE)},   {NAMED(BLA_TEXELS)},       {NAMED(SERIES_ORDER)},
    {NAMED(NO_SERIES)},
};

static void define(TextBuffer *text, const Constant *list, int count) {
    for (int i = 0; i < count; i++) text_append(text, "#define %s %d\n", list[i].name, list[i].value);
}

static void define_kind(TextBuffer *text, const ShaderKind *kind, Arithmetic arithmetic) {
    const Formula *formula = &kind->formula;
    Constant numbers[] = {{"ARITHMETIC", arithmetic},
                          {"PLANES", plane_count(kind)},
                          {"WAYPOINTS", kind->waypoints},
                          {"PHASES", formula->count},
                          {"HIGHEST_POWER", formula_highest_power(formula)},
                          {"FOLDS", (int)formula_folds(formula)},
                          {"POINT_TEXELS", point_texels(formula)},
                          {"SERIES", may_have_series(formula)}};
    define(text, numbers, COUNT_OF(numbers));
    text_append(text,
                "const bool CLASSIC = bool(%d), JULIA = bool(%d), ON_AXIS = bool(%d);\nconst ivec3 STEPS[] = ivec3[](",
                formula_is_classic(formula), kind->julia, kind->on_axis);
    for (const FormulaStep *step = formula->steps; step < formula->steps + formula->count; step++)
        text_append(text, "%sivec3(%d, %d, %d)", step == formula->steps ? "" : ", ", step->before, step->power,
                    step->after);
    text_append(text, ");\n");
}

static GLuint compile(const ShaderKind *kind, Arithmetic arithmetic, Error *error) {
    TextBuffer text = {0};
    if (arithmetic == DOUBLES) text_append(&text, "#extension GL_ARB_gpu_shader_fp64 : require\n");
    define(&text, constants, COUNT_OF(constants));
    define_kind(&text, kind, arithmetic);
    text_append(&text, "%s%s", shader_source("complex"), shader_source("state"));
    if (kind->perturbed) text_append(&text, "%s%s", shader_source("offset"), shader_source("table"));
    char *definitions = text_finish(&text);
    if (!definitions) return (void)FAIL_MEMORY(error), 0;
    GLuint program = program_create(kind->perturbed ? "perturb" : "iterate", definitions, error);
    free(definitions);
    return program;
}

static bool same_kind(const ShaderKind *a, const ShaderKind *b) {
    return a->julia == b->julia && a->perturbed == b->perturbed && a->on_axis == b->on_axis &&
           a->waypoints == b->waypoints && formula_equal(&a->formula, &b->formula);
}

GLuint shader_program_kept(const ShaderPrograms *programs, const ShaderKind *kind, Arithmetic arithmetic) {
    for (int i = 0; i < KEPT_PROGRAMS; i++)
        if (programs->kept[i].program && programs->kept[i].arithmetic == arithmetic &&
            same_kind(&programs->kept[i].kind, kind))
            return programs->kept[i].program;
    return 0;
}

GLuint shader_program_for(ShaderPrograms *programs, const ShaderKind *kind, Arithmetic arithmetic, Error *error) {
    GLuint kept = shader_program_kept(programs, kind, arithmetic);
    if (kept) return kept;
    int slot = programs->next;
    programs->next = (slot + 1) % KEPT_PROGRAMS;
    glDeleteProgram(programs->kept[slot].program);
    programs->kept[slot].kind = *kind;
    programs->kept[slot].arithmetic = arithmetic;
    return programs->kept[slot].program = compile(kind, arithmetic, error);
}
