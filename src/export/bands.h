// A picture, rendered a band of rows at a time. The bands are fixed by the location alone, so their pixels are the
// same whichever process renders them, in whatever order.
#pragma once

#include "color/painter.h"
#include "export/field_source.h"
#include "image/picture_writer.h"

typedef struct {
    int top, rows;
} RowBand;

int band_count(const Location *view);
RowBand band_at(const Location *view, int index);

typedef struct BandRenderer BandRenderer;

// Prepares the source for the view and, unless the pixels are to be counts, fits the colours. The view and the task
// must outlive the result. Progress is the share of `planned_rows` rendered.
BandRenderer *band_renderer_create(FieldSource source, const Location *view, PixelType pixel, int planned_rows,
                                   Task *task, Error *error);
void band_renderer_destroy(BandRenderer *bands);
// From now on this sink gets each tile too.
void band_renderer_tap(BandRenderer *bands, TileSink *sink, void *context);

// These take a band, or some rows of one.
bool band_render(BandRenderer *bands, RowBand band, uint8_t *pixels, Error *error);
// Renders the band and appends it to a file with that type of pixel.
bool band_write(BandRenderer *bands, RowBand band, PictureWriter *writer, Error *error);
