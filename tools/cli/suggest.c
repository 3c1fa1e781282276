#include "cli/suggest.h"

#include "support/text.h"

#include <string.h>

/* Only this much of a name is compared. */
enum { MAX_COMPARED = 64 };

static int32_t smaller(int32_t a, int32_t b) {
    return a < b ? a : b;
}

void cli_consider(cli_suggestion *suggestion, const char *candidate) {
    if (suggestion->choice_count < CLI_LISTED_CHOICES) {
        suggestion->choices[suggestion->choice_count] = candidate;
    }
    suggestion->choice_count++;

    const char *typed = suggestion->typed;
    const int32_t typed_length = (int32_t)strnlen(typed, MAX_COMPARED);
    const int32_t length = (int32_t)strnlen(candidate, MAX_COMPARED);
    const int32_t allowed = typed_length < 6 ? 1 + (typed_length > 3) : typed_length / 3;
    int32_t distance = (int32_t)limber_text_distance(typed, candidate);
    /* "girl" is near "full-skins/girl", and "--animation" is near "--anim". */
    if (smaller(typed_length, length) >= 3 &&
        (strstr(candidate, typed) || strstr(typed, candidate))) {
        distance = smaller(distance, allowed);
    }
    if (distance <= allowed && (!suggestion->nearest || distance < suggestion->distance)) {
        suggestion->nearest = candidate;
        suggestion->distance = distance;
    }
}

cli_status cli_fail_unknown(const cli_suggestion *suggestion, const char *noun) {
    if (suggestion->nearest) {
        cli_fail(CLI_USAGE, "unknown %s '%s'; did you mean '%s'?", noun, suggestion->typed,
                 suggestion->nearest);
    } else {
        cli_fail(CLI_USAGE, "unknown %s '%s'", noun, suggestion->typed);
    }
    const int32_t listed = smaller(suggestion->choice_count, CLI_LISTED_CHOICES);
    fputs(listed > 0 ? "  choose from: " : "  there are none to choose from", stderr);
    for (int32_t i = 0; i < listed; i++) {
        cli_print(stderr, "%s%s", i > 0 ? ", " : "", suggestion->choices[i]);
    }
    if (listed < suggestion->choice_count) {
        fprintf(stderr, " and %d more", (int)(suggestion->choice_count - listed));
    }
    fputc('\n', stderr);
    return CLI_USAGE;
}
