/* File names made from names in a rig, which may hold anything. */
#ifndef CLI_FILE_NAMES_H
#define CLI_FILE_NAMES_H

#include <stdint.h>

enum { CLI_FILE_NAME_SIZE = 128 };

typedef struct cli_file_name {
    char text[CLI_FILE_NAME_SIZE];
} cli_file_name;

/* One path component for each name, valid on Linux, macOS and Windows: never empty, hidden or
 * "..", and with no separator or control code. Letters of any script stay. No two are equal, even
 * ignoring ASCII case: the later gets "~2", "~3", ... before its extension. Names that needed no
 * change go first. Returns an array to free(), or NULL when out of memory. */
cli_file_name *cli_file_names(const char *const *names, int32_t count);

#endif
