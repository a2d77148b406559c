/* The lines of `decode`, in order of time. A command is known only when the next one begins, so the
 * lines of what happens meanwhile wait for it. */
#ifndef FRONTENDS_REPLAY_DECODE_LISTING_H
#define FRONTENDS_REPLAY_DECODE_LISTING_H

#include <stdio.h>

#include "core/chip/chip.h"

/* Start from {.out = stream}. */
typedef struct {
    FILE *out;
    char waiting[4096];
    size_t waiting_length;
    bool has_open_command;
    Event strays; /* none if its count is 0 */
    bool has_busy;
    Nanos busy_changed;
    char busy_line[64]; /* held back, since a bench tells of BUSY before the event that moved it */
} Listing;

void listing_line(Listing *listing, Nanos time, const char *text);

/* Whatever of it is not in a command's line. */
void listing_event(Listing *listing, const Event *event);

/* `controller` gives the polarity; NULL if it is not known. */
void listing_busy(Listing *listing, Nanos time, bool level, const Controller *controller);

/* `text` stands after the bytes. */
void listing_command(Listing *listing, const CommandRecord *record, const char *text);

void listing_flush(Listing *listing);

#endif
