#include "frontends/window/logic/history.h"

#include <string.h>

/* As many commands as are copied before the run gets its turn with the lock. */
enum { COMMANDS_AT_A_TIME = 1024 };

/* Copies the items from index `first` on. False if out of memory. */
#define COPY_TAIL(to, from, first)                                                   \
    ((from).count == 0 || (LIST_RESERVE(&(to), (from).count) &&                      \
                           memcpy((to).items + (first), (from).items + (first),      \
                                  ((from).count - (first)) * sizeof(to).items[0]) && \
                           ((to).count = (from).count)))

/* The last item of a list may have changed since it was copied. */
static size_t settled(size_t count)
{
    return count > 0 ? count - 1 : 0;
}

static bool copy_commands(Timeline *copy, const Timeline *source)
{
    if (copy->commands.count > 0)
        free(copy->commands.items[--copy->commands.count].meaning);
    size_t end = LESSER(source->commands.count, copy->commands.count + COMMANDS_AT_A_TIME);
    while (copy->commands.count < end) {
        JournalCommand command = source->commands.items[copy->commands.count];
        command.meaning = strdup(command.meaning);
        if (!command.meaning || !LIST_PUSH(&copy->commands, command)) {
            free(command.meaning);
            return false;
        }
    }
    return true;
}

static bool copy_marks(Timeline *copy, const Timeline *source)
{
    while (copy->marks.count < source->marks.count) {
        JournalMark mark = source->marks.items[copy->marks.count];
        mark.label = strdup(mark.label);
        if (!mark.label || !LIST_PUSH(&copy->marks, mark)) {
            free(mark.label);
            return false;
        }
    }
    return true;
}

static void copy_the_rest(Timeline *copy, const Timeline *source, bool ok)
{
    ok = ok && copy_marks(copy, source) &&
         COPY_TAIL(copy->busy, source->busy, settled(copy->busy.count)) &&
         COPY_TAIL(copy->refreshes, source->refreshes, settled(copy->refreshes.count)) &&
         COPY_TAIL(copy->findings, source->findings, 0);
    copy->start = source->start;
    copy->end = source->end;
    copy->complete = source->complete;
    copy->truncated = source->truncated || !ok;
    copy->revision = source->revision;
}

/* By insertion, which keeps the order of ties. */
static void sort_findings(Timeline *timeline)
{
    Finding *findings = timeline->findings.items;
    for (size_t i = 1; i < timeline->findings.count; i++) {
        Finding finding = findings[i];
        size_t at = i;
        for (; at > 0 && findings[at - 1].place.time > finding.place.time; at--)
            findings[at] = findings[at - 1];
        findings[at] = finding;
    }
}

static void group_rows(History *history, size_t first)
{
    const JournalCommand *commands = history->timeline.commands.items;
    while (history->rows.count > 0 && history->rows.items[history->rows.count - 1] >= first)
        history->rows.count--;
    for (size_t i = first; i < history->timeline.commands.count; i++)
        if ((i == 0 || !commands_are_alike(&commands[i - 1], &commands[i])) &&
            !LIST_PUSH(&history->rows, i))
            history->timeline.truncated = true;
}

bool history_sync(History *history, Journal *journal)
{
    Timeline *copy = &history->timeline;
    size_t first_new = settled(copy->commands.count);
    const Timeline *source = journal_lock(journal);
    if (history->has_synced && source->revision == copy->revision) {
        journal_unlock(journal);
        return false;
    }
    bool ok;
    while ((ok = copy_commands(copy, source)) && copy->commands.count < source->commands.count) {
        journal_unlock(journal);
        source = journal_lock(journal);
    }
    copy_the_rest(copy, source, ok);
    journal_unlock(journal);

    history->has_synced = true;
    sort_findings(copy);
    group_rows(history, first_new);
    return true;
}

void history_free(History *history)
{
    timeline_free(&history->timeline);
    free(history->rows.items);
}

const JournalCommand *history_row_command(const History *history, size_t row)
{
    return &history->timeline.commands.items[history->rows.items[row]];
}

size_t history_row_length(const History *history, size_t row)
{
    size_t end = row + 1 < history->rows.count ? history->rows.items[row + 1]
                                               : history->timeline.commands.count;
    return end - history->rows.items[row];
}

size_t history_row_at(const History *history, Nanos time)
{
    size_t low = 0, high = history->rows.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (history_row_command(history, middle)->place.time <= time)
            low = middle;
        else
            high = middle;
    }
    return low;
}

size_t lane_count(const Timeline *timeline, Lane lane)
{
    const size_t counts[] = {
        [LANE_REFRESHES] = timeline->refreshes.count, [LANE_BUSY] = timeline->busy.count,
        [LANE_COMMANDS] = timeline->commands.count,   [LANE_MARKS] = timeline->marks.count,
        [LANE_FINDINGS] = timeline->findings.count,
    };
    return counts[lane];
}

Span lane_span(const Timeline *timeline, Lane lane, size_t index)
{
    Span span = {0};
    switch (lane) {
    case LANE_REFRESHES: {
        const Refresh *refresh = &timeline->refreshes.items[index];
        span.start = refresh->place.time;
        span.end = GREATER(span.start + refresh->busy, refresh->drive_end);
        break;
    }
    case LANE_BUSY:
        span = timeline->busy.items[index];
        break;
    case LANE_COMMANDS:
        span.start = timeline->commands.items[index].place.time;
        span.end = timeline->commands.items[index].end;
        break;
    case LANE_MARKS:
        span.start = span.end = timeline->marks.items[index].time;
        break;
    case LANE_FINDINGS:
        span.start = span.end = timeline->findings.items[index].place.time;
        break;
    }
    span.end = GREATER(LESSER(span.end, timeline->end), span.start);
    return span;
}

size_t lane_begun(const Timeline *timeline, Lane lane, Nanos time)
{
    size_t low = 0, high = lane_count(timeline, lane);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (lane_span(timeline, lane, middle).start <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
