// Lines on standard error. Any thread may call these.
#pragma once

// On a terminal, wipes the progress bar. The others do so first.
void console_clear_line(void);
void console_line(const char *line);
void console_warn(const char *message);
void console_fail(const char *message);
