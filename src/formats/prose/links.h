// Links to sites that draw the Mandelbrot set, whose keys mean what each site means by them.
#pragma once

// The text with each such link spelt out as labels and values. Free it. NULL without memory.
char *links_spell_out(const char *text);
