#include "gl/layer.h"

#include "gl/objects.h"

// The part of a box that lies in one piece in a texture.
typedef struct {
    int x, y, width, height; // in the texture
    int skip_x, skip_y;      // from the box's corner
} Piece;

static int wrap_box(Box box, int columns, int rows, Piece pieces[4]) {
    int count = 0;
    for (int y = box.y1, height; y < box.y2; y += height) {
        int row = y - divide_down(y, rows) * rows;
        height = MIN(box.y2 - y, rows - row);
        for (int x = box.x1, width; x < box.x2; x += width) {
            int column = x - divide_down(x, columns) * columns;
            width = MIN(box.x2 - x, columns - column);
            pieces[count++] = (Piece){column, row, width, height, x - box.x1, y - box.y1};
        }
    }
    return count;
}

void layer_open(Layer *layer, Box cells, int samples, FieldDetail detail) {
    int columns = cells.x2 - cells.x1 + 1, rows = cells.y2 - cells.y1 + 1;
    *layer = (Layer){
        .field = texture_create(detail == FIELD_SLOPES ? GL_RGBA32F : GL_RG32F, columns * samples, rows * samples),
        .colors = texture_create(GL_RGBA8, columns, rows),
        .columns = columns,
        .rows = rows,
        .samples = samples,
        .cells = cells};
    pixman_region32_init(&layer->known);
    pixman_region32_init(&layer->painted);
}

void layer_close(Layer *layer) {
    if (!layer->field) return;
    glDeleteTextures(1, &layer->field);
    glDeleteTextures(1, &layer->colors);
    pixman_region32_fini(&layer->known);
    pixman_region32_fini(&layer->painted);
    *layer = (Layer){0};
}

void layer_move(Layer *layer, Box cells) {
    layer->cells = cells;
    region_clip(&layer->known, box_times(cells, layer->samples));
    region_clip(&layer->painted, cells);
}

void layer_store(Layer *layer, Box samples, FieldDetail detail, const float *texels) {
    Piece pieces[4];
    int count = wrap_box(samples, layer->columns * layer->samples, layer->rows * layer->samples, pieces);
    int width = samples.x2 - samples.x1;
    glBindTexture(GL_TEXTURE_2D, layer->field);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, width);
    for (const Piece *piece = pieces; piece < pieces + count; piece++)
        glTexSubImage2D(GL_TEXTURE_2D, 0, piece->x, piece->y, piece->width, piece->height,
                        detail == FIELD_SLOPES ? GL_RGBA : GL_RG, GL_FLOAT,
                        texels + (piece->skip_y * width + piece->skip_x) * texel_size(detail));
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    region_add_box(&layer->known, samples);
    region_remove_box(&layer->painted, box_over(samples, layer->samples));
}

bool layer_is_whole(Layer *layer) {
    Box samples = box_times(layer->cells, layer->samples);
    return layer->field && pixman_region32_contains_rectangle(&layer->known, &samples) == PIXMAN_REGION_IN;
}

// The cells that are not painted, and have all their samples.
static void init_due(Layer *layer, Region *due) {
    Region missing;
    region_init_rest(due, layer->cells, &layer->painted);
    region_init_rest(&missing, box_times(layer->cells, layer->samples), &layer->known);
    int count = 0;
    for (const Box *box = pixman_region32_rectangles(&missing, &count); count > 0; count--, box++)
        region_remove_box(due, box_over(*box, layer->samples));
    pixman_region32_fini(&missing);
}

static void paint_box(Layer *layer, GLuint program, Box box) {
    Piece pieces[4];
    int count = wrap_box(box, layer->columns, layer->rows, pieces);
    for (const Piece *piece = pieces; piece < pieces + count; piece++) {
        glViewport(piece->x, piece->y, piece->width, piece->height);
        program_draw(program, -1, -1, 1, 1);
    }
    region_add_box(&layer->painted, box);
}

bool layer_paint(Layer *layer, Colors *colors, int64_t limit, int64_t budget) {
    Region due;
    init_due(layer, &due);
    int count = 0;
    const Box *box = pixman_region32_rectangles(&due, &count);
    bool finished = count == 0;
    if (count > 0 && budget > 0) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, layer->colors, 0);
        GLuint program = colors_use(colors, layer->field, layer->samples, limit);
        for (; count > 0 && budget > 0; count--, box++) {
            int64_t row_cost = (int64_t)(box->x2 - box->x1) * layer->samples * layer->samples;
            int rows = (int)MIN(box->y2 - box->y1, budget / row_cost + 1);
            paint_box(layer, program, (Box){box->x1, box->y1, box->x2, box->y1 + rows});
            budget -= rows * row_cost;
            finished = count == 1 && rows == box->y2 - box->y1;
        }
    }
    pixman_region32_fini(&due);
    return finished;
}
