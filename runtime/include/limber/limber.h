/* The whole runtime. To load files, include <limber/formats.h> as well. */
#ifndef LIMBER_LIMBER_H
#define LIMBER_LIMBER_H

#include "dcn.h"
#include "draw.h"
#include "instance.h"
#include "playback.h"
#include "rig.h"

#endif
