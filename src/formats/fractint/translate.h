// From a formula in Fractint's language to the texts of one in ours.
#pragma once

#include "formats/fractint/translation.h"

// Clear the translation even after a failure.
bool frm_translate(FrmTranslation *translation, const FrmSource *source, Error *error);
void frm_translation_clear(FrmTranslation *translation);
