#include "gl/shader_engine.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/order.h"
#include "gl/objects.h"

// A pass is drawn block by block. MOST_STEPS keeps a draw under the 65,535 loop turns that llvmpipe allows.
enum { BLOCK_SIDE = 256, FIRST_STEPS = 64, MOST_STEPS = 4096, TILE_AREA = TILE_SIDE * TILE_SIDE };
enum { ORBITS, DERIVATIVES, PLANES };
static const double draw_seconds = 0.004; // the window's own drawing may have to queue behind one draw

struct ShaderEngine {
    bool exact;
    Formula formula;
    GLuint iterate[2]; // without slopes and with, each made when first needed
    GLuint running, query;
    GLuint textures[2][PLANES], framebuffers[2]; // one side is read while the other is written
    int64_t *draw_starts;                        // the steps taken before each draw of the block
    int draw_capacity;
    float texels[PLANES][TILE_AREA][4];
    int64_t counts[TILE_AREA];
    float fractions[TILE_AREA], slopes_x[TILE_AREA], slopes_y[TILE_AREA];
};

typedef struct {
    ShaderEngine *engine;
    const Location *view;
    FieldDetail detail;
    int64_t limit;
    const Pass *pass;
    double step;
    GLuint program;
} Job;

typedef struct {
    double distance; // from the focus
    int64_t x, y;
    int width, height;
} Block;

ShaderEngine *shader_engine_create(bool exact, Error *error) {
    GLuint running = program_create("running", "", error), vertices = 0;
    if (!running) return NULL;
    ShaderEngine *engine = calloc(1, sizeof *engine);
    if (!engine) return (void)FAIL_MEMORY(error), NULL;
    engine->exact = exact;
    engine->running = running;
    glGenVertexArrays(1, &vertices);
    glBindVertexArray(vertices);
    glGenQueries(1, &engine->query);
    glGenFramebuffers(2, engine->framebuffers);
    for (int side = 0; side < 2; side++) {
        glBindFramebuffer(GL_FRAMEBUFFER, engine->framebuffers[side]);
        for (int plane = 0; plane < PLANES; plane++) {
            GLuint texture = engine->textures[side][plane] = texture_create(GL_RGBA32F, BLOCK_SIDE, BLOCK_SIDE);
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + plane, GL_TEXTURE_2D, texture, 0);
        }
    }
    return engine;
}

void shader_engine_destroy(ShaderEngine *engine) {
    if (engine) free(engine->draw_starts);
    free(engine);
}

static void define_formula(char *text, const Formula *formula, bool slopes) {
    text +=
        sprintf(text,
                "#define SLOPES %d\n#define CLASSIC %d\nconst int FOLD_ABS_X = %d, FOLD_ABS_Y = %d, FOLD_SWAP = %d, "
                "FOLD_NEG_X = %d, FOLD_NEG_Y = %d, PHASES = %d, HIGHEST_POWER = %d;\nconst float MEAN_POWER = %.9f;\n"
                "const ivec3 STEPS[] = ivec3[](",
                slopes, formula_is_classic(formula), FOLD_ABS_X, FOLD_ABS_Y, FOLD_SWAP, FOLD_NEG_X, FOLD_NEG_Y,
                formula->count, formula_highest_power(formula), formula_mean_power(formula));
    for (const FormulaStep *step = formula->steps; step < formula->steps + formula->count; step++)
        text += sprintf(text, "ivec3(%d, %d, %d),", step->before, step->power, step->after);
    text += sprintf(text, "ivec3(0));\nconst float LEADS[] = float[](");
    for (int phase = 0; phase < formula->count; phase++) text += sprintf(text, "%.9f,", formula_lead(formula, phase));
    sprintf(text, "0.0);\n");
}

static GLuint program_for(ShaderEngine *engine, Formula formula, bool slopes, Error *error) {
    if (!engine->formula.count || !formula_equal(&engine->formula, &formula)) {
        for (int i = 0; i < COUNT_OF(engine->iterate); i++) glDeleteProgram(engine->iterate[i]);
        engine->iterate[0] = engine->iterate[1] = 0;
        engine->formula = formula;
    }
    GLuint *program = &engine->iterate[slopes];
    if (*program) return *program;
    char definitions[1024];
    define_formula(definitions, &engine->formula, slopes);
    return *program = program_create("iterate", definitions, error);
}

