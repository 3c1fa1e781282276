/* The short account of a comparison that the terminal gets. */
#ifndef COMPARE_TABLE_H
#define COMPARE_TABLE_H

#include "compare/record.h"

void compare_print_table(FILE *stream, const compare_record *record);

#endif
