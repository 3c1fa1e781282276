/* Reading text that may not be valid UTF-8. */
#ifndef CLI_UTF8_H
#define CLI_UTF8_H

#include <stdbool.h>
#include <stdint.h>

enum { CLI_BROKEN_UTF8 = -1 };

/* The character at `*text`, which it moves past; or CLI_BROKEN_UTF8, and it moves by one byte. */
int32_t cli_next_character(const char **text);

/* True for what drives a terminal or reorders the text around it, and for CLI_BROKEN_UTF8. */
bool cli_is_control(int32_t character);

#endif
