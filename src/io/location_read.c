#include "io/location_read.h"

bool draft_read_file(Draft *draft, const char *path, const ReadOptions *options, ReadReport *report, Error *error) {
    (void)draft, (void)options, (void)report;
    return FAIL(error, STATUS_BAD_INPUT, "%s: no format can be read yet", path);
}
