#include "gl/compositor.h"

#include <stdlib.h>

#include <cglm/affine2d.h>
#include <cglm/mat3.h>

#include "base/order.h"
#include "gl/objects.h"

enum { FINE_SAMPLES_A_FRAME = 500000 };
enum { MOST_PICTURE_BLUR = 100 }; // in pixels; larger cells are only a wash, against which sharper parts show as boxes
static const double fade_seconds = 0.25;
static const double color_rest_seconds = 0.15; // the fine level is not painted again until colours hold this long

struct Compositor {
    Charts charts;
    Colors *colors;
    GLuint present, framebuffer, vertices;
    int64_t refused_bytes; // what the charts held when the GPU ran out, until compositor_take_shortage
    Location drawn;
    bool showed_charts; // in that frame, and not the veil alone
    double recolored_at;
    GLuint veil; // the last picture from before a jump, or 0
    int veil_width, veil_height;
    double veiled_at; // the last time that there was nothing else to show
};

typedef struct {
    double blur; // the lower, the better
    Chart *chart;
    int level;
    Placement placement;
} Part;

// The parts that show, the best first.
typedef struct {
    Part parts[MOST_CHARTS * LEVELS];
    int count;
    bool fills;
} DrawList;

Compositor *compositor_create(Error *error) {
    Compositor *compositor = calloc(1, sizeof *compositor);
    if (!compositor) return (void)FAIL_MEMORY(error), NULL;
    location_init(&compositor->drawn);
    glGenVertexArrays(1, &compositor->vertices);
    glGenFramebuffers(1, &compositor->framebuffer);
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &compositor->charts.budget.most_side);
    compositor->present = program_create("present", "", error);
    if (compositor->present) compositor->colors = colors_create(error);
    if (compositor->colors &&
        (gpu_take_fault() != GPU_REFUSED || FAIL(error, STATUS_FAILED, "the GPU is out of memory")))
        return compositor;
    compositor_destroy(compositor);
    return NULL;
}

void compositor_destroy(Compositor *compositor) {
    if (!compositor) return;
    charts_clear(&compositor->charts);
    colors_destroy(compositor->colors);
    location_clear(&compositor->drawn);
    free(compositor);
}

Charts *compositor_charts(Compositor *compositor) {
    return &compositor->charts;
}

int compositor_samples(const Compositor *compositor, const Location *view) {
    return budget_samples(&compositor->charts.budget, view);
}

bool compositor_knows(const Compositor *compositor, const Location *view) {
    Placement placement;
    for (int i = 0; i < compositor->charts.count; i++)
        if (chart_place(compositor->charts.list[i], view, &placement)) return true;
    return false;
}

static bool hides_coarser(const Part *part) {
    return part->level != LEVEL_FINE && layer_is_whole(&part->chart->layers[part->level]);
}

static void add_part(DrawList *list, Part *part, int age) {
    // Cells smaller than a pixel are no better than pixels. Among equals, newer and finer ones win.
    double cell = level_cell_pixels(part->level) * part->placement.magnification;
    int fineness = part->level < LEVEL_SURROUND ? part->level : LEVEL_SURROUND - 1 - part->level;
    part->blur = MAX(cell, 1) * (1 + 0.02 * age - 0.001 * fineness);
    list->parts[list->count++] = *part;
}

static void add_chart(DrawList *list, Chart *chart, int age, const Placement *placement) {
    Part part = {.chart = chart, .placement = *placement};
    for (part.level = LEVELS - 1; part.level >= LEVEL_BASE; part.level--) {
        if (!chart->layers[part.level].colors) continue;
        add_part(list, &part, age);
        if (part.level < LEVEL_SURROUND && hides_coarser(&part)) break;
    }
}

static void compose(const Compositor *compositor, const Location *view, DrawList *list) {
    *list = (DrawList){0};
    Placement placement;
    for (int age = 0; age < compositor->charts.count; age++)
        if (chart_place(compositor->charts.list[age], view, &placement))
            add_chart(list, compositor->charts.list[age], age, &placement);
    qsort(list->parts, list->count, sizeof list->parts[0], by_leading_double);
    for (int i = 0; i < list->count && !list->fills; i++) {
        const Part *part = &list->parts[i];
        list->fills = chart_level_fills(part->chart, part->level, &part->placement);
        if (list->fills) list->count = i + 1;
    }
}

