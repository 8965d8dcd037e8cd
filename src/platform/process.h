// This process: its start, its terminal, and requests to end it.
#pragma once

#include <stdbool.h>

// Call it first. It readies the standard streams for bytes, and returns the arguments after the program's name, in
// UTF-8 and ending with NULL. A closed pipe and a limit on the size of files then fail like a full disk.
char **process_start(int count, char **words);

// The width of the terminal that standard error goes to; 0 if it goes elsewhere.
int terminal_columns(void);
// Writes UTF-8 to standard error in one piece. Any thread may call it.
void terminal_write(const char *text);
// Puts the text in place of the line that the cursor is on, if there is a terminal. What is too wide is cut.
void terminal_replace_line(const char *text);
// As terminal_write, for why the process ends. Where a process can start with no standard error, a message box stands
// in.
void terminal_write_last_words(const char *text);

typedef struct Interrupts Interrupts;

// Has Ctrl+C and other requests to end call `handler`, on a thread of their own. Call it once, before any other thread
// starts. NULL, with errno set, if it fails.
Interrupts *interrupts_catch(void (*handler)(void *context), void *context);
// When it returns, the handler has ended and is not called again.
void interrupts_ignore(Interrupts *interrupts);
