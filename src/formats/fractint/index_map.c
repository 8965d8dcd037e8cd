#include "formats/fractint/index_map.h"

#include <inttypes.h>

enum { COLORS = 256 };

// A negative number is the width of stripes, in two colours, for the next range.
static void write_ranges(TextBuffer *text, const ParNumbers *ranges) {
    int color = 0;
    double first = 0;
    for (int i = 0; i < ranges->count; i++) {
        double width = ranges->values[i] < 0 && i + 1 < ranges->count ? -ranges->values[i++] : 0;
        Numeral from = numeral(first);
        if (width != 0) text_append(text, "part = floor((index - %s)/%s)\n", from.text, numeral(width).text);
        text_append(text, color ? "range = if(index >= %s, " : "range = ", from.text);
        text_append(text, "%d%s%s\n", color, width != 0 ? " + part - 2*floor(part/2)" : "", color ? ", range)" : "");
        color += width != 0 ? 2 : 1;
        first = fmax(ranges->values[i] + 1, first);
    }
    text_append(text, "index = range\n");
}

// Near its start each curve is steeper than one colour a count, and Fractint takes the lesser. Returns the index that
// maxiter gets in its doubles, whose rounding picks one of two.
static int write_curve(TextBuffer *text, const ParEntry *entry, bool is_count) {
    enum { FIRST_WITHOUT_SKIP = 2002 };
    double offset = fabs(entry->logmap) == 1 ? 0 : fmin(fabs(entry->logmap), (double)entry->maxiter - 1);
    double span = fmax((double)entry->maxiter - offset, 2), colors = offset != 0 ? COLORS - 2 : COLORS - 1;
    bool is_root = entry->logmap < -1, is_old = entry->logmap == -1;
    bool skips = is_root || (offset != 0 && entry->release < FIRST_WITHOUT_SKIP);
    const char *curve = is_root ? "sqrt" : "log";
    if (offset != 0) text_append(text, "index = max(index - %.0f, %d)\n", offset, !is_root);
    if (offset == 0 && !is_count) text_append(text, "index = max(index, %d)\n", !is_root);
    text_append(text, "index = %s", is_old ? "" : skips ? "min(index + 1, " : "min(index, ");
    text_append(text, "%.0f/%s(%.0f)*%s(index) + 1%s\n", colors, curve, span, curve, is_old ? "" : ")");
    double top = is_root ? sqrt(span) : log(span), last = floor(colors / top * top) + 1;
    return (int)(is_old ? last : fmin(span + skips, last));
}

void index_map_write(TextBuffer *text, const ParEntry *entry, bool is_count) {
    if (!entry->ranges.count && entry->logmap == 0) return;
    bool is_cut = !is_count && (entry->ranges.count || entry->logmap_is_table);
    if (entry->ranges.count) {
        if (is_cut) text_append(text, "index = min(index, %" PRId64 ")\n", entry->maxiter);
        write_ranges(text, &entry->ranges);
        return;
    }
    if (is_cut) text_append(text, "part = index/%" PRId64 "\n", entry->maxiter);
    if (!is_count) text_append(text, "index = if(bands, floor(index), index)\n");
    int last = write_curve(text, entry, is_count);
    if (is_cut) text_append(text, "index = if(part < 1, index, %d)\n", last % COLORS); // its table holds bytes
}

// Past the last colour a smooth index would fade into the first, which is left out.
void index_write_place(TextBuffer *text, bool wraps) {
    if (wraps) text_append(text, "index = index - 255*floor(max(index - 1, 0)/255)\n");
    text_append(text, "if(bands, floor(index), min(index, 255))/256");
}
