/* Tells commands from data in bytes that were recorded without D/C#, by the command tables. */
#ifndef TRACES_INFER_DC_H
#define TRACES_INFER_DC_H

#include "core/bus/event.h"

typedef struct DcGuesser DcGuesser;

/* `controller` is a name; with NULL the one that fits best is taken. NULL if out of memory. Every
 * byte reaches `out` in order, as EVENT_COMMAND, _DATA or _READ, but only after looking ahead. */
DcGuesser *dc_guesser_create(const char *controller, EventSink out);
void dc_guesser_destroy(DcGuesser *guesser);

/* `starts_frame`: CS# is known to have fallen just before it. */
bool dc_guesser_put(DcGuesser *guesser, uint8_t byte, bool starts_frame, Nanos time, Nanos end,
                    uint32_t line, Error *error);

/* An event without bytes or pins, which keeps its place among the bytes. */
bool dc_guesser_pass(DcGuesser *guesser, const Event *event, Error *error);

/* Delivers the rest. `account` gets one line for the user on what was guessed. */
bool dc_guesser_finish(DcGuesser *guesser, char *account, size_t size, Error *error);

#endif
