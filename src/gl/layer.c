#include "gl/layer.h"

#include <stdlib.h>

#include "gl/objects.h"

enum { LEAST_STRIP_ROWS = 24 };

// The part of a box that lies in one piece in a strip, in units of which `scale` make a cell's side.
typedef struct {
    int strip;
    int x, y, width, height; // in the textures, as if the strips were one
    int from_x, from_y;      // in the box's own coordinates
} Piece;

// Start with a zeroed piece. False after the last.
static bool next_piece(const Layer *layer, Box box, int scale, Piece *piece) {
    int columns = layer->columns * scale, rows = layer->rows * scale, strip_rows = layer->strip_rows * scale;
    int x = piece->width ? piece->from_x + piece->width : box.x1, y = piece->width ? piece->from_y : box.y1;
    if (x == box.x2) x = box.x1, y += piece->height;
    if (y == box.y2) return false;
    int column = x - divide_down(x, columns) * columns, row = y - divide_down(y, rows) * rows;
    int height = MIN(MIN(box.y2 - y, rows - row), strip_rows - row % strip_rows);
    *piece = (Piece){row / strip_rows, column, row, MIN(box.x2 - x, columns - column), height, x, y};
    return true;
}

// With no textures yet.
static Layer plan_layer(Box cells, int samples, Channels channels) {
    int columns = cells.x2 - cells.x1 + 1, rows = cells.y2 - cells.y1 + 1;
    int strip_rows = MAX(DIVIDE_UP(rows, MOST_STRIPS), LEAST_STRIP_ROWS);
    int64_t texels = (int64_t)columns * DIVIDE_UP(rows, strip_rows) * strip_rows * samples * samples;
    return (Layer){.channels = channels,
                   .columns = columns,
                   .rows = rows,
                   .strip_rows = strip_rows,
                   .samples = samples,
                   .bytes = 4 * (texels * TEXEL_FLOATS * page_count(channels) + (int64_t)columns * rows),
                   .cells = cells};
}

int64_t layer_bytes(Box cells, int samples, Channels channels) {
    return plan_layer(cells, samples, channels).bytes;
}

void layer_open(Layer *layer, Box cells, int samples, Channels channels) {
    *layer = plan_layer(cells, samples, channels);
    layer->colors = texture_create(GL_RGBA8, layer->columns, layer->rows);
}

void layer_close(Layer *layer) {
    if (!layer->colors) return;
    glDeleteTextures(MOST_STRIPS, layer->strips);
    glDeleteTextures(1, &layer->colors);
    region_clear(&layer->known);
    region_clear(&layer->painted);
    *layer = (Layer){0};
}

void layer_move(Layer *layer, Box cells) {
    layer->cells = cells;
    region_clip(&layer->known, box_times(cells, layer->samples));
    region_clip(&layer->painted, cells);
}

// Where a page begins in each strip. Negative if the layer lacks it.
static int page_row(const Layer *layer, int page) {
    return page_index(layer->channels, page) * layer->strip_rows * layer->samples;
}

static void store_page(Layer *layer, Box samples, int page, const float *texels) {
    int width = samples.x2 - samples.x1, strip_rows = layer->strip_rows * layer->samples;
    for (Piece piece = {0}; next_piece(layer, samples, layer->samples, &piece);) {
        GLuint *strip = &layer->strips[piece.strip];
        if (!*strip)
            *strip =
                texture_create(GL_RG32F, layer->columns * layer->samples, strip_rows * page_count(layer->channels));
        int skipped = (piece.from_y - samples.y1) * width + piece.from_x - samples.x1;
        glBindTexture(GL_TEXTURE_2D, *strip);
        glTexSubImage2D(GL_TEXTURE_2D, 0, piece.x, page_row(layer, page) + piece.y % strip_rows, piece.width,
                        piece.height, GL_RG, GL_FLOAT, texels + skipped * TEXEL_FLOATS);
    }
}

