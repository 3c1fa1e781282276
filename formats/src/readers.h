/* One reader per format. Each fills in `loader->document` from the root of the rig's file, or fails
 * the load. The document starts zeroed, but for its `format`. */
#ifndef LIMBER_READERS_H
#define LIMBER_READERS_H

#include "support/loader.h"

void limber_read_native(limber_loader *loader, const cJSON *root);
void limber_read_spine(limber_loader *loader, const cJSON *root);
void limber_read_dragonbones(limber_loader *loader, const cJSON *root);

#endif
