// The words and numbers of text that came from a web page, a forum or a paper.
#pragma once

// Of text that text_decode has made plain: drops HTML, BBCode, Markdown's emphasis and LaTeX's commands, spells
// superscripts and mathematical signs in ASCII, and leaves of a link only its query. Free it. NULL without memory.
char *markup_strip(const char *text);
// A part of a link without its percent codes, and with "&" between all of its items. Free it. NULL if it is no text.
char *markup_decode_query(const char *at, const char *end);
