/* A bench only goes forward, so going back starts from a copy that was kept on the way. */
#include <string.h>

#include "sim/history/journal_parts.h"

enum { MAX_CHECKPOINTS = 32, PIECE = 4096 };

typedef struct {
    Bench *bench;
    size_t entry;  /* the next to play */
    uint32_t done; /* bytes of it that are played already */
} Position;

struct Player {
    Journal *journal;
    Position now;
    Position checkpoints[MAX_CHECKPOINTS]; /* in order of time */
    size_t checkpoint_count;
    size_t refreshes_apart, next_checkpoint; /* in refreshes */
    Nanos target;
};

Player *player_create(Journal *journal)
{
    Player *player = calloc(1, sizeof *player);
    if (player)
        *player = (Player){.journal = journal, .refreshes_apart = 1, .next_checkpoint = 1};
    return player;
}

void player_destroy(Player *player)
{
    if (!player)
        return;
    for (size_t i = 0; i < player->checkpoint_count; i++)
        bench_destroy(player->checkpoints[i].bench);
    bench_destroy(player->now.bench);
    free(player);
}

static void keep_checkpoint(Player *player)
{
    size_t refreshes;
    bench_refreshes(player->now.bench, &refreshes);
    if (refreshes < player->next_checkpoint)
        return;
    if (player->checkpoint_count == MAX_CHECKPOINTS) { /* thin them out */
        for (size_t i = 0; i < MAX_CHECKPOINTS / 2; i++) {
            bench_destroy(player->checkpoints[2 * i].bench);
            player->checkpoints[i] = player->checkpoints[2 * i + 1];
        }
        player->checkpoint_count /= 2;
        player->refreshes_apart *= 2;
    }
    Position checkpoint = player->now;
    checkpoint.bench = bench_clone(checkpoint.bench);
    if (checkpoint.bench)
        player->checkpoints[player->checkpoint_count++] = checkpoint;
    player->next_checkpoint = refreshes + player->refreshes_apart;
}

/* Starts from the latest state that is not past `time`. */
static void rewind_to(Player *player, Nanos time)
{
    Position best = {.bench = player->journal->origin};
    for (size_t i = 0;
         i < player->checkpoint_count && bench_now(player->checkpoints[i].bench) <= time; i++)
        best = player->checkpoints[i];
    if (player->now.bench && player->target <= time && player->now.entry >= best.entry)
        return;
    bench_destroy(player->now.bench);
    player->now = best;
    player->now.bench = bench_clone(best.bench);
}

static Nanos after_bytes(const JournalEntry *entry, uint32_t count)
{
    return entry->time + (Nanos)((double)(entry->end - entry->time) * count / entry->count);
}

/* The part of the next entry that is over by `time`. The last entry of a live run can still grow,
 * so the position stays on an entry until there is another. */
static bool next_event(Player *player, Nanos time, Event *event, uint8_t *bytes)
{
    const Journal *journal = player->journal;
    Position *now = &player->now;
    if (now->entry >= journal->entries.count)
        return false;
    const JournalEntry *entry = &journal->entries.items[now->entry];
    if (entry->kind == EVENT_DATA && now->done == entry->count) {
        if (now->entry + 1 == journal->entries.count)
            return false;
        entry = &journal->entries.items[++now->entry];
        now->done = 0;
    }
    *event = (Event){.kind = entry->kind,
                     .line = entry->line,
                     .time = entry->time,
                     .end = entry->end,
                     .count = entry->count,
                     .level = entry->value != 0,
                     .celsius = entry->value};
    if (entry->kind == EVENT_CAPTURE)
        memcpy(&event->capture, journal->bytes.items + entry->bytes_at, sizeof event->capture);
    if (entry->kind == EVENT_DATA) {
        uint32_t over = entry->count;
        if (time < entry->end)
            over = time <= entry->time
                       ? 0
                       : (uint32_t)((double)(time - entry->time) /
                                    (double)(entry->end - entry->time) * entry->count);
        if (over <= now->done)
            return false;
        event->count = LESSER(over - now->done, PIECE);
        event->time = after_bytes(entry, now->done);
        event->end = after_bytes(entry, now->done + (uint32_t)event->count);
    } else if (entry->end > time) {
        return false;
    }
    if (entry->kind == EVENT_DATA || entry->kind == EVENT_COMMAND)
        event->bytes =
            memcpy(bytes, journal->bytes.items + entry->bytes_at + now->done, event->count);
    if (entry->kind == EVENT_DATA)
        now->done += (uint32_t)event->count;
    else
        now->entry++;
    return true;
}

const Bench *player_seek(Player *player, Nanos time)
{
    const Timeline *timeline = journal_lock(player->journal);
    time = CLAMPED(time, timeline->start, timeline->end);
    journal_unlock(player->journal);
    rewind_to(player, time);
    player->target = time;
    while (player->now.bench) {
        Event event;
        Error error;
        uint8_t bytes[PIECE];
        journal_lock(player->journal);
        bool has_event = next_event(player, time, &event, bytes);
        journal_unlock(player->journal);
        if (!has_event) {
            bench_advance_to(player->now.bench, time);
            break;
        }
        if (!bench_put(player->now.bench, &event, &error))
            return NULL;
        keep_checkpoint(player);
    }
    return player->now.bench;
}
