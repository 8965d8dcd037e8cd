#include "app/labels.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

UiLabel zoom_label(Wide zoom) {
    UiLabel label;
    double decades = wide_log2(zoom) / log2(10), whole = floor(decades - log10(0.9995));
    if (whole >= -2 && whole < 4)
        snprintf(label.text, sizeof label.text, "%.*f", (int)MAX(2 - whole, 0), wide_to_double(zoom));
    else
        snprintf(label.text, sizeof label.text, "%.2fe%d", pow(10, decades - whole), (int)whole);
    return label;
}

UiLabel angle_label(double degrees) {
    UiLabel label;
    snprintf(label.text, sizeof label.text, "%g°", round(fmod(degrees, 360) * 100) / 100 + 0.0);
    return label;
}

UiLabel count_label(int64_t count) {
    UiLabel digits, label;
    int length = snprintf(digits.text, sizeof digits.text, "%" PRId64, count), written = 0;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) label.text[written++] = ',';
        label.text[written++] = digits.text[i];
    }
    label.text[written] = '\0';
    return label;
}

int coordinate_places(const Location *view) {
    return (int)fmax(ceil(-wide_log2(view_shortest_step(view)) / log2(10)) + 1, 0);
}

UiLabel coordinate_label(mpfr_srcptr number, const Location *view) {
    enum { WHOLE = 21, HEAD = 11, TAIL = 8 };
    UiLabel label = {"?"};
    char *text = NULL;
    int length = mpfr_asprintf(&text, "%.*Rf", coordinate_places(view), number), end = length;
    if (length < 0) return label;
    bool has_places = strchr(text, '.');
    while (has_places && text[end - 1] == '0') end--;
    if (text[end - 1] == '.') end--;
    bool zero = strspn(text, "-0") >= (size_t)end;
    if (end <= WHOLE)
        snprintf(label.text, sizeof label.text, "%.*s", end, zero ? "0" : text);
    else
        snprintf(label.text, sizeof label.text, "%.*s…%s", HEAD, text, text + length - TAIL);
    mpfr_free_str(text);
    return label;
}