bool compositor_fills(const Compositor *compositor, const Location *view) {
    DrawList list;
    compose(compositor, view, &list);
    return list.fills;
}

static bool is_whole(const DrawList *list) {
    return list->fills && list->parts[list->count - 1].blur <= MOST_PICTURE_BLUR;
}

bool compositor_has_whole(const Compositor *compositor, const Location *view) {
    DrawList list;
    compose(compositor, view, &list);
    return is_whole(&list);
}

static bool paint_part(Compositor *compositor, const Part *part, double now) {
    int64_t budget = INT64_MAX;
    if (part->level == LEVEL_FINE)
        budget = now < compositor->recolored_at + color_rest_seconds ? 0 : FINE_SAMPLES_A_FRAME;
    Chart *chart = part->chart;
    return layer_paint(&chart->layers[part->level], compositor->colors, chart->framing.limit, chart->slopes, budget);
}

static bool paint_parts(Compositor *compositor, const DrawList *list, double now) {
    glBindFramebuffer(GL_FRAMEBUFFER, compositor->framebuffer);
    bool finished = true;
    for (int i = 0; i < list->count; i++) finished &= paint_part(compositor, &list->parts[i], now);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 0, 0);
    return finished;
}

static void use_texture(GLuint program, GLuint texture, int width, int height, mat3 to_viewport) {
    glUniformMatrix3fv(glGetUniformLocation(program, "placement"), 1, GL_FALSE, to_viewport[0]);
    program_set_texture(program, "colors", 0, texture);
    program_set_pair(program, "per_texel", 1.0 / width, 1.0 / height);
}

static void draw_box(GLuint program, Box box) {
    glUniform4f(glGetUniformLocation(program, "bounds"), (float)box.x1, (float)box.y1, (float)box.x2, (float)box.y2);
    program_draw(program, box.x1, box.y1, box.x2, box.y2);
}

static void draw_part(GLuint program, Part *part) {
    Layer *layer = &part->chart->layers[part->level];
    int pixels = level_cell_pixels(part->level), x = layer->cells.x1, y = layer->cells.y1;
    Box frame = part->chart->framing.frame;
    mat3 matrix;
    glm_translate2d_to(part->placement.to_viewport, (vec2){x * pixels - frame.x1, y * pixels - frame.y1}, matrix);
    glm_scale2d_uni(matrix, (float)pixels);
    use_texture(program, layer->colors, layer->columns, layer->rows, matrix);
    program_set_pair(program, "start", x % layer->columns, y % layer->rows);
    const Region none = {0}, *hidden = part->level == LEVEL_PIXELS ? &part->chart->layers[LEVEL_FINE].painted : &none;
    Region shown = region_difference(&layer->painted, hidden);
    for (int i = 0; i < shown.count; i++) {
        Box box = shown.boxes[i];
        draw_box(program, (Box){box.x1 - x, box.y1 - y, box.x2 - x, box.y2 - y});
    }
    region_clear(&shown);
}

