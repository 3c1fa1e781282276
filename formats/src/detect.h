/* Tells the formats apart by content, and says what a file is when it is not a rig that we read. */
#ifndef LIMBER_DETECT_H
#define LIMBER_DETECT_H

#include "support/loader.h"

/* Parses the rig's file and gives its format. Returns the root, or NULL on failure. */
const cJSON *limber_detect_and_parse(limber_loader *loader, limber_source *source,
                                     limber_format *format);

#endif
