// The framing of a PNG file, shared by the encoder of whole pictures and the one that streams.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "image/output_file.h"

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

// A chunk is its length and type, its data, and a checksum. A file starts with a signature and the chunk IHDR.
enum { PNG_CHUNK_HEAD = 8, PNG_CHUNK_TAIL = 4, PNG_START_SIZE = 8 + PNG_CHUNK_HEAD + 13 + PNG_CHUNK_TAIL };

// Completes a chunk whose `size` bytes of data are at chunk + PNG_CHUNK_HEAD, and returns the whole chunk's size.
size_t png_frame_chunk(uint8_t *chunk, const char *type, size_t size);
// The chunk that says the colours are sRGB, and the location text unless it is NULL. They belong after IHDR.
bool png_write_description(OutputFile *file, const char *text, Error *error);
// Reads the stream from its start: whether it is a PNG whose chunks all have their checksums, up to the last.
bool png_is_intact(FILE *stream);
