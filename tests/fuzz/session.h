/* A game that makes every call on an instance, in any order and with any numbers. */
#ifndef TESTS_FUZZ_SESSION_H
#define TESTS_FUZZ_SESSION_H

#include "dice.h"

#include <limber/limber.h>

/* Plays a few frames, and checks the outputs of each. */
void play_session(const limber_rig *rig, dice *d);

#endif
