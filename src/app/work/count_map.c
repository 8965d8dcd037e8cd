#include "app/work/count_map.h"

#include <stdlib.h>

#include "app/motion/views.h"

bool count_map_fetch(CountMap *map, const Charts *charts) {
    int age = 0;
    while (age < charts->count && !layer_is_whole(&charts->list[age]->layers[LEVEL_BASE])) age++;
    if (age == charts->count) return false;
    const Chart *chart = charts->list[age];
    Box cells = chart->layers[LEVEL_BASE].cells, frame = chart->framing.frame;
    int step = level_cell_pixels(LEVEL_BASE);
    *map = (CountMap){.view = &chart->view,
                      .first = {(cells.x1 + 0.5) * step - frame.x1, (cells.y1 + 0.5) * step - frame.y1},
                      .step = step,
                      .columns = cells.x2 - cells.x1,
                      .rows = cells.y2 - cells.y1};
    map->counts = calloc((size_t)map->columns * map->rows, sizeof *map->counts);
    if (map->counts && layer_read(&chart->layers[LEVEL_BASE], cells, chart->framing.limit, map->counts)) return true;
    free(map->counts);
    return false;
}

int64_t count_fetch(const Charts *charts, const Location *view, Position at) {
    const Chart *chart = charts->count ? charts->list[0] : NULL;
    if (!chart || !views_same_place(&chart->view, view)) return 0;
    int x = chart->framing.frame.x1 + (int)floor(at.x), y = chart->framing.frame.y1 + (int)floor(at.y);
    const Layer *layer = &chart->layers[LEVEL_PIXELS];
    Box pixel = {x, y, x + 1, y + 1};
    int64_t count = 0;
    return region_holds(&layer->known, pixel) && layer_read(layer, pixel, chart->framing.limit, &count) ? count : 0;
}
