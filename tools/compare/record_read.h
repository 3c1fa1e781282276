/* Reads a metrics.json of this release or of any earlier one. */
#ifndef COMPARE_RECORD_READ_H
#define COMPARE_RECORD_READ_H

#include "compare/record.h"

/* Reads what a baseline check needs into an empty record: no summaries, and no list of jumps. Keys
 * that it does not know are passed over. Every failure is CLI_BAD_INPUT. */
cli_status compare_read_record(compare_record *record, const char *path);

#endif
