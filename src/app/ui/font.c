#include "app/ui/font.h"

#include <unistd.h>

#include "base/common.h"

#define FONTS "/usr/share/fonts/"

// Where Debian, Fedora and Arch put them, the best first. Asking fontconfig would load half a dozen more libraries
// into every run of the program, with a window or without.
static const char *const fonts[][2] = {
    {FONTS "opentype/inter/Inter-Regular.otf", FONTS "opentype/inter/Inter-SemiBold.otf"},
    {FONTS "rsms-inter-fonts/Inter-Regular.ttf", FONTS "rsms-inter-fonts/Inter-SemiBold.ttf"},
    {FONTS "truetype/dejavu/DejaVuSans.ttf", FONTS "truetype/dejavu/DejaVuSans-Bold.ttf"},
    {FONTS "dejavu-sans-fonts/DejaVuSans.ttf", FONTS "dejavu-sans-fonts/DejaVuSans-Bold.ttf"},
    {FONTS "TTF/DejaVuSans.ttf", FONTS "TTF/DejaVuSans-Bold.ttf"},
    {FONTS "truetype/liberation/LiberationSans-Regular.ttf", FONTS "truetype/liberation/LiberationSans-Bold.ttf"},
    {FONTS "liberation-sans-fonts/LiberationSans-Regular.ttf", FONTS "liberation-sans-fonts/LiberationSans-Bold.ttf"},
    {FONTS "liberation/LiberationSans-Regular.ttf", FONTS "liberation/LiberationSans-Bold.ttf"},
};

const char *font_find(bool bold) {
    for (int i = 0; i < COUNT_OF(fonts); i++)
        if (access(fonts[i][bold], R_OK) == 0) return fonts[i][bold];
    return NULL;
}
