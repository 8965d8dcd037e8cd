#include "gl/shader_engine.h"

#include <stdlib.h>

#include "base/clock.h"
#include "gl/driver.h"
#include "gl/orbit_table.h"
#include "gl/shader_program.h"

// Samples lie in squares of 8 by 8 texels, so that those that follow each other are shaded together.
enum { SQUARE = 8, WIDTH = 256, HEIGHT = CARD_SAMPLES / WIDTH };
// MOST_TURNS keeps a draw under the 65,535 that llvmpipe allows, even if its lanes take theirs one after another.
enum { FIRST_TURNS = 128, FIRST_PLAIN_TURNS = 64, MOST_TURNS = 3072 };
enum { PACK_AT_SHARE = 3, FEWEST_PACKED = 256 };
static const double draw_seconds = 0.004; // the window's own drawing may have to queue behind one draw

typedef struct {
    Card card;
    bool has_doubles;
    CardScene scene;
    ShaderKind kind;
    ShaderPrograms programs;
    OrbitTable table;
    GLuint running, query, points;
    GLuint textures[2][MOST_PLANES], framebuffers[2]; // one side is read while the other is written
    int plane_count;                                  // that there are textures for
    ShaderWork work;
    int ids[CARD_SAMPLES]; // of the samples that are being run
    Texel point_texels[CARD_SAMPLES], texels[MOST_PLANES][CARD_SAMPLES];
} ShaderEngine;

// Samples that are drawn together.
typedef struct {
    ShaderEngine *engine;
    GLuint program;
    Effort effort;
    CardSample *samples;
    int size, plane_count;
    int side; // that holds their state
    int turns;
} Run;

static int texel_of(int index) {
    int square = index / (SQUARE * SQUARE), squares_across = WIDTH / SQUARE;
    int x = (index & 3) | (index >> 2 & 4), y = (index >> 2 & 3) | (index >> 3 & 4);
    return (square / squares_across * SQUARE + y) * WIDTH + square % squares_across * SQUARE + x;
}

static int rows_for(int size) {
    return DIVIDE_UP(size, WIDTH * SQUARE) * SQUARE;
}

static void upload(GLuint texture, const Texel *texels, int size) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, WIDTH, rows_for(size), GL_RGBA_INTEGER, GL_UNSIGNED_INT, texels);
}

// Sends the points, and the planes from `first` up to `end`. Texels that no sample has count as ended.
static void send(const Run *run, int first, int end) {
    ShaderEngine *engine = run->engine;
    for (int i = run->size; i < rows_for(run->size) * WIDTH; i++)
        engine->texels[PLANE_PROGRESS][texel_of(i)].ints[3] = DOUBTFUL;
    upload(engine->points, engine->point_texels, run->size);
    for (int plane = first; plane < end; plane++)
        upload(engine->textures[run->side][plane], engine->texels[plane], run->size);
    glViewport(0, 0, MIN(DIVIDE_UP(run->size, SQUARE * SQUARE) * SQUARE, WIDTH), rows_for(run->size));
}

static void receive(const Run *run, int planes) {
    glBindFramebuffer(GL_FRAMEBUFFER, run->engine->framebuffers[run->side]);
    for (int plane = 0; plane < planes; plane++) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + plane);
        glReadPixels(0, 0, WIDTH, rows_for(run->size), GL_RGBA_INTEGER, GL_UNSIGNED_INT, run->engine->texels[plane]);
    }
}

// The point itself for plain iteration, and else its offset from the reference.
static Texel point_texel(const CardScene *scene, Position position) {
    const PlaneMap *map = &scene->scene->map;
    Position offset =
        scene->perturbation ? perturb_offset(scene->perturbation, map, position) : plane_offset(map, position);
    if (scene->perturbation) return texel_pair(offset.x, offset.y);
    double unit = power_of_two(map->unit_exponent);
    return texel_pair(map->centre[0] + offset.x * unit, map->centre[1] + offset.y * unit);
}

