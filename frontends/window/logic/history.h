/* The window's own copy of a journal's timeline, so that drawing never holds up the run. */
#ifndef FRONTENDS_WINDOW_LOGIC_HISTORY_H
#define FRONTENDS_WINDOW_LOGIC_HISTORY_H

#include "sim/history/journal.h"

/* Start from {0}. */
typedef struct {
    Timeline timeline; /* with its findings in order of time */
    /* The listing: the index of each row's first command. A command that is repeated with the same
     * data, as in polling, takes one row. */
    LIST(size_t) rows;
    bool has_synced;
} History;

/* Copies what is new, and says whether anything was. */
bool history_sync(History *history, Journal *journal);
void history_free(History *history);

/* The last row that has begun by then; the first if none has. */
size_t history_row_at(const History *history, Nanos time);
size_t history_row_length(const History *history, size_t row);
const JournalCommand *history_row_command(const History *history, size_t row);

/* A timeline's lists, all seen as spans in order of time. */
typedef enum { LANE_REFRESHES, LANE_BUSY, LANE_COMMANDS, LANE_MARKS, LANE_FINDINGS } Lane;
enum { LANE_COUNT = LANE_FINDINGS + 1 };

size_t lane_count(const Timeline *timeline, Lane lane);
Span lane_span(const Timeline *timeline, Lane lane, size_t index);
/* How many start at or before `time`. */
size_t lane_begun(const Timeline *timeline, Lane lane, Nanos time);

#endif
