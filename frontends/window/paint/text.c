#include "frontends/window/paint/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "frontends/host/letters.h"

enum { LONGEST_LINE = 1024 };
#define ELLIPSIS "…"

/* A piece of a text, and its width in pixels. */
typedef struct {
    const char *start, *end;
    double width;
} Run;

/* As much of the text as fits. */
static Run fit(const Canvas *canvas, Face face, const char *text, double room)
{
    Run run = {text, text, 0};
    while (*text) {
        double advance =
            fonts_glyph(canvas->fonts, face, canvas->scale, next_printable(&text), 0)->advance;
        if (run.width + advance > room)
            break;
        run.end = text;
        run.width += advance;
    }
    return run;
}

static int in_points(const Canvas *canvas, double pixels)
{
    return (int)ceil(pixels / canvas->scale);
}

int text_width(const Canvas *canvas, Face face, const char *text)
{
    return in_points(canvas, fit(canvas, face, text, INFINITY).width);
}

/* Starts `offset` pixels into the box. */
static void draw_run(const Canvas *canvas, Rect box, double offset, Style style, Run run)
{
    box = rect_scaled(box, canvas->scale);
    if (rect_overlap(box, canvas->clip).height == 0)
        return;
    int baseline =
        box.y + (box.height + fonts_height(canvas->fonts, style.face, canvas->scale)) / 2;
    double pen = box.x + offset;
    for (const char *text = run.start; text < run.end;) {
        double whole = floor(pen);
        int shift = LESSER((int)((pen - whole) * GLYPH_SHIFTS), GLYPH_SHIFTS - 1);
        const Glyph *glyph =
            fonts_glyph(canvas->fonts, style.face, canvas->scale, next_printable(&text), shift);
        Rect place = glyph->box;
        place.x += (int)whole;
        place.y += baseline;
        if (glyph->mask)
            paint_mask(canvas, place, glyph->mask, style.colour);
        pen += glyph->advance;
    }
}

/* `alignment` is the share of the spare room that goes to the left. Returns the width used. */
PRINTF_LIKE(5, 0)
static int draw_line(const Canvas *canvas, Rect box, Style style, double alignment,
                     const char *format, va_list arguments)
{
    char text[LONGEST_LINE];
    vsnprintf(text, sizeof text, format, arguments);
    double room = box.width * canvas->scale;
    Run run = fit(canvas, style.face, text, room), tail = {0};
    if (*run.end) {
        tail = fit(canvas, style.face, ELLIPSIS, room);
        run = fit(canvas, style.face, text, room - tail.width);
    }
    double offset = round((room - run.width - tail.width) * alignment);
    draw_run(canvas, box, offset, style, run);
    draw_run(canvas, box, offset + run.width, style, tail);
    return in_points(canvas, run.width + tail.width);
}

void text_left(const Canvas *canvas, Rect *box, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int width = draw_line(canvas, *box, style, 0, format, arguments);
    va_end(arguments);
    cut_left(box, width);
}

void text_right(const Canvas *canvas, Rect *box, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int width = draw_line(canvas, *box, style, 1, format, arguments);
    va_end(arguments);
    cut_right(box, width);
}

void text_centred(const Canvas *canvas, Rect box, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    draw_line(canvas, box, style, 0.5, format, arguments);
    va_end(arguments);
}

/* Ends at a space if there is one, and always holds at least a letter. */
static Run first_line(const Canvas *canvas, Face face, const char *text, int width)
{
    Run run = fit(canvas, face, text, width * canvas->scale);
    const char *space = *run.end ? memrchr(text, ' ', run.end - text + 1) : NULL;
    if (space)
        run.end = space + 1;
    else if (run.end == text)
        next_printable(&run.end);
    return run;
}

void text_paragraph(const Canvas *canvas, Rect *box, Style style, const char *text)
{
    for (; *text; box->y += LINE_HEIGHT) {
        Run line = first_line(canvas, style.face, text, box->width);
        draw_run(canvas, (Rect){box->x, box->y, box->width, LINE_HEIGHT}, 0, style, line);
        text = line.end;
    }
}

int paragraph_height(const Canvas *canvas, int width, Face face, const char *text)
{
    int height = 0;
    for (; *text; height += LINE_HEIGHT)
        text = first_line(canvas, face, text, width).end;
    return height;
}
