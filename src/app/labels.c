#include "app/labels.h"

#include <inttypes.h>
#include <stdio.h>

Label zoom_label(Wide zoom) {
    Label label;
    double decades = wide_log2(zoom) / log2(10), whole = floor(decades - log10(0.9995));
    if (whole >= -2 && whole < 4)
        snprintf(label.text, sizeof label.text, "%.*f", (int)MAX(2 - whole, 0), wide_to_double(zoom));
    else
        snprintf(label.text, sizeof label.text, "%.2fe%d", pow(10, decades - whole), (int)whole);
    return label;
}

Label count_label(int64_t count) {
    Label digits, label;
    int length = snprintf(digits.text, sizeof digits.text, "%" PRId64, count), written = 0;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) label.text[written++] = ',';
        label.text[written++] = digits.text[i];
    }
    label.text[written] = '\0';
    return label;
}
