#include "app/ui/font.h"

#include <string.h>
#include <unistd.h>

#include <fontconfig/fontconfig.h>

static char *usable_path(const FcPattern *font) {
    FcChar8 *path = NULL, *format = NULL;
    if (FcPatternGetString(font, FC_FILE, 0, &path) != FcResultMatch ||
        FcPatternGetString(font, FC_FONTFORMAT, 0, &format) != FcResultMatch)
        return NULL;
    const char *name = (const char *)path, *kind = (const char *)format;
    bool readable = (strcmp(kind, "TrueType") == 0 || strcmp(kind, "CFF") == 0) && !strstr(name, ".woff");
    return readable && access(name, R_OK) == 0 ? strdup(name) : NULL;
}

char *font_find(bool bold) {
    FcConfig *config = FcInitLoadConfigAndFonts();
    FcPattern *wanted = FcNameParse((const FcChar8 *)"Inter,Noto Sans,DejaVu Sans,sans\\-serif:scalable=true");
    char *path = NULL;
    if (config && wanted) {
        FcPatternAddInteger(wanted, FC_WEIGHT, bold ? FC_WEIGHT_SEMIBOLD : FC_WEIGHT_REGULAR);
        FcConfigSubstitute(config, wanted, FcMatchPattern);
        FcDefaultSubstitute(wanted);
        FcResult result = FcResultNoMatch;
        FcPattern *font = FcFontMatch(config, wanted, &result);
        if (font) path = usable_path(font);
        if (font) FcPatternDestroy(font);
    }
    if (wanted) FcPatternDestroy(wanted);
    if (config) FcConfigDestroy(config);
    return path;
}
