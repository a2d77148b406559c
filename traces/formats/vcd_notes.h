/* What epdsim's own VCDs say in comments: "epdsim panel NAME", "epdsim at 500 mark LABEL". */
#ifndef TRACES_FORMATS_VCD_NOTES_H
#define TRACES_FORMATS_VCD_NOTES_H

#include "core/base/list.h"
#include "traces/pins/capture.h"

typedef struct {
    int64_t tick;
    Event event;
    char *text;
} VcdNote;

/* Those whose time has not come. Start from {.reading = ...}. */
typedef struct {
    const Reading *reading;
    LIST(VcdNote) waiting;
    size_t next;
} VcdNotes;

/* False for a mark whose label is too long to be read back. */
bool vcd_note_fits(const Event *event, Error *error);

/* `words` follow "epdsim ". What the file says of itself goes to the sink at once; the rest waits
 * for its tick, which is `now` unless it gives one. A keyword of a later version is passed over. */
bool vcd_notes_add(VcdNotes *notes, const char *words, uint32_t line, int64_t now,
                   bool traffic_began);

/* Hands over those from before `until`, none as earlier than `*now`, which moves on with them. */
bool vcd_notes_release(VcdNotes *notes, Capture *capture, int64_t *now, int64_t until);

static inline bool vcd_notes_are_waiting(const VcdNotes *notes)
{
    return notes->next < notes->waiting.count;
}

void vcd_notes_close(VcdNotes *notes);

#endif
