// Fractint's grammar of a value, from the loosest binding to the tightest:
//     =;  && and ||;  comparisons;  + and -;  * and /;  a minus sign and ^, from left to right
#pragma once

#include "formats/fractint/translator.h"

Term frm_parse_value(FrmTranslator *translator);
