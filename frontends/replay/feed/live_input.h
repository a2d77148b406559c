/* A live stream has no end of its own. Ctrl-C and closing the window give it one, so that what has
 * come so far is still reported. */
#ifndef FRONTENDS_REPLAY_FEED_LIVE_INPUT_H
#define FRONTENDS_REPLAY_FEED_LIVE_INPUT_H

/* Around the reading of standard input. A second Ctrl-C ends the program as usual. */
void live_input_begin(void);
void live_input_finish(void);

/* From any thread, at any time; it does nothing unless standard input is being read. */
void live_input_cut(void);

#endif
