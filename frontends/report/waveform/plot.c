#include "frontends/report/waveform/plot.h"

#include <math.h>

#include "core/base/embedded.h"
#include "core/base/units.h"
#include "frontends/report/escape.h"

extern const EmbeddedFile plot_css[];

enum { SPAN = PLOT_RIGHT - PLOT_LEFT, COLUMNS = 2 * SPAN };
enum { LANE = 72, LANE_PITCH = LANE + 10, INSET = 5 };

typedef enum { CURVE_FROM_WHITE, CURVE_FROM_BLACK, CURVE_REDNESS, CURVE_COUNT } Curve;

static const struct {
    const char *style, *label;
    Start start;
} curves[CURVE_COUNT] = {
    {"curve", "L* from white", START_WHITE},
    {"curve from-black", "L* from black", START_BLACK},
    {"curve redness", "red", START_WHITE},
};

/* The extremes in each column, so that pulses narrower than one merge into a block. */
typedef struct {
    float above[COLUMNS], below[COLUMNS]; /* volts, and both from 0 up */
} Envelope;

const char *plot_style(void)
{
    return (const char *)plot_css[0].bytes;
}

static int curve_count(const Trial *trial)
{
    return trial->film.has_red ? CURVE_COUNT : CURVE_REDNESS;
}

static Nanos length_of(const Trial *trial)
{
    return GREATER(waveform_duration(trial->waveform), MILLISECOND);
}

/* Returns the largest voltage of either sign. */
static float trace_envelope(const Trial *trial, int row, Envelope *envelope)
{
    double columns_a_nano = COLUMNS / (double)length_of(trial);
    float peak = 0;
    SegmentCursor cursor = {.row = row};
    *envelope = (Envelope){0};
    for (Segment segment; waveform_next(trial->waveform, &cursor, &segment);) {
        float volts = segment.source - segment.vcom;
        float *side = volts > 0 ? envelope->above : envelope->below;
        int first = LESSER((int)(0.5 + (double)segment.start * columns_a_nano), COLUMNS - 1);
        int end = CLAMPED((int)(0.5 + (double)cursor.time * columns_a_nano), first + 1, COLUMNS);
        for (int column = first; column < end; column++)
            side[column] = fmaxf(side[column], fabsf(volts));
        peak = fmaxf(peak, fabsf(volts));
    }
    return peak;
}

static void draw_steps(const float *volts, float scale, const char *style, FILE *out)
{
    fprintf(out, "<path class=\"%s\" d=\"M%d %d", style, PLOT_LEFT, LANE / 2);
    for (int column = 0; column < COLUMNS; column++)
        if (volts[column] != (column ? volts[column - 1] : 0))
            fprintf(out, "H%gV%.1f", PLOT_LEFT + column * (double)SPAN / COLUMNS,
                    LANE / 2.0 + volts[column] * scale);
    fprintf(out, "H%dV%dZ\"/>\n", PLOT_RIGHT, LANE / 2);
}

/* In tenths of a unit from the top of the lane. */
static long curve_depth(const Film *film, Curve curve, InkState ink)
{
    double share = (ink_lightness(film, ink) - film->black) / (film->white - film->black);
    if (curve == CURVE_REDNESS)
        share = ink_redness(ink);
    return lround(10 * (LANE - INSET - CLAMPED(share, -0.06, 1.06) * (LANE - 2 * INSET)));
}

static void draw_curve(const long depths[SPAN + 1], Curve curve, FILE *out)
{
    fprintf(out, "<path class=\"%s\" d=\"M", curves[curve].style);
    for (int x = 0; x <= SPAN; x++) {
        bool is_straight =
            x > 0 && x < SPAN && depths[x] - depths[x - 1] == depths[x + 1] - depths[x];
        if (!is_straight)
            fprintf(out, " %d %g", PLOT_LEFT + x, (double)depths[x] / 10);
    }
    fputs("\"/>\n", out);
}

static void draw_ink(const Trial *trial, int row, FILE *out)
{
    long depths[CURVE_COUNT][SPAN + 1];
    int count = curve_count(trial);
    InkDrive drive;
    ink_drive_start(&drive, &trial->film, trial->waveform, row, trial->celsius);
    double step = (double)length_of(trial) / SPAN;
    for (int x = 0; x <= SPAN; x++) {
        ink_drive_to(&drive, &trial->film, trial->waveform, llround(x * step));
        for (int curve = 0; curve < count; curve++)
            depths[curve][x] = curve_depth(&trial->film, curve,
                                           ink_drive_apply(&drive, ink_at(curves[curve].start)));
    }
    for (int curve = 0; curve < count; curve++)
        draw_curve(depths[curve], curve, out);
}

static void draw_forecast(const Trial *trial, int row, FILE *out)
{
    Forecast forecast = forecast_row(trial, row);
    fprintf(out, "<text x=\"8\" y=\"50\">%s</text>\n", forecast.effect);
    for (Start start = 0; start < START_COUNT; start++) {
        const Ending *ending = &forecast.from[start];
        int x = PLOT_RIGHT + 28 + 34 * (int)start;
        fprintf(out,
                "<rect class=\"swatch\" x=\"%d\" y=\"12\" width=\"30\" height=\"30\" rx=\"4\" "
                "fill=\"#%06x\"/><text class=\"middle\" x=\"%d\" y=\"58\">",
                x, ink_colour(&trial->film, ending->ink, PALETTE_PAPER) & 0xFFFFFF, x + 15);
        if (ink_redness(ending->ink) > 0.5F)
            fprintf(out, "%.0f%%</text>\n", 100 * ink_redness(ending->ink));
        else
            fprintf(out, "%.1f</text>\n", ending->lightness);
    }
}

