#include "export/tour_encoder.h"

#include <stdlib.h>

#include "formats/tour/tour_text.h"

VideoEncoder *tour_encoder_open(const char *path, const Tour *tour, JobShape shape, const char *sound, Error *error) {
    char *text = tour_write(&(Tour){tour->stops, tour->count, shape.fps});
    if (!text) return (void)FAIL_MEMORY(error), NULL;
    const Location *view = &tour->stops->view;
    VideoFormat format = {view->width, view->height, shape.fps, shape.pieces, shape.style.quality, sound, text};
    VideoEncoder *encoder = video_encoder_open(path, format, error);
    free(text);
    return encoder;
}
