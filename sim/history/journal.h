/* The history of a run, and a player that shows the bench at any moment of it. The run writes from
 * its thread while any number of others read. */
#ifndef SIM_HISTORY_JOURNAL_H
#define SIM_HISTORY_JOURNAL_H

#include "core/base/list.h"
#include "sim/bench.h"

typedef struct Journal Journal;
typedef struct Player Player;

typedef struct {
    Place place; /* commands.items[i].place.command == i + 1 */
    Nanos end;
    const char *name;    /* NULL if unknown */
    const char *ignored; /* why, or NULL */
    uint64_t count;      /* data bytes */
    uint8_t data[12];    /* the first of them */
    bool is_read;
    char *meaning;
} JournalCommand;

/* One repeats the other, as in polling, so a listing may show them as one row. */
bool commands_are_alike(const JournalCommand *a, const JournalCommand *b);

typedef struct {
    Nanos start, end; /* `end` is NEVER while it lasts */
} Span;

typedef struct {
    Nanos time;
    char *label;
} JournalMark;

typedef struct {
    Nanos start, end;  /* of what has happened so far */
    bool complete;     /* the run is over */
    bool truncated;    /* it outgrew the memory that a journal may take, and stops at `end` */
    uint64_t revision; /* rises whenever anything here changes */
    LIST(JournalCommand) commands;
    LIST(Span) busy;
    LIST(Refresh) refreshes;
    LIST(JournalMark) marks;
    LIST(Finding) findings;
} Timeline;

/* For a copy that owns its lists and their text. */
void timeline_free(Timeline *timeline);

/* Starts to observe the bench, from its present state. NULL if out of memory. */
Journal *journal_create(Bench *bench);
/* After bench_finish. From then on the journal does not need the bench. */
void journal_complete(Journal *journal, const Bench *bench);
void journal_destroy(Journal *journal);

const Profile *journal_profile(const Journal *journal);

/* The run waits while the timeline is locked, so hold it briefly, and not across player_seek. */
const Timeline *journal_lock(Journal *journal);
void journal_unlock(Journal *journal);

Player *player_create(Journal *journal);
void player_destroy(Player *player);

/* The bench at that time, earlier or later than the last, and valid until the next call. Times are
 * kept within the timeline. NULL if out of memory. */
const Bench *player_seek(Player *player, Nanos time);

#endif
