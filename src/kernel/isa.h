// The instruction sets that the inner loops are built for.
#pragma once

#include <stdbool.h>

typedef enum { ISA_AUTO, ISA_SCALAR, ISA_NEON, ISA_AVX2, ISA_AVX512, ISA_KINDS } Isa;

// As the --isa option spells it.
const char *isa_name(Isa isa);
// Whether this build has it and this processor runs it.
bool isa_available(Isa isa);
Isa isa_best(void);
