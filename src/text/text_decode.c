#include <stdint.h>
#include <stdlib.h>

#include "base/common.h"
#include "text/text.h"

enum { DROPPED = 0, END_OF_DOS_FILE = 0x1a, ESCAPE = 0x1b, REPLACEMENT = 0xfffd };

typedef struct {
    const uint8_t *at, *end;
    int width; // of a code unit, in bytes
    bool big_endian;
} Decoder;

static uint32_t peek_unit(const Decoder *decoder, int index) {
    const uint8_t *bytes = decoder->at + index * decoder->width;
    uint32_t unit = 0;
    for (int byte = 0; byte < decoder->width; byte++)
        unit = unit << 8 | bytes[decoder->big_endian ? byte : decoder->width - 1 - byte];
    return unit;
}

// Wide text starts with a byte-order mark or, failing that, with two characters whose upper bytes are zero.
static Decoder detect_encoding(const uint8_t *bytes, size_t size) {
    for (int width = 4; width > 1; width /= 2)
        for (int order = 0; order < 2 && size >= 2 * (size_t)width; order++) {
            Decoder wide = {bytes, bytes + size - size % width, width, order};
            uint32_t first = peek_unit(&wide, 0), second = peek_unit(&wide, 1);
            if (first == 0xfeff || (first && first < 0x100 && second < 0x100)) return wide;
        }
    return (Decoder){bytes, bytes + size, 1, false};
}

// Bytes that are not UTF-8 are taken as Windows-1252. Of its additions to Latin-1, only quotes and dashes matter.
static uint32_t legacy_character(uint8_t byte) {
    static const uint16_t punctuation[] = {0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014};
    if (byte >= 0x91 && byte <= 0x97) return punctuation[byte - 0x91];
    return byte < 0xa0 ? REPLACEMENT : byte;
}

static uint32_t next_utf8(Decoder *decoder) {
    uint8_t lead = *decoder->at++;
    if (lead < 0x80) return lead;
    int more = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (more == 0 || decoder->end - decoder->at < more) return legacy_character(lead);
    uint32_t character = lead & 0x3f >> more;
    for (int byte = 0; byte < more; byte++) {
        if ((decoder->at[byte] & 0xc0) != 0x80) return legacy_character(lead);
        character = character << 6 | (decoder->at[byte] & 0x3f);
    }
    decoder->at += more;
    return character;
}

static uint32_t next_character(Decoder *decoder) {
    if (decoder->width == 1) return next_utf8(decoder);
    uint32_t unit = peek_unit(decoder, 0);
    decoder->at += decoder->width;
    return unit;
}

static uint32_t plain_character(uint32_t character) {
    static const struct {
        uint16_t first, last;
        char plain;
    } folds[] = {
        {'\t', '\t', ' '},         {'\v', '\r', '\n'},
        {0x85, 0x85, '\n'},        {0xa0, 0xa0, ' '},
        {0xad, 0xad, DROPPED},     {0xd7, 0xd7, '*'},
        {0x2000, 0x200a, ' '},     {0x200b, 0x200f, DROPPED},
        {0x2010, 0x2015, '-'},     {0x2018, 0x201b, '\''},
        {0x201c, 0x201f, '"'},     {0x2028, 0x2029, '\n'},
        {0x202a, 0x202e, DROPPED}, {0x202f, 0x202f, ' '},
        {0x2060, 0x2069, DROPPED}, {0x2212, 0x2212, '-'},
        {0x3000, 0x3000, ' '},     {0xfe63, 0xfe63, '-'},
        {0xfeff, 0xfeff, DROPPED}, {END_OF_DOS_FILE, ESCAPE, DROPPED},
    };
    if (character >= ' ' && character < 0x80) return character;
    if (character >= 0xff01 && character <= 0xff5e) return character - 0xff01 + '!';    // full-width forms
    if (character >= 0x1d44e && character <= 0x1d467) return character - 0x1d44e + 'a'; // mathematical italics
    if (character > 0xffff || (character >= 0xd800 && character <= 0xdfff)) return REPLACEMENT;
    for (int fold = 0; fold < COUNT_OF(folds); fold++)
        if (character >= folds[fold].first && character <= folds[fold].last) return (uint32_t)folds[fold].plain;
    return character;
}

static char *put_utf8(char *out, uint32_t character) {
    int more = character < 0x80 ? 0 : character < 0x800 ? 1 : 2;
    *out++ = (char)((more == 0 ? 0 : more == 1 ? 0xc0 : 0xe0) | character >> 6 * more);
    while (more--) *out++ = (char)(0x80 | (character >> 6 * more & 0x3f));
    return out;
}

// Text that was copied from a terminal may have sequences such as ESC [ 32 m.
static void skip_escape(Decoder *decoder) {
    if (decoder->at == decoder->end || peek_unit(decoder, 0) != '[') return;
    next_character(decoder);
    while (decoder->at < decoder->end && peek_unit(decoder, 0) >= '0' && next_character(decoder) <= ';') continue;
}

// Zeros may pad the end, as they do on a clipboard, and stand nowhere else. But DOS left anything after the mark that
// ends a file, which Fractint's have after their last brace.
static bool decode(Decoder *decoder, char *out) {
    char *marked_end = NULL;
    bool after_brace = false;
    for (uint32_t last = ' '; decoder->at < decoder->end;) {
        uint32_t character = next_character(decoder), plain = plain_character(character);
        if (last == 0 && character != 0) return marked_end && (*marked_end = '\0', true);
        if (character == END_OF_DOS_FILE && after_brace && !marked_end) marked_end = out;
        if (plain > ' ') after_brace = plain == '}';
        if (character == ESCAPE) skip_escape(decoder);
        if (plain != DROPPED && !(last == '\r' && character == '\n')) out = put_utf8(out, plain);
        last = character;
    }
    *out = '\0';
    return true;
}

char *text_decode(const void *bytes, size_t size, Error *error) {
    Decoder decoder = detect_encoding(bytes, size);
    char *text = malloc(3 * size + 1);
    if (text && decode(&decoder, text)) return text;
    error_format(error, text ? STATUS_BAD_INPUT : STATUS_FAILED, text ? "it is not text" : "out of memory");
    free(text);
    return NULL;
}
