/* What the checks found, and how to mend it. */
#include <inttypes.h>

#include "frontends/window/panes/panes.h"

enum { SECTION_GAP = 8 };

void draw_finding_list(const View *view)
{
    const ListView *list = &view->debugger->findings;
    size_t count = view->timeline->findings.count, rows = list_rows(view->layout->list);
    for (size_t i = list->top; i < LESSER(list->top + rows, count); i++) {
        const Finding *finding = &view->timeline->findings.items[i];
        Rect line = draw_list_row(view, list, i);
        paint_dot(&view->canvas, cut_left(&line, 8), 8, severity_colour(finding->severity));
        cut_left(&line, 8);
        text_right(&view->canvas, &line, STYLE_LABEL, " %s",
                   instant_text(finding->place.time).text);
        text_left(&view->canvas, &line, STYLE_TEXT, "%s", rules[finding->rule].id);
        if (finding->count > 1)
            text_left(&view->canvas, &line, STYLE_LABEL, "  ×%" PRIu64, finding->count);
    }
    draw_scroll_mark(view, view->layout->list, (double)list->top, (double)rows, (double)count);
}

static void draw_section(const View *view, Rect *column, const char *name, Style style,
                         const char *text)
{
    column->y += SECTION_GAP;
    Rect line = next_line(column);
    text_left(&view->canvas, &line, STYLE_LABEL, "%s", name);
    text_paragraph(&view->canvas, column, style, text);
}

void draw_finding_detail(const View *view, Rect *column)
{
    const Canvas *canvas = &view->canvas;
    if (view->timeline->findings.count == 0) {
        text_centred(canvas, *column, (Style){FACE_TEXT, COLOUR_GOOD}, "No findings%s",
                     view->timeline->complete ? "" : " so far");
        return;
    }
    const Finding *finding = &view->timeline->findings.items[view->debugger->findings.current];
    const Rule *rule = &rules[finding->rule];
    char text[256];
    Phrase phrase = phrase_over(text, sizeof text);
    phrase_place(&phrase, finding->place);
    Rect line = next_line(column);
    text_right(canvas, &line, STYLE_LABEL, "%s", text);
    text_left(canvas, &line, (Style){FACE_BOLD, severity_colour(finding->severity)}, "%s",
              severity_name(finding->severity));
    text_paragraph(canvas, column, STYLE_TEXT, finding->message);

    if (finding->cause.what) {
        phrase = phrase_over(text, sizeof text);
        phrase_add(&phrase, "%s at ", finding->cause.what);
        phrase_place(&phrase, finding->cause.place);
        draw_section(view, column, "CAUSE", STYLE_SOFT, text);
    }
    draw_section(view, column, "MEND", (Style){FACE_TEXT, COLOUR_GOOD}, rule->mend);
    draw_section(view, column, "WHY IT MATTERS", STYLE_SOFT, rule->why);
}