void layer_store(Layer *layer, Box samples, Channels channels, const float *texels) {
    int width = samples.x2 - samples.x1, page_floats = TEXEL_FLOATS * width * (samples.y2 - samples.y1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, width);
    for (int page = 0; page < FIELD_PAGES; page++) {
        int index = page_index(channels, page);
        if (index >= 0) store_page(layer, samples, page, texels + index * page_floats);
    }
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    region_add_box(&layer->known, samples);
    region_remove_box(&layer->painted, box_over(samples, layer->samples));
}

bool layer_is_whole(const Layer *layer) {
    return layer->colors && region_holds(&layer->known, box_times(layer->cells, layer->samples));
}

// The cells that are not painted, and have all their samples.
static Region due_cells(const Layer *layer) {
    Region due = region_rest(layer->cells, &layer->painted);
    Region missing = region_rest(box_times(layer->cells, layer->samples), &layer->known);
    for (int i = 0; i < missing.count; i++) region_remove_box(&due, box_over(missing.boxes[i], layer->samples));
    if (missing.failed) region_clear(&due);
    region_clear(&missing);
    return due;
}

static void set_page_rows(const Layer *layer, GLuint program) {
    GLint rows[FIELD_PAGES];
    for (int page = 0; page < FIELD_PAGES; page++) rows[page] = page_row(layer, page);
    glUniform1iv(glGetUniformLocation(program, "page_rows"), FIELD_PAGES, rows);
}

static void paint_box(Layer *layer, GLuint program, Box box) {
    for (Piece piece = {0}; next_piece(layer, box, 1, &piece);) {
        program_set_texture(program, "field", 0, layer->strips[piece.strip]);
        program_set_int(program, "first_row", piece.strip * layer->strip_rows);
        glViewport(piece.x, piece.y, piece.width, piece.height);
        program_draw(program, -1, -1, 1, 1);
    }
    region_add_box(&layer->painted, box);
}

bool layer_paint(Layer *layer, Colors *colors, int64_t limit, SlopeMatrix slopes, int64_t budget) {
    Region due = due_cells(layer);
    int count = due.count;
    const Box *box = due.boxes;
    bool finished = count == 0;
    if (count > 0 && budget > 0) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, layer->colors, 0);
        GLuint program = colors_use(colors, layer->samples, limit, slopes);
        set_page_rows(layer, program);
        for (; count > 0 && budget > 0; count--, box++) {
            int64_t row_cost = (int64_t)(box->x2 - box->x1) * layer->samples * layer->samples;
            int rows = (int)MIN(box->y2 - box->y1, budget / row_cost + 1);
            paint_box(layer, program, (Box){box->x1, box->y1, box->x2, box->y1 + rows});
            budget -= rows * row_cost;
            finished = count == 1 && rows == box->y2 - box->y1;
        }
    }
    region_clear(&due);
    return finished;
}

bool layer_read(const Layer *layer, Box samples, int64_t limit, int64_t *counts) {
    int width = samples.x2 - samples.x1, area = width * (samples.y2 - samples.y1);
    float(*texels)[TEXEL_FLOATS] = calloc(area, sizeof *texels);
    if (!texels) return false;
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glPixelStorei(GL_PACK_ROW_LENGTH, width);
    for (Piece piece = {0}; next_piece(layer, samples, layer->samples, &piece);) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, layer->strips[piece.strip], 0);
        glReadPixels(piece.x, piece.y % (layer->strip_rows * layer->samples), piece.width, piece.height, GL_RG,
                     GL_FLOAT, texels[(piece.from_y - samples.y1) * width + piece.from_x - samples.x1]);
    }
    glPixelStorei(GL_PACK_ROW_LENGTH, 0);
    glDeleteFramebuffers(1, &framebuffer);
    for (int i = 0; i < area; i++) counts[i] = count_unpack(texels[i]) > limit ? COUNT_INSIDE : count_unpack(texels[i]);
    free(texels);
    return true;
}