static void admit(Run *run, int count) {
    ShaderEngine *engine = run->engine;
    for (int id = 0; id < count; id++) {
        if (run->samples[id].count != COUNT_DOUBTFUL) continue;
        int at = texel_of(run->size);
        engine->ids[run->size++] = id;
        engine->point_texels[at] = point_texel(&engine->scene, run->samples[id].at);
        engine->texels[PLANE_PROGRESS][at] = (Texel){.ints = {[3] = FRESH}};
    }
}

// A z too large for the smooth count is replaced by one as large as it was a step before.
static void report_escape(const ShaderEngine *engine, CardSample *sample, const float *pair, int exponent) {
    enum { LARGEST_EXPONENT = 400 };
    const Formula *formula = &engine->kind.formula;
    sample->x = (double)pair[0] + pair[2];
    sample->y = (double)pair[1] + pair[3];
    sample->age = engine->kind.perturbed && exponent <= LARGEST_EXPONENT ? 0 : -1;
    if (exponent > LARGEST_EXPONENT) {
        int power = formula->steps[phase_at(formula, sample->count - 1)].power;
        sample->x = exp2((exponent + log2(hypot(sample->x, sample->y))) / power);
        sample->y = exponent = 0;
    }
    sample->x *= power_of_two(exponent);
    sample->y *= power_of_two(exponent);
}

static CardWaypoint waypoint_of(const Run *run, int at, int64_t count) {
    const Texel *later = &run->engine->texels[run->plane_count - 1][at];
    bool serves = count - later->ints[3] >= run->engine->scene.look_back;
    const Texel *way = serves ? later : &run->engine->texels[run->plane_count - 2][at];
    return (CardWaypoint){way->reals[0], way->reals[1], way->ints[2], way->ints[3]};
}

static void report(const Run *run, CardSample *sample, int at) {
    ShaderEngine *engine = run->engine;
    const int32_t *progress = engine->texels[PLANE_PROGRESS][at].ints, *work = engine->texels[PLANE_WORK][at].ints;
    int64_t count = (int64_t)progress[0] * (1 << LOW_BITS) + progress[1];
    if (progress[3] == TRAPPED) sample->count = COUNT_TRAPPED;
    if (progress[3] == AT_LIMIT) sample->count = COUNT_AT_LIMIT;
    if (progress[3] == ESCAPED && count > 0) {
        sample->count = count <= run->effort.limit ? count : COUNT_AT_LIMIT;
        report_escape(engine, sample, engine->texels[PLANE_NUMBER][at].reals, progress[2]);
        if (engine->kind.waypoints) sample->waypoint = waypoint_of(run, at, count);
    }
    if (!engine->kind.perturbed) return;
    engine->work.steps += (uint32_t)work[0];
    engine->work.leaps += (uint32_t)work[1];
    engine->work.fetches += (uint32_t)work[2];
    engine->work.sample_draws += (uint32_t)work[3];
}

// Reports the samples that have ended, and packs the others together, so that no lane idles for long.
static void sort_out(Run *run, bool any_running) {
    ShaderEngine *engine = run->engine;
    receive(run, any_running || engine->kind.waypoints ? run->plane_count : MIN(run->plane_count, PLANE_WORK + 1));
    int kept = 0;
    for (int i = 0; i < run->size; i++) {
        int from = texel_of(i), to = texel_of(kept);
        if (!any_running || engine->texels[PLANE_PROGRESS][from].ints[3] != RUNNING) {
            report(run, &run->samples[engine->ids[i]], from);
            continue;
        }
        engine->ids[kept++] = engine->ids[i];
        engine->point_texels[to] = engine->point_texels[from];
        for (int plane = 0; plane < run->plane_count; plane++) engine->texels[plane][to] = engine->texels[plane][from];
    }
    run->size = kept;
    if (kept) send(run, 0, run->plane_count);
}

static void bind_table(const Run *run) {
    orbit_table_bind(&run->engine->table, run->engine->kind.formula.count, run->program, MOST_PLANES + 2);
}