static void draw_parts(const Compositor *compositor, DrawList *list, const Location *view) {
    glViewport(0, 0, view->width, view->height);
    glUseProgram(compositor->present);
    program_set_float(compositor->present, "opacity", 1);
    if (!list->fills) {
        glClearColor(0.06F, 0.07F, 0.11F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    for (int i = list->count - 1; i >= 0; i--) draw_part(compositor->present, &list->parts[i]);
}

// It keeps its shape in a window of another.
static void draw_veil(const Compositor *compositor, const Location *view, double opacity) {
    int width = compositor->veil_width, height = compositor->veil_height;
    mat3 matrix = GLM_MAT3_IDENTITY_INIT;
    glm_scale2d(matrix, (vec2){2.0F * view->height / view->width / height, 2.0F / height});
    glm_translate2d(matrix, (vec2){-width / 2.0F, -height / 2.0F});
    use_texture(compositor->present, compositor->veil, width, height, matrix);
    program_set_pair(compositor->present, "start", 0, 0);
    program_set_float(compositor->present, "opacity", opacity);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_box(compositor->present, (Box){0, 0, width, height});
    glDisable(GL_BLEND);
}

// The last frame again, into a new texture on the bound framebuffer. 0 if it showed none of the charts.
static GLuint redraw_into_texture(Compositor *compositor) {
    DrawList list;
    compose(compositor, &compositor->drawn, &list);
    if (list.count == 0) return 0;
    GLuint texture = texture_create(GL_RGBA8, compositor->drawn.width, compositor->drawn.height);
    paint_parts(compositor, &list, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    draw_parts(compositor, &list, &compositor->drawn);
    return texture;
}

static void set_veil(Compositor *compositor, GLuint texture) {
    glDeleteTextures(1, &compositor->veil);
    compositor->veil = texture;
    compositor->veil_width = compositor->drawn.width;
    compositor->veil_height = compositor->drawn.height;
}

// Charts of other zooms and angles are lit as the view is, or their edges would show as steps of brightness.
static void update_colors(Compositor *compositor, const DrawList *list, const Mapping *mapping, double now) {
    const Location *view = &compositor->drawn;
    bool changed = colors_set(compositor->colors, view, mapping);
    for (int i = 0; changed && i < compositor->charts.count; i++) chart_forget_colors(compositor->charts.list[i]);
    bool sloped = channels_per_pixel(view_channels(view));
    for (const Part *part = list->parts; sloped && part < list->parts + list->count; part++)
        changed |= chart_set_slopes(part->chart, part->placement.slopes);
    if (changed) compositor->recolored_at = now;
}

static bool draw(Compositor *compositor, const Location *view, const Mapping *mapping, bool only_whole, double now) {
    glBindVertexArray(compositor->vertices);
    DrawList list;
    compose(compositor, view, &list);
    if (only_whole && !is_whole(&list)) list.count = 0;
    if (list.count == 0) {
        GLuint last = compositor->showed_charts ? redraw_into_texture(compositor) : 0;
        if (last) set_veil(compositor, last);
        compositor->veiled_at = now;
    }
    location_copy(&compositor->drawn, view);
    compositor->showed_charts = list.count > 0;
    update_colors(compositor, &list, mapping, now);
    bool painted = paint_parts(compositor, &list, now);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_parts(compositor, &list, view);
    double opacity = 1 - (now - compositor->veiled_at) / fade_seconds;
    if (opacity <= 0) set_veil(compositor, 0);
    if (compositor->veil) draw_veil(compositor, view, opacity);
    return painted && (!compositor->veil || list.count == 0);
}

// Which draw was missed, or which texture refused, is not known, so none is trusted. True if there was such a fault.
static bool forget_after_fault(Compositor *compositor) {
    GpuFault fault = gpu_take_fault();
    if (fault == GPU_WELL) return false;
    if (fault == GPU_REFUSED) {
        compositor->refused_bytes = MAX(compositor->charts.peak_bytes, 1);
        charts_clear(&compositor->charts);
    }
    for (int i = 0; i < compositor->charts.count; i++) chart_forget_colors(compositor->charts.list[i]);
    set_veil(compositor, 0);
    return true;
}

bool compositor_draw(Compositor *compositor, const Location *view, const Mapping *mapping, bool only_whole,
                     double now) {
    bool final = draw(compositor, view, mapping, only_whole, now);
    if (!forget_after_fault(compositor)) return final;
    draw(compositor, view, mapping, only_whole, now);
    return false;
}

Shortage compositor_take_shortage(Compositor *compositor) {
    int64_t refused = compositor->refused_bytes;
    compositor->refused_bytes = 0;
    if (!refused) return SHORTAGE_NONE;
    return budget_shrink(&compositor->charts.budget, refused) ? SHORTAGE_MET : SHORTAGE_HOPELESS;
}

const Location *compositor_view(const Compositor *compositor) {
    return &compositor->drawn;
}

bool compositor_read(Compositor *compositor, uint8_t *rgb) {
    const Chart *chart = compositor->charts.count ? compositor->charts.list[0] : NULL;
    if (!chart || !layer_is_whole(&chart->layers[chart->view.samples > 1 ? LEVEL_FINE : LEVEL_PIXELS])) return false;
    int width = compositor->drawn.width, height = compositor->drawn.height;
    glBindVertexArray(compositor->vertices);
    GLuint texture = redraw_into_texture(compositor);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    for (int row = 0; row < height; row++)
        glReadPixels(0, height - 1 - row, width, 1, GL_RGB, GL_UNSIGNED_BYTE, rgb + (size_t)row * width * 3);
    glDeleteTextures(1, &texture);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return !forget_after_fault(compositor);
}
