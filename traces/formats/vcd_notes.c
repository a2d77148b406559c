#include "traces/formats/vcd_notes.h"

#include <string.h>

#include "core/base/units.h"
#include "traces/io/text.h"

enum { MOST_WAITING = 1 << 16, LONGEST_LABEL = 255 };

static const struct {
    const char *keyword;
    EventKind kind;
} kinds[] = {{"panel ", EVENT_PANEL},
             {"condition ", EVENT_CONDITION},
             {"seed ", EVENT_SEED},
             {"temp ", EVENT_TEMPERATURE},
             {"mark ", EVENT_MARK}};

static bool parse_value(Event *event, Error *error)
{
    if (event->kind == EVENT_SEED)
        return parse_count(event->text, &event->seed, error);
    if (event->kind == EVENT_TEMPERATURE)
        return parse_celsius(event->text, &event->celsius, error);
    return vcd_note_fits(event, error);
}

bool vcd_note_fits(const Event *event, Error *error)
{
    return event->kind != EVENT_MARK || strlen(event->text) <= LONGEST_LABEL ||
           FAIL(error, "the label is longer than the limit of %d bytes", LONGEST_LABEL);
}

static bool add_waiting(VcdNotes *notes, VcdNote note)
{
    if (notes->waiting.count == MOST_WAITING)
        return REFUSE(notes->reading, note.event.line,
                      "more than the limit of %d epdsim comments wait for their time",
                      MOST_WAITING);
    note.event.text = note.text = strdup(note.event.text);
    if (note.text && LIST_PUSH(&notes->waiting, note))
        return true;
    free(note.text);
    return REFUSE(notes->reading, note.event.line, "out of memory");
}

bool vcd_notes_add(VcdNotes *notes, const char *words, uint32_t line, int64_t now,
                   bool traffic_began)
{
    VcdNote note = {.tick = now, .event.line = line};
    const char *tick = after_prefix(words, "at ");
    if (tick) {
        char *end;
        note.tick = strtoll(tick, &end, 10);
        if (!is_digit(*tick) || *end != ' ' || note.tick == INT64_MAX)
            return REFUSE(notes->reading, line, "'%.40s' does not start with a time", tick);
        words = end + 1;
    }
    for (size_t i = 0; i < COUNT_OF(kinds) && !note.event.text; i++) {
        note.event.kind = kinds[i].kind;
        note.event.text = after_prefix(words, kinds[i].keyword);
    }
    if (!note.event.text)
        return true;
    if (!parse_value(&note.event, notes->reading->error))
        return reading_locate(notes->reading, line);
    if (note.event.kind > EVENT_CAPTURE)
        return add_waiting(notes, note);
    if (traffic_began)
        return REFUSE(notes->reading, line, "'%.60s' must come before any traffic", words);
    return reading_put(notes->reading, &note.event);
}

bool vcd_notes_release(VcdNotes *notes, Capture *capture, int64_t *now, int64_t until)
{
    for (; vcd_notes_are_waiting(notes); notes->next++) {
        VcdNote *note = &notes->waiting.items[notes->next];
        if (note->tick >= until)
            return true;
        *now = GREATER(*now, note->tick);
        if (!capture_note(capture, *now, note->event))
            return false;
        free(note->text);
    }
    notes->next = notes->waiting.count = 0;
    return true;
}

void vcd_notes_close(VcdNotes *notes)
{
    for (size_t i = notes->next; i < notes->waiting.count; i++)
        free(notes->waiting.items[i].text);
    free(notes->waiting.items);
}
