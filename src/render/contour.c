// The points that last n steps have no holes, so a closed line inside them encloses only such points. In the
// Mandelbrot set they are also connected and hold 0, so a line of one count that does not go round 0 encloses no
// other count. The lines here are the borders of rectangles that are cut smaller where the count changes, so they
// close in on the contours a level at a time, and each level is one batch for the kernels.
#include "render/contour.h"

// A cell with no more samples than this across its inside is computed and not cut again.
enum { SMALLEST_INSIDE = 4, MOST_CELLS = TILE_SAMPLES / 4 };

// Where bulbs are crowded, a shorter border can miss every channel between them.
enum { SHORTEST_CROWDED_BORDER = 100 };

// A tile of so few is not filled. Its border would cost nearly as much.
enum { FEW_SAMPLES = 400 };

// Its borders, which are computed, are the rows and columns named.
typedef struct {
    uint8_t left, top, right, bottom;
} Cell;

typedef struct {
    Cell cells[MOST_CELLS];
    int count;
} Level;

static bool border_is_level(const FieldTile *field, Cell cell) {
    const int64_t *top = field->counts + cell.top * field->width, *bottom = field->counts + cell.bottom * field->width;
    int64_t count = top[cell.left];
    for (int x = cell.left; x <= cell.right; x++)
        if (top[x] != count || bottom[x] != count) return false;
    for (const int64_t *row = top; row < bottom; row += field->width)
        if (row[cell.left] != count || row[cell.right] != count) return false;
    return true;
}

static bool may_hold_zero(const Tile *tile, Cell cell) {
    const Pass *pass = tile->pass;
    double x = (tile->scene->map.zero.x - pass->origin.x) / pass->step - (double)tile->field.x;
    double y = (tile->scene->map.zero.y - pass->origin.y) / pass->step - (double)tile->field.y;
    return x >= cell.left && x <= cell.right + 1 && y >= cell.top && y <= cell.bottom + 1;
}

// Samples that merely reach the limit are not enough: specks that escape lie thick among those.
static bool fills_with(unsigned fills, int64_t count) {
    return fills & (count == COUNT_TRAPPED ? FILL_INSIDE : count > 0 ? FILL_BANDS : 0);
}

static bool can_fill(const Tile *tile, Cell cell, int64_t count) {
    int border = 2 * (cell.right - cell.left + cell.bottom - cell.top);
    return fills_with(tile->fills, count) && border_is_level(&tile->field, cell) &&
           (count == COUNT_TRAPPED ? !tile->scene->plan.crowded || border >= SHORTEST_CROWDED_BORDER
                                   : !may_hold_zero(tile, cell));
}

// Where hardly a stretch of the border is level, little inside will be, and one large batch beats many small ones.
static bool worth_cutting(const Tile *tile, Cell cell) {
    enum { LEAST_SHARE = 8 };
    int width = tile->field.width, level = 0;
    const int64_t *top = tile->field.counts + cell.top * width, *bottom = tile->field.counts + cell.bottom * width;
    for (const int64_t *row = top; row <= bottom; row += bottom - top)
        for (int x = cell.left; x < cell.right; x++) level += row[x] == row[x + 1] && fills_with(tile->fills, row[x]);
    for (int x = cell.left; x <= cell.right; x += cell.right - cell.left)
        for (const int64_t *row = top; row < bottom; row += width)
            level += row[x] == row[x + width] && fills_with(tile->fills, row[x]);
    return level * LEAST_SHARE >= 2 * (cell.right - cell.left + cell.bottom - cell.top);
}

static void cut(Tile *tile, Cell cell, Level *next) {
    int width = cell.right - cell.left - 1, height = cell.bottom - cell.top - 1;
    uint8_t xs[] = {cell.left, (cell.left + cell.right) / 2, cell.right};
    uint8_t ys[] = {cell.top, (cell.top + cell.bottom) / 2, cell.bottom};
    tile_request(tile, xs[1], cell.top + 1, 1, ys[1] - cell.top - 1);
    tile_request(tile, cell.left + 1, ys[1], width, 1);
    tile_request(tile, xs[1], ys[1] + 1, 1, cell.top + height - ys[1]);
    for (int i = 0; i < 4; i++) next->cells[next->count++] = (Cell){xs[i % 2], ys[i / 2], xs[i % 2 + 1], ys[i / 2 + 1]};
}

static void settle(Tile *tile, Cell cell, Level *next) {
    int width = cell.right - cell.left - 1, height = cell.bottom - cell.top - 1;
    int64_t count = tile->field.counts[cell.top * tile->field.width + cell.left];
    if (can_fill(tile, cell, count))
        tile_fill(tile, cell.left + 1, cell.top + 1, width, height, count);
    else if (MIN(width, height) <= SMALLEST_INSIDE || (count == COUNT_TRAPPED && border_is_level(&tile->field, cell)) ||
             !worth_cutting(tile, cell))
        tile_request(tile, cell.left + 1, cell.top + 1, width, height);
    else
        cut(tile, cell, next);
}

void contour_tile(Tile *tile) {
    int width = tile->field.width, height = tile->field.height;
    Level levels[2], *now = &levels[0], *next = &levels[1];

    now->count = MIN(width, height) > SMALLEST_INSIDE && width * height > FEW_SAMPLES;
    now->cells[0] = (Cell){0, 0, width - 1, height - 1};
    if (now->count) {
        tile_request(tile, 0, 0, width, 1);
        tile_request(tile, 0, 1, 1, height - 2);
        tile_request(tile, width - 1, 1, 1, height - 2);
        tile_request(tile, 0, height - 1, width, 1);
    } else {
        tile_request(tile, 0, 0, width, height);
    }
    for (tile_flush(tile); now->count && !task_cancelled(tile->effort.task); tile_flush(tile)) {
        next->count = 0;
        for (int i = 0; i < now->count; i++) settle(tile, now->cells[i], next);
        Level *finished = now;
        now = next;
        next = finished;
    }
}