static Position sample_position(const Job *job, double x, double y) {
    return (Position){job->pass->origin.x + (x + 0.5) * job->step, job->pass->origin.y + (y + 0.5) * job->step};
}

static void describe_block(const Job *job, const Block *block) {
    const Location *view = job->view;
    GLuint program = job->program;
    WideComplex offset = view_offset(view, sample_position(job, block->x, block->y));
    double re = mpfr_get_d(view->centre.re, MPFR_RNDN) + wide_to_double(wide_re(offset));
    double im = mpfr_get_d(view->centre.im, MPFR_RNDN) + wide_to_double(wide_im(offset));
    double pixel = wide_to_double(view_pixel_size(view));
    Axes axes = view_axes(view);
    glUseProgram(program);
    program_set_pair(program, "corner", re, im);
    program_set_pair(program, "corner_rest", re - (float)re, im - (float)im);
    program_set_pair(program, "right", axes.right_re * pixel, axes.right_im * pixel);
    program_set_pair(program, "down", -axes.up_re * pixel, -axes.up_im * pixel);
    program_set_float(program, "spacing", job->step);
    program_set_int(program, "julia", view->julia);
    program_set_pair(program, "julia_c", mpfr_get_d(view->julia_c.re, MPFR_RNDN),
                     mpfr_get_d(view->julia_c.im, MPFR_RNDN));
    program_set_int(program, "shortcuts", !job->engine->exact);
    program_set_float(program, "log_radius", log(view->escape_radius));
    program_set_float(program, "radius_squared", MIN(view->escape_radius * view->escape_radius, 1e30));
}

// Leaves the result on side `draw % 2`, waits for it, and tells whether any sample still runs.
static bool draw_steps(const Job *job, int draw, int steps) {
    static const GLenum planes[] = {GL_COLOR_ATTACHMENT0 + ORBITS, GL_COLOR_ATTACHMENT0 + DERIVATIVES};
    const ShaderEngine *engine = job->engine;
    int side = draw % 2;
    glBindFramebuffer(GL_FRAMEBUFFER, engine->framebuffers[side]);
    glDrawBuffers(job->detail == FIELD_SLOPES ? PLANES : 1, planes);
    glUseProgram(job->program);
    program_set_texture(job->program, "orbits", ORBITS, engine->textures[!side][ORBITS]);
    program_set_texture(job->program, "derivatives", DERIVATIVES, engine->textures[!side][DERIVATIVES]);
    program_set_int(job->program, "draw", draw);
    program_set_int(job->program, "steps", steps);
    program_set_int(job->program, "first_phase", phase_at(&engine->formula, engine->draw_starts[draw]));
    program_draw(job->program, -1, -1, 1, 1);

    glBindFramebuffer(GL_FRAMEBUFFER, engine->framebuffers[!side]);
    glDrawBuffer(GL_NONE);
    glUseProgram(engine->running);
    program_set_texture(engine->running, "orbits", ORBITS, engine->textures[side][ORBITS]);
    glBeginQuery(GL_SAMPLES_PASSED, engine->query);
    program_draw(engine->running, -1, -1, 1, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    GLuint running = 0;
    glGetQueryObjectuiv(engine->query, GL_QUERY_RESULT, &running);
    return running > 0;
}

static bool note_draw(ShaderEngine *engine, int draw, int64_t start, Error *error) {
    if (draw == engine->draw_capacity) {
        int capacity = 2 * draw + 64;
        int64_t *starts = realloc(engine->draw_starts, capacity * sizeof *starts);
        if (!starts) return FAIL_MEMORY(error);
        engine->draw_starts = starts;
        engine->draw_capacity = capacity;
    }
    engine->draw_starts[draw] = start;
    return true;
}

// Samples only ever drop out of a block, so the last draw's time is a safe guide to the next one's length.
static bool iterate_block(const Job *job, const Block *block, Task *task, Error *error) {
    describe_block(job, block);
    glViewport(0, 0, block->width, block->height);
    int64_t done = 0;
    for (int draw = 0, steps = FIRST_STEPS;; draw++) {
        if (!task_may_continue(task, error) || !note_draw(job->engine, draw, done, error)) return false;
        steps = (int)MIN(steps, job->limit - done);
        double start = clock_seconds();
        bool running = draw_steps(job, draw, steps);
        done += steps;
        if (!running || done == job->limit) {
            glBindFramebuffer(GL_FRAMEBUFFER, job->engine->framebuffers[draw % 2]);
            return true;
        }
        double growth = CLAMP(draw_seconds / (clock_seconds() - start), 1, 8);
        steps = (int)MIN(steps * growth, MOST_STEPS);
    }
}

static void unpack(const Job *job, int area) {
    ShaderEngine *engine = job->engine;
    for (int i = 0; i < area; i++) {
        const float *orbit = engine->texels[ORBITS][i], *slope = engine->texels[DERIVATIVES][i];
        bool escaped = orbit[3] != 0 && orbit[1] > 0;
        int64_t count = escaped ? engine->draw_starts[(int)orbit[2]] + (int64_t)orbit[1] : 0;
        escaped = escaped && count <= job->limit;
        engine->counts[i] = escaped ? count : COUNT_INSIDE;
        engine->fractions[i] = escaped ? orbit[0] : 0;
        engine->slopes_x[i] = escaped ? slope[0] : 0;
        engine->slopes_y[i] = escaped ? slope[1] : 0;
    }
}

static void deliver_tile(const Job *job, const Block *block, int x, int y) {
    ShaderEngine *engine = job->engine;
    bool slopes = job->detail == FIELD_SLOPES;
    FieldTile tile = {.x = block->x + x,
                      .y = block->y + y,
                      .width = MIN(TILE_SIDE, block->width - x),
                      .height = MIN(TILE_SIDE, block->height - y),
                      .counts = engine->counts,
                      .fractions = job->detail >= FIELD_SMOOTH ? engine->fractions : NULL,
                      .slopes_x = slopes ? engine->slopes_x : NULL,
                      .slopes_y = slopes ? engine->slopes_y : NULL};
    for (int plane = 0; plane < (slopes ? PLANES : 1); plane++) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + plane);
        glReadPixels(x, y, tile.width, tile.height, GL_RGBA, GL_FLOAT, engine->texels[plane]);
    }
    unpack(job, tile.width * tile.height);
    job->pass->sink(job->pass->context, &tile, 0);
}

