/* Chooses among modules of one controller and size by playing the traffic on each. They differ in
 * red ink, first source, ping-pong, waveforms and BUSY, and the bench knows all that already. */
#ifndef FRONTENDS_REPLAY_FEED_TRIAL_H
#define FRONTENDS_REPLAY_FEED_TRIAL_H

#include "frontends/replay/feed/spool.h"
#include "panels/identify.h"
#include "sim/bench.h"

/* Returns the best candidate; `others` gets the rest, each with what speaks against it. */
const char *trial_choose(const Shortlist *shortlist, const Spool *spool, const BenchConfig *config,
                         Phrase *others);

#endif