static void describe(const Run *run) {
    const ShaderEngine *engine = run->engine;
    const Scene *scene = engine->scene.scene;
    GLuint program = run->program;
    double radius = scene->view->escape_radius;
    glUseProgram(program);
    glUniform2i(glGetUniformLocation(program, "limit"), count_high(run->effort.limit), count_low(run->effort.limit));
    program_set_int(program, "shortcuts", run->effort.shortcuts);
    program_set_int(program, "look_back", (int)engine->scene.look_back);
    if (!engine->kind.perturbed) {
        const Point *c = &scene->view->julia_c;
        program_set_pair(program, "julia_c", mpfr_get_d(c->re, MPFR_RNDN), mpfr_get_d(c->im, MPFR_RNDN));
        program_set_float(program, "radius_squared", radius * radius);
        return;
    }
    Wide pixel = view_shortest_step(scene->view);
    program_set_int(program, "unit_exponent", (int)scene->map.unit_exponent);
    program_set_float(program, "pixel", pixel.mantissa * power_of_two(pixel.exponent - scene->map.unit_exponent));
    program_set_int(program, "dc_size", (int)engine->scene.perturbation->rule.dc_size);
    program_set_float(program, "near_circle", MIN(0.99 * radius, 1e30));
    bind_table(run);
}

// Unit 0 is left for uploads.
static void draw_turns(Run *run) {
    ShaderEngine *engine = run->engine;
    GLenum attachments[MOST_PLANES];
    glUseProgram(run->program);
    for (int plane = 0; plane < run->plane_count; plane++) {
        char name[] = "planes[0]";
        name[7] = (char)('0' + plane);
        program_set_texture(run->program, name, 1 + plane, engine->textures[run->side][plane]);
        attachments[plane] = GL_COLOR_ATTACHMENT0 + plane;
    }
    program_set_texture(run->program, "points", MOST_PLANES + 1, engine->points);
    program_set_int(run->program, "turns", run->turns);
    run->side = !run->side;
    glBindFramebuffer(GL_FRAMEBUFFER, engine->framebuffers[run->side]);
    glDrawBuffers(run->plane_count, attachments);
    program_draw(run->program, -1, -1, 1, 1);
    engine->work.draws++;
}

