/* What probe files and bones files share: a JSON object with a list of things placed on a picture.
 */
#ifndef AUTHORING_POINT_FILE_H
#define AUTHORING_POINT_FILE_H

#include "cli/report.h"
#include "support/json.h"

/* Starts the loader and parses the file. NULL on failure. point_file_close must follow. */
const cJSON *point_file_open(limber_loader *loader, const char *path);

/* Prints the loader's error, if it has one. */
cli_status point_file_status(const limber_loader *loader);

/* Frees everything, the file's strings too. Accepts a zeroed loader. */
void point_file_close(limber_loader *loader);

/* Fails unless the value is an array of 1 to LIMBER_MAX_HANDLES items. */
const cJSON *point_file_list(limber_loader *loader, const cJSON *value);

/* Fails if a key comes twice; warns of each that is not in `known`, which ends with NULL. */
void point_file_check_keys(limber_loader *loader, const cJSON *object, const char *const *known);

/* [x, y], or an object with x and y. */
limber_vec2 point_file_point(limber_loader *loader, const cJSON *value);

#endif
