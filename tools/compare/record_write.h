/* Writes a record: as metrics.json, and inside index.html. */
#ifndef COMPARE_RECORD_WRITE_H
#define COMPARE_RECORD_WRITE_H

#include "compare/baseline.h"
#include "compare/pictures.h"

cli_status compare_write_metrics(const char *path, const compare_record *record);

/* `pictures` has an entry for each animation, or is NULL if none were drawn. */
cli_status compare_write_page(const char *path, const compare_record *record,
                              const compare_pictures *pictures, const compare_check *check);

#endif
