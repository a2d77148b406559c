/* The listing around the cursor. */
#include <inttypes.h>

#include "frontends/window/panes/panes.h"

enum { OPCODE_WIDTH = 34 };

static const char *name_of(const JournalCommand *command)
{
    return command->name ? command->name : "unknown command";
}

static void draw_blame(const View *view, Rect *line, Place first, size_t length)
{
    int worst = -1;
    for (size_t i = 0; i < view->timeline->findings.count; i++) {
        const Finding *finding = &view->timeline->findings.items[i];
        if (finding->place.command >= first.command &&
            finding->place.command < first.command + length)
            worst = GREATER(worst, (int)finding->severity);
    }
    if (worst >= 0)
        paint_dot(&view->canvas, cut_right(line, 14), 8, severity_colour(worst));
}

static void draw_row(const View *view, size_t row)
{
    const Canvas *canvas = &view->canvas;
    const History *history = &view->debugger->scene->history;
    const JournalCommand *command = history_row_command(history, row);
    size_t length = history_row_length(history, row);
    bool is_past = command->place.time <= view->debugger->playback.cursor;
    Rect line = draw_list_row(view, &view->debugger->commands, row);
    draw_blame(view, &line, command->place, length);
    if (length > 1)
        text_right(canvas, &line, STYLE_LABEL, " ×%zu ", length);

    Rect opcode = cut_left(&line, OPCODE_WIDTH);
    text_left(canvas, &opcode, (Style){FACE_MONO, is_past ? COLOUR_ACCENT : COLOUR_FAINT}, "%02Xh",
              command->place.opcode);
    text_left(canvas, &line, is_past ? STYLE_TEXT : STYLE_FAINT, "%s", name_of(command));
    cut_left(&line, 10);
    if (command->ignored)
        text_left(canvas, &line, (Style){FACE_SMALL, COLOUR_ERROR}, "ignored: %s",
                  command->ignored);
    else
        text_left(canvas, &line, is_past ? STYLE_SMALL : STYLE_LABEL, "%s", command->meaning);
}

void draw_command_list(const View *view)
{
    size_t top = view->debugger->commands.top, count = view->debugger->scene->history.rows.count;
    size_t rows = list_rows(view->layout->list);
    if (count == 0)
        text_centred(&view->canvas, view->layout->list, STYLE_FAINT, "No commands");
    for (size_t row = top; row < LESSER(top + rows, count); row++)
        draw_row(view, row);
    draw_scroll_mark(view, view->layout->list, (double)top, (double)rows, (double)count);
}

void draw_command_detail(const View *view, Rect *column)
{
    const Canvas *canvas = &view->canvas;
    const History *history = &view->debugger->scene->history;
    if (history->rows.count == 0)
        return;
    const JournalCommand *command = history_row_command(history, view->debugger->commands.current);
    char text[128];
    Phrase phrase = phrase_over(text, sizeof text);
    phrase_place(&phrase, command->place);
    Rect line = next_line(column);
    text_right(canvas, &line, STYLE_LABEL, " %s", text);
    text_left(canvas, &line, STYLE_HEADING, "%s", name_of(command));

    if (command->count > 0) {
        phrase = phrase_over(text, sizeof text);
        phrase_bytes(&phrase, command->data, sizeof command->data, command->count);
        line = next_line(column);
        text_right(canvas, &line, STYLE_LABEL, " %" PRIu64 " byte%s%s", command->count,
                   plural(command->count), command->is_read ? " read" : "");
        text_left(canvas, &line, STYLE_CODE, "%s", text);
    }
    if (command->ignored) {
        line = next_line(column);
        text_left(canvas, &line, (Style){FACE_TEXT, COLOUR_ERROR}, "ignored: %s", command->ignored);
    }
    text_paragraph(canvas, column, STYLE_SOFT, command->meaning);
}