static void draw_lane(const Trial *trial, int row, const Envelope *envelope, float peak, FILE *out)
{
    const char *name = trial->waveform->tracks[row].name;
    float scale = (LANE / 2.0F - INSET) / peak;
    fprintf(out, "<g transform=\"translate(0 %d)\">\n<text class=\"name\" x=\"8\" y=\"32\">",
            PLOT_TOP + row * LANE_PITCH);
    print_markup(out, name ? name : "");
    fputs("</text>", out);
    draw_forecast(trial, row, out);
    fprintf(out, "<rect class=\"lane\" x=\"%d\" width=\"%d\" height=\"%d\"/>\n", PLOT_LEFT, SPAN,
            LANE);
    for (int side = 0; side < 2; side++)
        fprintf(out,
                "<text class=\"tick end\" x=\"%d\" y=\"%d\">%+.3g V</text>"
                "<text class=\"tick\" x=\"%d\" y=\"%d\">%.0f</text>\n",
                PLOT_LEFT - 4, side ? LANE - 1 : 9, side ? -peak : peak, PLOT_RIGHT + 4,
                side ? LANE - 1 : 9, side ? trial->film.black : trial->film.white);
    draw_steps(envelope->above, -scale, "plus", out);
    draw_steps(envelope->below, scale, "minus", out);
    fprintf(out, "<path class=\"grid\" d=\"M%d %dH%d\"/>\n", PLOT_LEFT, LANE / 2, PLOT_RIGHT);
    draw_ink(trial, row, out);
    fputs("</g>\n", out);
}

static void draw_time_axis(const Trial *trial, FILE *out)
{
    enum { MOST_TICKS = 7, BOTTOM = PLOT_TOP + PIXEL_ROWS * LANE_PITCH - 6 };
    Nanos length = length_of(trial), step = length > 10 * MINUTE ? MINUTE : 100 * MICROSECOND;
    if (length > 6 * HOUR)
        step = HOUR;
    for (int i = 0; length / step > MOST_TICKS; i++)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2; /* 1, 2, 5, 10 */
    for (Nanos time = 0; time <= length; time += step) {
        double x = PLOT_LEFT + SPAN * (double)time / (double)length;
        fprintf(out,
                "<path class=\"grid\" d=\"M%.1f %dV%d\"/>"
                "<text class=\"middle\" x=\"%.1f\" y=\"%d\">%s</text>\n",
                x, PLOT_TOP, BOTTOM, x, BOTTOM + 14, time ? duration_text(time).text : "0");
    }
    fprintf(out,
            "<text class=\"tick\" x=\"%d\" y=\"%d\">Source minus VCOM. L* is the ink model's at "
            "%g &#176;C: plausible, and no prediction.</text>\n",
            PLOT_LEFT, BOTTOM + 34, trial->celsius);
}

static void draw_legend(const Trial *trial, FILE *out)
{
    enum { PITCH = 118 };
    for (int side = 0; side < 2; side++)
        fprintf(out,
                "<path class=\"%s\" d=\"M%d 10h12v12h-12z\"/><text x=\"%d\" y=\"20\">%s</text>\n",
                side ? "minus" : "plus", PLOT_LEFT + side * PITCH, PLOT_LEFT + side * PITCH + 17,
                side ? "toward white" : "toward black");
    for (int curve = 0, x = PLOT_LEFT + 2 * PITCH; curve < curve_count(trial); curve++, x += PITCH)
        fprintf(out, "<path class=\"%s\" d=\"M%d 16h16\"/><text x=\"%d\" y=\"20\">%s</text>\n",
                curves[curve].style, x, x + 21, curves[curve].label);
    fprintf(out,
            "<text class=\"tick middle\" x=\"%d\" y=\"24\">end, from</text>"
            "<text class=\"tick middle\" x=\"%d\" y=\"39\">white</text>"
            "<text class=\"tick middle\" x=\"%d\" y=\"39\">black</text>\n",
            PLOT_RIGHT + 60, PLOT_RIGHT + 43, PLOT_RIGHT + 77);
}

void plot_elements(const Trial *trial, FILE *out)
{
    Envelope envelopes[PIXEL_ROWS];
    float peak = 15;
    for (int row = 0; row < PIXEL_ROWS; row++)
        peak = fmaxf(peak, trace_envelope(trial, row, &envelopes[row]));
    draw_legend(trial, out);
    for (int row = 0; row < PIXEL_ROWS; row++)
        draw_lane(trial, row, &envelopes[row], peak, out);
    draw_time_axis(trial, out);
}

void plot_document(const Trial *trial, FILE *out)
{
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\">\n<style>\n%s</style>\n"
            "<rect class=\"sheet\" width=\"100%%\" height=\"100%%\"/>\n",
            PLOT_WIDTH, PLOT_HEIGHT, PLOT_WIDTH, PLOT_HEIGHT, plot_style());
    plot_elements(trial, out);
    fputs("</svg>\n", out);
}
