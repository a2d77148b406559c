/* The voltages of each LUT row over time, with a cursor at the bench's moment. */
#include "frontends/window/panes/panes.h"

typedef struct {
    const Waveform *waveform;
    Nanos elapsed;
    bool is_playing;
    int cursor; /* the column; those before it have been played */
} Progress;

static void draw_caption(const View *view, Rect column, const Progress *progress)
{
    const Canvas *canvas = &view->canvas;
    const Waveform *waveform = progress->waveform;
    Rect line = next_line(&column);
    text_left(canvas, &line, STYLE_HEADING, "Waveform  ");
    if (!waveform)
        return;
    text_left(canvas, &line, STYLE_SOFT, "%s ", waveform->name);
    if (waveform->from_otp)
        text_right(canvas, &line, (Style){FACE_SMALL, COLOUR_WARNING},
                   "stand-in: the OTP is unpublished");

    char text[64];
    Phrase phrase = phrase_over(text, sizeof text);
    waveform_describe(waveform, &phrase);
    line = next_line(&column);
    if (progress->is_playing)
        text_right(canvas, &line, STYLE_SMALL, "at %.3f s", (double)progress->elapsed / SECOND);
    else if (progress->elapsed < waveform_duration(waveform))
        text_right(canvas, &line, (Style){FACE_SMALL, COLOUR_ERROR}, "cut short");
    text_left(canvas, &line, STYLE_LABEL, "%s · VCOM DC %.2f V", text, waveform->vcom_dc);
}

static void draw_levels(const View *view, Rect band, int row, int cursor)
{
    const WavePlot *plot = &view->screen->plot;
    const Canvas *canvas = &view->canvas;
    int zero = band.y + band.height / 2, reach = (band.height - 3) * 2 / 5;
    paint_rect(canvas, (Rect){band.x, zero - reach - 1, band.width, 2 * reach + 3}, COLOUR_STAGE);
    paint_rect(canvas, (Rect){band.x, zero, band.width, 1}, COLOUR_BEZEL);
    for (int x = 0; x < plot->width; x++) {
        PlotColumn column = plot->columns[row][x];
        unsigned alpha = x < cursor ? 0xFF : 0x58;
        int up = (int)ceilf((float)reach * column.highest / plot->peak);
        int down = (int)ceilf((float)reach * -column.lowest / plot->peak);
        if (up)
            paint_rect(canvas, (Rect){band.x + x, zero - up, 1, up}, faded(COLOUR_POSITIVE, alpha));
        if (down)
            paint_rect(canvas, (Rect){band.x + x, zero + 1, 1, down},
                       faded(COLOUR_NEGATIVE, alpha));
    }
}

static void draw_track(const View *view, Rect band, int row, const Progress *progress)
{
    const Canvas *canvas = &view->canvas;
    Point pixel;
    bool is_probed = pointer_pixel(view->debugger, &pixel) &&
                     bench_pixel(view->bench, pixel.x, pixel.y).row == row;
    Rect line = {view->rect.x + PADDING, band.y, view->rect.width - 2 * PADDING, band.height};
    if (is_probed)
        paint_rounded(canvas, rect_inset(line, -PADDING / 2, 0), 4, COLOUR_CHOSEN);
    text_left(canvas, &line, STYLE_SMALL, "%s", track_name(progress->waveform, row).text);
    draw_levels(view, band, row, progress->cursor);

    if (progress->waveform->tracks[row].floating) {
        text_right(canvas, &line, STYLE_LABEL, "floating");
    } else if (progress->is_playing) {
        float volts = wave_plot_volts(&view->screen->plot, row, progress->elapsed);
        Colour colour = volts > 0 ? COLOUR_POSITIVE : volts < 0 ? COLOUR_NEGATIVE : COLOUR_FAINT;
        text_right(canvas, &line, (Style){FACE_SMALL, colour}, volts != 0 ? "%+.1f V" : "%.0f V",
                   volts);
    }
}

void draw_waveform(const View *view)
{
    Rect rect = view->rect, area = view->layout->plot;
    paint_rect(&view->canvas, cut_top(&rect, 1), COLOUR_LINE);
    paint_rect(&view->canvas, cut_left(&rect, 1), COLOUR_LINE);
    Progress progress = {.is_playing = bench_ink_is_moving(view->bench)};
    progress.waveform = bench_waveform(view->bench, &progress.elapsed);
    draw_caption(view, rect_inset(view->rect, PADDING, 9), &progress);
    if (!progress.waveform) {
        text_centred(&view->canvas, rect, STYLE_FAINT, "None has played yet");
        return;
    }
    WavePlot *plot = &view->screen->plot;
    wave_plot_update(plot, progress.waveform, area.width);
    progress.cursor =
        (int)(plot->width * (double)progress.elapsed / (double)GREATER(plot->duration, 1));
    int pitch = area.height / TRACK_COUNT;
    for (int row = 0; row < TRACK_COUNT; row++)
        draw_track(view, (Rect){area.x, area.y + row * pitch, area.width, pitch}, row, &progress);
    if (progress.is_playing)
        paint_rect(&view->canvas, (Rect){area.x + progress.cursor, area.y, 1, TRACK_COUNT * pitch},
                   COLOUR_INK);
}