static Block *list_blocks(const Job *job, int64_t *count) {
    const Pass *pass = job->pass;
    int64_t columns = DIVIDE_UP(pass->width, BLOCK_SIDE);
    *count = columns * DIVIDE_UP(pass->height, BLOCK_SIDE);
    Block *blocks = calloc(*count + 1, sizeof *blocks);
    for (int64_t i = 0; blocks && i < *count; i++) {
        int64_t x = i % columns * BLOCK_SIDE, y = i / columns * BLOCK_SIDE;
        Block *block = &blocks[i];
        *block = (Block){(double)i, pass->x + x, pass->y + y, MIN(BLOCK_SIDE, pass->width - x),
                         MIN(BLOCK_SIDE, pass->height - y)};
        Position middle = sample_position(job, block->x + block->width / 2.0, block->y + block->height / 2.0);
        if (pass->focus) block->distance = hypot(middle.x - pass->focus->x, middle.y - pass->focus->y);
    }
    if (blocks) qsort(blocks, *count, sizeof *blocks, by_leading_double);
    return blocks;
}

static bool is_sound(Error *error) {
    GLenum fault = glGetError();
    return fault == GL_NO_ERROR || FAIL(error, STATUS_FAILED, "the shader engine failed with OpenGL error %#x", fault);
}

bool shader_engine_run(ShaderEngine *engine, const Location *view, FieldDetail detail, int64_t limit, const Pass *pass,
                       Task *task, Error *error) {
    GLuint program = program_for(engine, view->formula, detail == FIELD_SLOPES, error);
    if (!program) return false;
    Job job = {engine, view, detail, limit, pass, pass->step > 0 ? pass->step : 1, program};
    int64_t count = 0, done = 0;
    Block *blocks = list_blocks(&job, &count);
    if (!blocks) return FAIL_MEMORY(error);
    for (; done < count && iterate_block(&job, &blocks[done], task, error) && is_sound(error); done++) {
        for (int y = 0; y < blocks[done].height; y += TILE_SIDE)
            for (int x = 0; x < blocks[done].width; x += TILE_SIDE) deliver_tile(&job, &blocks[done], x, y);
        task_report(task, "pixels", (double)(done + 1) / (double)count);
    }
    free(blocks);
    return done == count && is_sound(error);
}