// Waits for the last draw.
static int count_running(const Run *run) {
    const ShaderEngine *engine = run->engine;
    glBindFramebuffer(GL_FRAMEBUFFER, engine->framebuffers[!run->side]);
    glDrawBuffer(GL_NONE);
    glUseProgram(engine->running);
    program_set_texture(engine->running, "progress", 1 + PLANE_PROGRESS, engine->textures[run->side][PLANE_PROGRESS]);
    program_set_int(engine->running, "running", RUNNING);
    glBeginQuery(GL_SAMPLES_PASSED, engine->query);
    program_draw(engine->running, -1, -1, 1, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    GLuint running = 0;
    glGetQueryObjectuiv(engine->query, GL_QUERY_RESULT, &running);
    return (int)running;
}

static bool driver_is_well(Error *error) {
    GLenum fault = glGetError();
    if (fault == GL_OUT_OF_MEMORY) return FAIL(error, STATUS_FAILED, "the GPU is out of memory");
    return fault == GL_NO_ERROR || FAIL(error, STATUS_FAILED, "the GPU's driver reports the OpenGL error %#x", fault);
}

// Samples only ever drop out, so the last draw's time is a safe guide to the next one's length.
static bool follow(Run *run, Error *error) {
    while (run->size) {
        double start = clock_seconds();
        draw_turns(run);
        int running = count_running(run);
        double growth = CLAMP(draw_seconds / (clock_seconds() - start), 1, 8);
        run->turns = (int)MIN(run->turns * growth, MOST_TURNS);
        if (!driver_is_well(error) || !task_may_continue(run->effort.task, error)) return false;
        if (!running || (run->size > FEWEST_PACKED && running <= run->size / PACK_AT_SHARE)) sort_out(run, running > 0);
    }
    return true;
}

static Arithmetic arithmetic_for(const ShaderEngine *engine, CardPrecision precision) {
    return precision == CARD_FLOATS ? FLOATS : engine->has_doubles ? DOUBLES : PAIRS;
}

static Run empty_run(ShaderEngine *engine) {
    return (Run){engine, .plane_count = plane_count(&engine->kind),
                 .turns = engine->kind.perturbed ? FIRST_TURNS : FIRST_PLAIN_TURNS};
}

static bool run_samples(Card *card, CardPrecision precision, Effort effort, CardSample *samples, int count,
                        Error *error) {
    ShaderEngine *engine = (ShaderEngine *)card;
    Run run = empty_run(engine);
    run.effort = effort;
    run.samples = samples;
    admit(&run, count);
    if (!run.size) return true;
    run.program = shader_program_for(&engine->programs, &engine->kind, arithmetic_for(engine, precision), error);
    if (!run.program) return false;
    engine->work.samples[precision] += run.size;
    describe(&run);
    send(&run, PLANE_PROGRESS, PLANE_PROGRESS + 1);
    return follow(&run, error);
}

bool shader_engine_is_compiled(const Card *card) {
    const ShaderEngine *engine = (const ShaderEngine *)card;
    for (CardPrecision precision = CARD_FLOATS; precision <= engine->scene.highest; precision++)
        if (!shader_program_kept(&engine->programs, &engine->kind, arithmetic_for(engine, precision))) return false;
    return true;
}

// Drivers leave much of their compiling to the first draw, so each program draws one sample that has ended already.
bool shader_engine_compile(Card *card, Error *error) {
    ShaderEngine *engine = (ShaderEngine *)card;
    for (CardPrecision precision = CARD_FLOATS; precision <= engine->scene.highest; precision++) {
        Run run = empty_run(engine);
        run.program = shader_program_for(&engine->programs, &engine->kind, arithmetic_for(engine, precision), error);
        if (!run.program) return false;
        run.size = 1;
        engine->texels[PLANE_PROGRESS][0].ints[3] = DOUBTFUL;
        glUseProgram(run.program);
        if (engine->kind.perturbed) bind_table(&run);
        send(&run, PLANE_PROGRESS, PLANE_PROGRESS + 1);
        draw_turns(&run);
        count_running(&run);
    }
    return driver_is_well(error);
}

static void add_planes(ShaderEngine *engine, int count) {
    for (; engine->plane_count < count; engine->plane_count++) {
        for (int side = 0, plane = engine->plane_count; side < 2; side++) {
            GLuint texture = engine->textures[side][plane] = texture_create(GL_RGBA32UI, WIDTH, HEIGHT);
            glBindFramebuffer(GL_FRAMEBUFFER, engine->framebuffers[side]);
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + plane, GL_TEXTURE_2D, texture, 0);
        }
    }
}

static bool load_scene(Card *card, const CardScene *scene, bool new_orbits, Error *error) {
    ShaderEngine *engine = (ShaderEngine *)card;
    const Location *view = scene->scene->view;
    bool perturbed = scene->perturbation != NULL;
    const SweepRule *rule = perturbed ? &scene->perturbation->rule : NULL;
    engine->scene = *scene;
    engine->kind =
        (ShaderKind){view->formula, view->julia, perturbed,
                     perturbed && (rule->first_orbit->on_axis || rule->critical->on_axis), scene->look_back > 0};
    add_planes(engine, plane_count(&engine->kind));
    return (!new_orbits || orbit_table_load(&engine->table, &engine->kind, rule, error)) && driver_is_well(error);
}

Card *shader_engine_create(Error *error) {
    GLuint running = program_create("running", "", error), vertices = 0;
    if (!running) return NULL;
    ShaderEngine *engine = calloc(1, sizeof *engine);
    if (!engine) return (void)FAIL_MEMORY(error), NULL;
    engine->card = (Card){driver_is_software(), load_scene, run_samples};
    engine->has_doubles = driver_has_doubles();
    engine->running = running;
    engine->points = texture_create(GL_RGBA32UI, WIDTH, HEIGHT);
    glGenVertexArrays(1, &vertices);
    glBindVertexArray(vertices);
    glGenQueries(1, &engine->query);
    glGenFramebuffers(2, engine->framebuffers);
    return &engine->card;
}

void shader_engine_destroy(Card *card) {
    free(card);
}

ShaderWork shader_engine_work(const Card *card) {
    return ((const ShaderEngine *)card)->work;
}

bool shader_engine_has_doubles(const Card *card) {
    return ((const ShaderEngine *)card)->has_doubles;
}
