// Random expressions of the typed language, as text and as values. The values come straight from MPC, and owe nothing
// to the parser or to the operations that it reduces the language to.
#pragma once

#include "number/point.h"
#include "support/random.h"
#include "text/text_buffer.h"

#include <mpc.h>

// The names z, c, y and n.
enum { RANDOM_NAMES = 4, MOST_RANDOM_TERMS = 128 };

typedef struct {
    int kind, operands[3];
    char number[16];
} RandomTerm;

// The first term is the whole.
typedef struct {
    RandomTerm terms[MOST_RANDOM_TERMS];
    int count;
} RandomText;

// Of a depth up to 4.
void random_text_make(RandomText *text, Random *random, int depth);
void random_text_write(const RandomText *text, TextBuffer *out);
// In the precision of the result. With `noise`, each operation is out by hundreds of times what a double would be,
// which shows how far doubles can be trusted. False if anything on the way is not finite, or near the ends of a
// double's range.
bool random_text_value(const RandomText *text, mpc_ptr result, mpc_t names[RANDOM_NAMES], Random *noise);
