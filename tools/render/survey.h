/* Looks through an animation without drawing it. A single frame is surveyed with the rest of its
 * animation, so it comes out as it would in the sequence. */
#ifndef RENDER_SURVEY_H
#define RENDER_SURVEY_H

#include "render/plan.h"

/* Sets the clip's `content` and `untextured`. A missing image is found here, before any output. */
cli_status render_survey_content(const render_plan *plan, render_clip *clip);

/* Sets `samples`, once the clip has its framing. */
cli_status render_survey_samples(const render_plan *plan, render_clip *clip);

#endif
