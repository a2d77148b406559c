#include <string.h>

#include "sim/history/journal_parts.h"

/* Enough for thousands of full-screen updates of the largest panel. */
#define MEMORY_LIMIT ((size_t)512 << 20)

/* Data bytes this close together are kept as one entry, so that a byte-wise driver stays small. */
#define MERGE_GAP MILLISECOND

const Timeline *journal_lock(Journal *journal)
{
    pthread_mutex_lock(&journal->mutex);
    return &journal->timeline;
}

void journal_unlock(Journal *journal)
{
    pthread_mutex_unlock(&journal->mutex);
}

/* Takes the lock, and says whether there is still room. */
static bool begin_change(Journal *journal)
{
    journal_lock(journal);
    journal->timeline.truncated |= journal->memory > MEMORY_LIMIT;
    return !journal->timeline.truncated;
}

static void end_change(Journal *journal, bool ok)
{
    journal->timeline.truncated |= !ok;
    journal->timeline.revision++;
    journal_unlock(journal);
}

static bool add_entry(Journal *journal, const Event *event)
{
    const void *bytes = event->bytes;
    size_t size = event->kind == EVENT_COMMAND || event->kind == EVENT_DATA ? event->count : 0;
    if (event->kind == EVENT_CAPTURE) {
        bytes = &event->capture;
        size = sizeof event->capture;
    }
    JournalEntry entry = {.time = event->time,
                          .end = event_has_length(event) ? GREATER(event->end, event->time)
                                                         : event->time,
                          .value = event->level,
                          .bytes_at = journal->bytes.count,
                          .count = (uint32_t)event->count,
                          .line = event->line,
                          .kind = event->kind};
    if (event->kind == EVENT_TEMPERATURE)
        entry.value = event->celsius;
    if (!LIST_RESERVE(&journal->bytes, journal->bytes.count + size))
        return false;
    if (size > 0)
        memcpy(journal->bytes.items + journal->bytes.count, bytes, size);
    journal->bytes.count += size;
    journal->memory += size;

    JournalEntry *last =
        journal->entries.count ? &journal->entries.items[journal->entries.count - 1] : NULL;
    if (last && last->kind == EVENT_DATA && entry.kind == EVENT_DATA &&
        entry.time - last->end < MERGE_GAP && last->count < UINT32_MAX / 2) {
        last->count += entry.count;
        last->end = entry.end;
        return true;
    }
    journal->memory += sizeof entry;
    return LIST_PUSH(&journal->entries, entry);
}

static bool add_command(Journal *journal, const Bench *bench, const Event *event)
{
    Timeline *timeline = &journal->timeline;
    uint8_t opcode = event->bytes[0];
    JournalCommand command = {
        .place = {event->end, event->line, (uint32_t)timeline->commands.count + 1, opcode},
        .end = event->end,
        .name = bench_profile(bench)->module.controller->commands[opcode].name,
        .meaning = strdup("")};
    journal->memory += 2 * sizeof command;
    if (command.meaning && LIST_PUSH(&timeline->commands, command))
        return true;
    free(command.meaning);
    return false;
}

static bool add_mark(Timeline *timeline, const Event *event)
{
    JournalMark mark = {event->time, strdup(event->text)};
    if (mark.label && LIST_PUSH(&timeline->marks, mark))
        return true;
    free(mark.label);
    return false;
}

static bool copy_findings(Timeline *timeline, const Bench *bench)
{
    const Findings *findings = bench_findings(bench);
    for (size_t i = 0; i < findings->count; i++) {
        if (i < timeline->findings.count)
            timeline->findings.items[i].count = findings->items[i].count;
        else if (!LIST_PUSH(&timeline->findings, findings->items[i]))
            return false;
    }
    return true;
}

static bool note_busy(Journal *journal, Nanos time, bool level)
{
    Timeline *timeline = &journal->timeline;
    Span *last = timeline->busy.count ? &timeline->busy.items[timeline->busy.count - 1] : NULL;
    bool was_busy = last && last->end == NEVER;
    if (level == journal_profile(journal)->module.controller->busy_level)
        return was_busy || LIST_PUSH(&timeline->busy, (Span){time, NEVER});
    if (was_busy)
        last->end = time;
    return true;
}

