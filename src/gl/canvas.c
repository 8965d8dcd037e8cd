#include "gl/canvas.h"

#include <stdlib.h>

#include <cglm/affine2d.h>
#include <cglm/mat3.h>

#include "gl/objects.h"

enum { MOST_FINE_SAMPLES = 36000000, FINE_SAMPLES_A_FRAME = 1000000 };
static const double fade_seconds = 0.25;
static const double color_rest_seconds = 0.15; // the fine level is not painted again until colours hold this long

struct Canvas {
    Sheets sheets;
    Colors *colors;
    GLuint present, framebuffer, vertices;
    int most_side;
    Location drawn;
    double recolored_at;
    GLuint veil; // the last picture from before a jump, or 0
    int veil_width, veil_height;
    double veiled_at; // the last time that there was nothing else to show
};

typedef struct {
    Sheet *sheet;
    int level;
    Placement placement;
    double blur; // the lower, the better
} Part;

// The parts that show, the best first.
typedef struct {
    Part parts[MOST_SHEETS * LEVELS];
    int count;
    bool fills;
    Part backdrop; // a base level, whose edges are drawn out over whatever the parts leave bare
} Scene;

Canvas *canvas_create(Error *error) {
    Canvas *canvas = calloc(1, sizeof *canvas);
    if (!canvas) return (void)FAIL_MEMORY(error), NULL;
    location_init(&canvas->drawn);
    glGenVertexArrays(1, &canvas->vertices);
    glGenFramebuffers(1, &canvas->framebuffer);
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &canvas->most_side);
    canvas->present = program_create("present", "", error);
    if (canvas->present) canvas->colors = colors_create(error);
    if (canvas->colors) return canvas;
    canvas_destroy(canvas);
    return NULL;
}

void canvas_destroy(Canvas *canvas) {
    if (!canvas) return;
    sheets_clear(&canvas->sheets);
    colors_destroy(canvas->colors);
    location_clear(&canvas->drawn);
    free(canvas);
}

Sheets *canvas_sheets(Canvas *canvas) {
    return &canvas->sheets;
}

int canvas_samples(const Canvas *canvas, const Location *view) {
    int by_memory = (int)sqrt(MOST_FINE_SAMPLES / ((double)view->width * view->height));
    int by_side = canvas->most_side / (MAX(view->width, view->height) + 1);
    return CLAMP(MIN(by_memory, by_side), 1, MIN(view->samples, MOST_WINDOW_SAMPLES));
}

bool canvas_knows(const Canvas *canvas, const Location *view) {
    Placement placement;
    for (int i = 0; i < canvas->sheets.count; i++)
        if (sheet_place(canvas->sheets.list[i], view, &placement)) return true;
    return false;
}

static int sharper_first(const void *a, const void *b) {
    double first = ((const Part *)a)->blur, second = ((const Part *)b)->blur;
    return (first > second) - (first < second);
}

static bool hides_coarser(const Part *part) {
    return part->level != LEVEL_FINE && layer_is_whole(&part->sheet->layers[part->level]);
}

static void add_sheet(Scene *scene, Sheet *sheet, int age, const Placement *placement) {
    Part part = {sheet, LEVEL_BASE, *placement, 0};
    if (!scene->backdrop.sheet || placement->magnification > 2 * scene->backdrop.placement.magnification)
        scene->backdrop = part;
    for (part.level = LEVEL_FINE; part.level >= LEVEL_BASE; part.level--) {
        if (!sheet->layers[part.level].field) continue;
        // Cells smaller than a pixel are no better than pixels. Among equals, newer and finer ones win.
        double cell = level_cell_pixels(part.level) * placement->magnification;
        part.blur = MAX(cell, 1) * (1 + 0.01 * age - 0.001 * part.level);
        scene->parts[scene->count++] = part;
        if (hides_coarser(&part)) break;
    }
}

static void compose(const Canvas *canvas, const Location *view, Scene *scene) {
    *scene = (Scene){0};
    Placement placement;
    for (int age = 0; age < canvas->sheets.count; age++)
        if (sheet_place(canvas->sheets.list[age], view, &placement))
            add_sheet(scene, canvas->sheets.list[age], age, &placement);
    qsort(scene->parts, scene->count, sizeof scene->parts[0], sharper_first);
    for (int i = 0; i < scene->count && !scene->fills; i++) {
        scene->fills = scene->parts[i].placement.fills && hides_coarser(&scene->parts[i]);
        if (scene->fills) scene->count = i + 1;
    }
}

static bool paint_part(Canvas *canvas, const Part *part, double now) {
    int64_t budget = INT64_MAX;
    if (part->level == LEVEL_FINE) budget = now < canvas->recolored_at + color_rest_seconds ? 0 : FINE_SAMPLES_A_FRAME;
    return layer_paint(&part->sheet->layers[part->level], canvas->colors, part->sheet->framing.limit, budget);
}

static bool paint_scene(Canvas *canvas, const Scene *scene, double now) {
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
    bool finished = scene->count == 0 || scene->fills || paint_part(canvas, &scene->backdrop, now);
    for (int i = 0; i < scene->count; i++) finished &= paint_part(canvas, &scene->parts[i], now);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 0, 0);
    return finished;
}

