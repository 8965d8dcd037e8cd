// A picture with its field, as an .exr file, from which any look can be painted later.
#pragma once

#include "export/field_source.h"

// As picture_export, which has checked the size. A stored field cannot be read again afterwards.
bool raw_picture_export(FieldSource source, const Location *view, const char *path, Task *task, Error *error);
