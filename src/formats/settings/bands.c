#include "formats/settings/bands.h"

#include <stdlib.h>

#include "formula/parameters.h"

Bands paint_bands_of(const Location *view) {
    const char *list = source_text(view->source, SOURCE_PARAMETERS);
    for (Parameter parameter; source_paints(view->source) && parameters_next(&list, &parameter);)
        if (token_is(parameter.name, BANDS_PARAMETER))
            return parameter.value_length == 1 && *parameter.value == '0' ? BANDS_OFF : BANDS_ON;
    return BANDS_NOT_OFFERED;
}

bool paint_set_bands(Location *view, bool on, Error *error) {
    if (paint_bands_of(view) == BANDS_NOT_OFFERED) return true;
    char *list = parameters_merge(source_text(view->source, SOURCE_PARAMETERS),
                                  on ? BANDS_PARAMETER " = 1" : BANDS_PARAMETER " = 0");
    bool set = list ? source_set(&view->source, SOURCE_PARAMETERS, list, error) : FAIL_MEMORY(error);
    free(list);
    return set;
}
