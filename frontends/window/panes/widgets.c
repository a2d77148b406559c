#include <inttypes.h>
#include <stdio.h>

#include "frontends/window/panes/panes.h"

Colour severity_colour(Severity severity)
{
    static const Colour colours[] = {[SEVERITY_NOTE] = COLOUR_FAINT,
                                     [SEVERITY_WARNING] = COLOUR_WARNING,
                                     [SEVERITY_ERROR] = COLOUR_ERROR};
    return colours[severity];
}

void draw_button(const View *view, Rect rect, bool is_chosen)
{
    if (is_chosen || rect_holds(rect, view->pointer))
        paint_rounded(&view->canvas, rect, 5, is_chosen ? COLOUR_CHOSEN : COLOUR_RAISED);
}

Rect draw_list_row(const View *view, const ListView *list, size_t index)
{
    Rect row = view->layout->list;
    row.y += (int)(index - list->top) * ROW_HEIGHT;
    row.height = ROW_HEIGHT;
    draw_button(view, rect_inset(row, PADDING / 2, 0), index == list->current);
    return rect_inset(row, PADDING, 0);
}

void draw_scroll_mark(const View *view, Rect area, double first, double seen, double whole)
{
    if (seen >= whole)
        return;
    int length = GREATER((int)(area.height * seen / whole), 16);
    int y = area.y + (int)((area.height - length) * LESSER(first / (whole - seen), 1));
    paint_rounded(&view->canvas, (Rect){area.x + area.width - 5, y, 3, length}, 2, COLOUR_BEZEL);
}

void draw_card(const View *view, Rect rect, Colour edge)
{
    paint_rounded(&view->canvas, rect_inset(rect, -3, -3), 10, 0x40000000);
    paint_rounded(&view->canvas, rect, 7, edge);
    paint_rounded(&view->canvas, rect_inset(rect, 1, 1), 6, COLOUR_PANE);
}

Rect next_line(Rect *column)
{
    Rect line = {column->x, column->y, column->width, LINE_HEIGHT};
    column->y += LINE_HEIGHT;
    return line;
}

void phrase_bytes(Phrase *phrase, const uint8_t *bytes, size_t shown, uint64_t count)
{
    for (size_t i = 0; i < LESSER(shown, count); i++)
        phrase_add(phrase, i ? " %02X" : "%02X", bytes[i]);
    if (count > shown)
        phrase_add(phrase, " …");
}

void phrase_place(Phrase *phrase, Place place)
{
    phrase_add(phrase, "%s", instant_text(place.time).text);
    if (place.line)
        phrase_add(phrase, " · line %" PRIu32, place.line);
}

Quantity track_name(const Waveform *waveform, int row)
{
    Quantity name;
    if (row == ROW_UNDRIVEN)
        copy_text(name.text, sizeof name.text, "none");
    else if (row >= PIXEL_ROWS)
        copy_text(name.text, sizeof name.text, row == ROW_VCOM ? "VCOM" : "border");
    else if (waveform && waveform->tracks[row].name)
        copy_text(name.text, sizeof name.text, waveform->tracks[row].name);
    else
        snprintf(name.text, sizeof name.text, "row %d", row);
    return name;
}
