/* The result of a baseline check as JUnit XML: one test case for each animation. */
#ifndef COMPARE_JUNIT_H
#define COMPARE_JUNIT_H

#include "compare/baseline.h"

cli_status compare_write_junit(const char *path, const compare_record *record,
                               const compare_check *check);

#endif
