/* "Did you mean ...?" Offer every valid name to cli_consider, then call cli_fail_unknown. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include "cli/report.h"

enum { CLI_LISTED_CHOICES = 12 };

/* Start from {.typed = text}. It keeps the pointers it is given. */
typedef struct cli_suggestion {
    const char *typed;
    const char *nearest; /* NULL while nothing is near */
    int32_t distance;
    const char *choices[CLI_LISTED_CHOICES];
    int32_t choice_count; /* all that were considered, listed or not */
} cli_suggestion;

void cli_consider(cli_suggestion *suggestion, const char *candidate);

/* Says that there is no such `noun`, with the nearest name and the choices. Returns CLI_USAGE. */
cli_status cli_fail_unknown(const cli_suggestion *suggestion, const char *noun);

#endif
