/* The inside of a journal, which its player reads. */
#ifndef SIM_HISTORY_JOURNAL_PARTS_H
#define SIM_HISTORY_JOURNAL_PARTS_H

#include <pthread.h>

#include "sim/history/journal.h"

/* An event, cut down to what a bench needs to go through it again. */
typedef struct {
    Nanos time, end;
    double value;    /* the temperature, or a level */
    size_t bytes_at; /* in the journal's bytes: its data, or its CaptureInfo */
    uint32_t count, line;
    EventKind kind;
} JournalEntry;

struct Journal {
    pthread_mutex_t mutex;
    Bench *origin; /* as it was when the journal began */
    Timeline timeline;
    LIST(JournalEntry) entries;
    LIST(uint8_t) bytes;
    size_t memory;
    bool busy_is_recorded; /* so the timeline shows that, and not the model's */
};

#endif
