/* The chip's registers at the cursor, in words and volts. */
#include "frontends/window/panes/panes.h"

enum { OPCODE_WIDTH = 34, BYTES_SHOWN = 6, GAP = 6, OPCODES = 256 };

static void draw_register(const View *view, Rect *column, int opcode)
{
    char meaning[512], text[32];
    Phrase phrase = phrase_over(meaning, sizeof meaning);
    const uint8_t *values = chip_register(bench_chip(view->bench), (uint8_t)opcode, &phrase);
    if (!values)
        return;
    const Canvas *canvas = &view->canvas;
    const Command *command = &view->module->controller->commands[opcode];
    phrase = phrase_over(text, sizeof text);
    phrase_bytes(&phrase, values, BYTES_SHOWN, command->parameters);

    Rect line = next_line(column), code = cut_left(&line, OPCODE_WIDTH);
    Rect below = {line.x, column->y, line.width, 0};
    text_left(canvas, &code, (Style){FACE_MONO, COLOUR_ACCENT}, "%02Xh", opcode);
    text_left(canvas, &line, STYLE_TEXT, "%s ", command->name);
    text_right(canvas, &line, STYLE_CODE, "%s", text);
    text_paragraph(canvas, &below, STYLE_SMALL, meaning);
    column->y = below.y + GAP;
}

void draw_registers(const View *view, Rect *column)
{
    for (int opcode = 0; opcode < OPCODES; opcode++)
        draw_register(view, column, opcode);
}