static bool note_event(Journal *journal, const Bench *bench, const Event *event)
{
    Timeline *timeline = &journal->timeline;
    if (event->kind == EVENT_CAPTURE && journal->entries.count == 0)
        timeline->start = event->time;
    timeline->end = bench_now(bench);
    if (event->kind == EVENT_MARK)
        return add_mark(timeline, event);
    journal->busy_is_recorded |= event->kind == EVENT_BUSY;
    if (event->kind == EVENT_BUSY && !note_busy(journal, event->time, event->level))
        return false;
    if (event->kind == EVENT_COMMAND && !add_command(journal, bench, event))
        return false;
    /* A wait that ended is only time passing. */
    bool changes_bench = event->kind >= EVENT_CAPTURE && event->kind < EVENT_WAIT;
    return (!changes_bench || add_entry(journal, event)) && copy_findings(timeline, bench);
}

static void on_event(void *context, const Bench *bench, const Event *event)
{
    Journal *journal = context;
    end_change(journal, begin_change(journal) && note_event(journal, bench, event));
}

static bool describe_command(JournalCommand *command, const Bench *bench,
                             const CommandRecord *record)
{
    char text[512];
    Phrase phrase = phrase_over(text, sizeof text);
    chip_explain(bench_chip(bench), record, &phrase);
    char *meaning = strdup(text);
    if (!meaning)
        return false;
    free(command->meaning);
    command->meaning = meaning;
    command->end = record->end;
    command->ignored = record->ignored;
    command->count = record->count;
    command->is_read = record->is_read;
    memcpy(command->data, record->data, sizeof command->data);
    return true;
}

static void on_command(void *context, const Bench *bench, const CommandRecord *record)
{
    Journal *journal = context;
    Timeline *timeline = &journal->timeline;
    end_change(journal,
               begin_change(journal) &&
                   (timeline->commands.count == 0 ||
                    describe_command(&timeline->commands.items[timeline->commands.count - 1], bench,
                                     record)));
}

static void on_busy(void *context, Nanos time, bool level)
{
    Journal *journal = context;
    if (!journal->busy_is_recorded)
        end_change(journal, begin_change(journal) && note_busy(journal, time, level));
}

static void on_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    Journal *journal = context;
    (void)bench;
    end_change(journal, begin_change(journal) && LIST_PUSH(&journal->timeline.refreshes, *refresh));
}

Journal *journal_create(Bench *bench)
{
    Journal *journal = calloc(1, sizeof *journal);
    if (!journal)
        return NULL;
    pthread_mutex_init(&journal->mutex, NULL);
    journal->timeline.start = journal->timeline.end = bench_now(bench);
    journal->origin = bench_clone(bench);
    if (journal->origin && note_busy(journal, bench_now(bench), bench_busy_level(bench)) &&
        bench_observe(bench, (BenchObserver){journal, on_event, on_command, on_busy, on_refresh}))
        return journal;
    journal_destroy(journal);
    return NULL;
}

void journal_complete(Journal *journal, const Bench *bench)
{
    begin_change(journal);
    journal->timeline.complete = true;
    end_change(journal, copy_findings(&journal->timeline, bench));
}

bool commands_are_alike(const JournalCommand *a, const JournalCommand *b)
{
    return a->place.opcode == b->place.opcode && a->count == b->count && a->ignored == b->ignored &&
           a->count <= sizeof a->data && memcmp(a->data, b->data, a->count) == 0;
}

void timeline_free(Timeline *timeline)
{
    for (size_t i = 0; i < timeline->commands.count; i++)
        free(timeline->commands.items[i].meaning);
    for (size_t i = 0; i < timeline->marks.count; i++)
        free(timeline->marks.items[i].label);
    free(timeline->commands.items);
    free(timeline->busy.items);
    free(timeline->refreshes.items);
    free(timeline->marks.items);
    free(timeline->findings.items);
}

void journal_destroy(Journal *journal)
{
    if (!journal)
        return;
    timeline_free(&journal->timeline);
    free(journal->entries.items);
    free(journal->bytes.items);
    bench_destroy(journal->origin);
    pthread_mutex_destroy(&journal->mutex);
    free(journal);
}

const Profile *journal_profile(const Journal *journal)
{
    return bench_profile(journal->origin);
}
