#pragma once

#include "platform/new_file.h"

// It stays the file's own, and is closed on exec.
int new_file_descriptor(const NewFile *file);
