/* The pose of an animation at any time. The result depends on that time alone, never on which
 * others were asked for, so threads and machines that share out frames agree to the bit. */
#ifndef CLI_CURSOR_H
#define CLI_CURSOR_H

#include "cli/rig_input.h"

enum {
    CLI_PHYSICS_RATE = 60,           /* steps a second */
    CLI_MAX_SIMULATED_SECONDS = 3600 /* the latest time that physics is run to */
};

/* Use it from one thread at a time. */
typedef struct cli_cursor {
    const cli_rig *rig;
    int32_t animation;
    limber_instance *posed;     /* the result; its method and placement are the caller's to set */
    limber_instance *start;     /* before anything has played */
    limber_instance *simulated; /* with physics: after `step` whole steps */
    int32_t step;               /* -1 before the first */
} cli_cursor;

/* `animation` may be LIMBER_NONE, for the setup pose. Wears the rig's chosen skins.
 * cli_cursor_close is safe after a failure, and on a zeroed struct. */
cli_status cli_cursor_open(cli_cursor *cursor, const cli_rig *rig, int32_t animation, float dlb);
void cli_cursor_close(cli_cursor *cursor);

/* Overwrites all of `posed` with the pose at `time`. The animation does not loop. Physics runs from
 * time 0 in whole steps, and starts over only if `time` is before the last step it took. */
cli_status cli_cursor_seek(cli_cursor *cursor, double time);

/* Whether a cursor can seek to `time`, and the failure that it would give if not. Ask about the
 * last frame first, so that a long animation is not simulated only to be refused. */
bool cli_can_reach(const cli_rig *rig, double time);
cli_status cli_check_time(const cli_rig *rig, double time);

#endif