static void use_texture(GLuint program, GLuint texture, int width, int height, mat3 to_viewport) {
    glUniformMatrix3fv(glGetUniformLocation(program, "placement"), 1, GL_FALSE, to_viewport[0]);
    program_set_texture(program, "colors", 0, texture);
    program_set_pair(program, "per_texel", 1.0 / width, 1.0 / height);
}

// The texels of `box`, drawn out by `margin` on every side.
static void draw_box(GLuint program, Box box, double margin) {
    glUniform4f(glGetUniformLocation(program, "bounds"), (float)box.x1, (float)box.y1, (float)box.x2, (float)box.y2);
    program_draw(program, box.x1 - margin, box.y1 - margin, box.x2 + margin, box.y2 + margin);
}

static void draw_part(GLuint program, Part *part, bool as_backdrop) {
    Layer *layer = &part->sheet->layers[part->level];
    int pixels = level_cell_pixels(part->level), x = layer->cells.x1, y = layer->cells.y1;
    Box frame = part->sheet->framing.frame;
    mat3 matrix;
    glm_translate2d_to(part->placement.to_viewport, (vec2){x * pixels - frame.x1, y * pixels - frame.y1}, matrix);
    glm_scale2d_uni(matrix, (float)pixels);
    use_texture(program, layer->colors, layer->columns, layer->rows, matrix);
    program_set_pair(program, "start", x % layer->columns, y % layer->rows);
    double margin = as_backdrop ? (layer->columns + layer->rows) * (1 + 2 / part->placement.magnification) : 0;
    int count = 0;
    for (const Box *box = pixman_region32_rectangles(&layer->painted, &count); count > 0; count--, box++)
        draw_box(program, (Box){box->x1 - x, box->y1 - y, box->x2 - x, box->y2 - y}, margin);
}

static void draw_scene(const Canvas *canvas, Scene *scene, const Location *view) {
    glViewport(0, 0, view->width, view->height);
    glUseProgram(canvas->present);
    program_set_float(canvas->present, "opacity", 1);
    if (!scene->fills) {
        glClearColor(0.06F, 0.07F, 0.11F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        if (scene->count > 0) draw_part(canvas->present, &scene->backdrop, true);
    }
    for (int i = scene->count - 1; i >= 0; i--) draw_part(canvas->present, &scene->parts[i], false);
}

// It keeps its shape in a window of another.
static void draw_veil(const Canvas *canvas, const Location *view, double opacity) {
    int width = canvas->veil_width, height = canvas->veil_height;
    mat3 matrix = GLM_MAT3_IDENTITY_INIT;
    glm_scale2d(matrix, (vec2){2.0F * view->height / view->width / height, 2.0F / height});
    glm_translate2d(matrix, (vec2){-width / 2.0F, -height / 2.0F});
    use_texture(canvas->present, canvas->veil, width, height, matrix);
    program_set_pair(canvas->present, "start", 0, 0);
    program_set_float(canvas->present, "opacity", opacity);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_box(canvas->present, (Box){0, 0, width, height}, (double)height * view->width / view->height);
    glDisable(GL_BLEND);
}

// The last frame again, into a new texture on the bound framebuffer. 0 if it showed none of the sheets.
static GLuint redraw_into_texture(Canvas *canvas) {
    Scene scene;
    compose(canvas, &canvas->drawn, &scene);
    if (scene.count == 0) return 0;
    GLuint texture = texture_create(GL_RGBA8, canvas->drawn.width, canvas->drawn.height);
    paint_scene(canvas, &scene, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    draw_scene(canvas, &scene, &canvas->drawn);
    return texture;
}

static void set_veil(Canvas *canvas, GLuint texture) {
    glDeleteTextures(1, &canvas->veil);
    canvas->veil = texture;
    canvas->veil_width = canvas->drawn.width;
    canvas->veil_height = canvas->drawn.height;
}

bool canvas_draw(Canvas *canvas, const Location *view, const Mapping *mapping, double now) {
    glBindVertexArray(canvas->vertices);
    Scene scene;
    compose(canvas, view, &scene);
    if (scene.count == 0) {
        GLuint last = redraw_into_texture(canvas);
        if (last) set_veil(canvas, last);
        canvas->veiled_at = now;
    }
    location_copy(&canvas->drawn, view);
    if (colors_set(canvas->colors, view, mapping)) {
        canvas->recolored_at = now;
        for (int i = 0; i < canvas->sheets.count; i++) sheet_forget_colors(canvas->sheets.list[i]);
    }
    bool painted = paint_scene(canvas, &scene, now);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_scene(canvas, &scene, view);
    double opacity = 1 - (now - canvas->veiled_at) / fade_seconds;
    if (opacity <= 0) set_veil(canvas, 0);
    if (canvas->veil) draw_veil(canvas, view, opacity);
    return painted && (!canvas->veil || scene.count == 0);
}

const Location *canvas_view(const Canvas *canvas) {
    return &canvas->drawn;
}

void canvas_read(Canvas *canvas, uint8_t *rgb) {
    int width = canvas->drawn.width, height = canvas->drawn.height;
    glBindVertexArray(canvas->vertices);
    GLuint texture = redraw_into_texture(canvas);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    for (int row = 0; row < height; row++)
        glReadPixels(0, height - 1 - row, width, 1, GL_RGB, GL_UNSIGNED_BYTE, rgb + (size_t)row * width * 3);
    glDeleteTextures(1, &texture);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}
