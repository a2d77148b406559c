/* What the files of this folder share. */
#ifndef FRONTENDS_WINDOW_PANES_PANES_H
#define FRONTENDS_WINDOW_PANES_PANES_H

#include "core/base/units.h"
#include "frontends/window/panes/screen.h"
#include "frontends/window/panes/theme.h"

/* One drawing of one pane. */
typedef struct {
    Canvas canvas; /* clipped to the pane */
    Rect rect;
    const Debugger *debugger;
    const Layout *layout;
    const Timeline *timeline;
    const Bench *bench;
    const Module *module;
    Screen *screen;
    Point pointer; /* in points */
} View;

void draw_header(const View *view);
void draw_stage(const View *view);
void draw_probe(const View *view, Point pixel);
void draw_waveform(const View *view);
void draw_transport(const View *view);
void draw_timeline(const View *view);
void draw_footer(const View *view);
void draw_help(const View *view);

/* Returns how far its detail can be scrolled. */
int draw_inspector(const View *view);

/* A tab draws its detail down from the top of `column`, whose y it moves to the end. */
void draw_command_list(const View *view);
void draw_command_detail(const View *view, Rect *column);
void draw_finding_list(const View *view);
void draw_finding_detail(const View *view, Rect *column);
void draw_ram(const View *view, Rect *column);
void draw_registers(const View *view, Rect *column);

/* --- widgets.c --- */
Colour severity_colour(Severity severity);

/* The ground of a button, lit if it is chosen or under the pointer. */
void draw_button(const View *view, Rect rect, bool is_chosen);
/* The ground of the row with that index, which must be in view. Returns the room for its text. */
Rect draw_list_row(const View *view, const ListView *list, size_t index);
/* Along the right edge of `area`, which shows `seen` of `whole` from `first` on. */
void draw_scroll_mark(const View *view, Rect area, double first, double seen, double whole);
/* A box that floats over other things. */
void draw_card(const View *view, Rect rect, Colour edge);

/* Takes a line off the top of a column that has no end. */
Rect next_line(Rect *column);

/* "01 27 00", and an ellipsis if there are more than `shown`. */
void phrase_bytes(Phrase *phrase, const uint8_t *bytes, size_t shown, uint64_t count);
/* "0.013500 s · line 12" */
void phrase_place(Phrase *phrase, Place place);

/* The controller's own name for a row of the waveform, which may be NULL. */
Quantity track_name(const Waveform *waveform, int row);

#endif
