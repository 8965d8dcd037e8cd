// Each program's probe, reader and writer, for the table in formats/formats.c, which says what they do.
#pragma once

#include "formats/syntax/key_values.h"
#include "text/text_buffer.h"

typedef bool FormatProbe(const KeyValues *kv);
typedef void FormatWriter(TextBuffer *text, const Location *location);

FormatProbe mscope_probe, mscope_probe_bare, kfr_probe, f3_probe, rust_fractal_probe, par_probe, frm_probe,
    ultra_fractal_probe, fdn_probe, imagina_probe, other_fractal_probe;
KeyValueReader mscope_read, mscope_read_bare, kfr_read, f3_read, rust_fractal_read, par_read, frm_read,
    ultra_fractal_read, fdn_read, imagina_read, fct_read, xpf_read, other_fractal_read;
FormatWriter mscope_write, kfr_write, f3_write;

// Fails for location text from a later release, whose other keys and whose syntax may be anything.
bool mscope_check_format(const KeyValues *kv);
// For a row that is none of our keys.
bool mscope_refuse_row(Reading *reading, const Row *row);
void mscope_write_setting(TextBuffer *text, const Setting *setting, const Location *location);
// Whether no other program has this key.
bool kfr_owns_key(const char *key);
bool f3_owns_key(const char *key);
