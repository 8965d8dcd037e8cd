// Another program, run without a shell and fed through its standard input. A failure leaves its cause in errno.
#pragma once

#include "platform/new_file.h"

typedef struct Child Child;

// `words` end with NULL; the first names a program on PATH, else the cause is ENOENT. `output` is optional.
Child *child_start(const char *const *words, const NewFile *output);
// False once the child no longer reads.
bool child_send(Child *child, const void *data, size_t size);
// Ends its input and waits. True if its exit status is 0.
bool child_finish(Child *child);
// The start of what it has printed, as a string.
void child_messages(const Child *child, char *text, size_t size);
// Kills it unless it has finished. NULL is allowed.
void child_close(Child *child);
