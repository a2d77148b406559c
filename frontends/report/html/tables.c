/* Where the time and the energy went, and the margins of the pins. */
#include <math.h>

#include "core/base/units.h"
#include "frontends/report/html/page.h"

enum { STRIP_COLUMNS = 1000, MOST_REFRESH_ROWS = 5000 };

static int column_of(const Timeline *timeline, Nanos time)
{
    double length = (double)GREATER(timeline->end - timeline->start, 1);
    time = CLAMPED(time, timeline->start, timeline->end);
    return LESSER((int)((double)(time - timeline->start) / length * STRIP_COLUMNS),
                  STRIP_COLUMNS - 1);
}

static void cover(const Timeline *timeline, bool *columns, Nanos start, Nanos end)
{
    int first = column_of(timeline, start);
    /* The last column stays free, to part it from a neighbour. */
    for (int i = first; i == first || i < column_of(timeline, end) - 1; i++)
        columns[i] = true;
}

static void print_lane(const char *name, const char *style, const bool *columns, FILE *out)
{
    fprintf(out,
            "<span>%s</span><svg viewBox=\"0 0 %d 1\" preserveAspectRatio=\"none\">"
            "<path class=\"%s\" d=\"",
            name, STRIP_COLUMNS, style);
    for (int first = 0, end = 0; first < STRIP_COLUMNS; first = ++end) {
        while (end < STRIP_COLUMNS && columns[end])
            end++;
        if (end > first)
            fprintf(out, "M%d 0H%dV1H%dz", first, end, first);
    }
    fputs("\"/></svg>\n", out);
}

static void print_strip(const Page *page)
{
    const Timeline *timeline = page->timeline;
    const Findings *findings = bench_findings(page->report->bench);
    bool bus[STRIP_COLUMNS] = {0}, busy[STRIP_COLUMNS] = {0}, ink[STRIP_COLUMNS] = {0};
    for (size_t i = 0; i < timeline->commands.count; i++)
        cover(timeline, bus, timeline->commands.items[i].place.time,
              timeline->commands.items[i].end);
    for (size_t i = 0; i < timeline->busy.count; i++)
        cover(timeline, busy, timeline->busy.items[i].start, timeline->busy.items[i].end);
    for (size_t i = 0; i < timeline->refreshes.count; i++)
        if (timeline->refreshes.items[i].kind != REFRESH_EMPTY)
            cover(timeline, ink, timeline->refreshes.items[i].drive_start,
                  timeline->refreshes.items[i].drive_end);
    fputs("<div class=\"strip\">", page->out);
    print_lane("Commands", "bus", bus, page->out);
    print_lane("BUSY", "busy", busy, page->out);
    print_lane("Ink driven", "ink", ink, page->out);
    fputs("<span>Findings</span><div class=\"pins\">", page->out);
    for (size_t i = 0; i < findings->count; i++)
        fprintf(page->out, "<a class=\"%s\" href=\"#f%zu\" title=\"%s\" style=\"left:%.1f%%\"></a>",
                severity_name(findings->items[i].severity), i + 1,
                rules[findings->items[i].rule].id,
                100.0 * column_of(timeline, findings->items[i].place.time) / STRIP_COLUMNS);
    fprintf(page->out,
            "</div><span></span><div class=\"ends\"><span>%s</span><span>%s</span></div>"
            "</div>\n",
            instant_text(timeline->start).text, instant_text(timeline->end).text);
}

static void print_bar(double share, FILE *out)
{
    fprintf(out, "<td class=\"bar\"><i style=\"width:%.0f%%\"></i>", 100 * CLAMPED(share, 0, 1));
}

static void print_refresh_row(const Page *page, const Refresh *refresh, size_t index, double most)
{
    FILE *out = page->out;
    if (page_has_card(page, index))
        fprintf(out, "<tr><td class=\"n\"><a href=\"#r%zu\">%zu</a>", index + 1, index + 1);
    else
        fprintf(out, "<tr><td class=\"n\">%zu", index + 1);
    fprintf(out, "<td class=\"n\">%s<td>%s%s<td>", instant_text(refresh->place.time).text,
            refresh_kind_name(refresh->kind), refresh->interrupted ? ", cut short" : "");
    print_markup(out, waveform_words(refresh).text);
    fprintf(out, "<td class=\"n\">%s<td class=\"n\">%s", duration_text(refresh->busy).text,
            energy_words(refresh->energy_mj).text);
    print_bar(refresh->energy_mj / most, out);
    fputc('\n', out);
}

void page_overview(const Page *page)
{
    FILE *out = page->out;
    size_t count;
    const Refresh *refreshes = bench_refreshes(page->report->bench, &count);
    double total = bench_energy_mj(page->report->bench), rest = total, most = 1e-9;
    size_t listed = LESSER(count, MOST_REFRESH_ROWS);
    for (size_t i = 0; i < listed; i++) {
        rest -= refreshes[i].energy_mj;
        most = fmax(most, refreshes[i].energy_mj);
    }
    fputs("<section id=\"overview\"><h2>Time and energy</h2>\n", out);
    print_strip(page);
    fputs(
        "<div class=\"sheet short\"><table><thead><tr><th class=\"n\">Refresh<th class=\"n\">Start"
        "<th>Kind<th>Waveform<th class=\"n\">BUSY<th class=\"n\">Energy<th><tbody>\n",
        out);
    for (size_t i = 0; i < listed; i++)
        print_refresh_row(page, &refreshes[i], i, most);
    fprintf(out, "<tr><td><td><td colspan=\"3\">%sidle, asleep and powering up<td class=\"n\">%s",
            listed < count ? "later refreshes, " : "", energy_words(fmax(rest, 0)).text);
    fprintf(out,
            "<td><tfoot><tr><td><td><td colspan=\"3\">In all, from the module's rated currents"
            "<td class=\"n\">%s<td></table></div></section>\n",
            energy_words(total).text);
}

void page_pin_timing(const Page *page)
{
    static const char *const moods[] = {[VERDICT_MET] = "good",
                                        [VERDICT_UNDECIDED] = "note",
                                        [VERDICT_TOLERATED] = "warning",
                                        [VERDICT_BROKEN] = "error"};
    FILE *out = page->out;
    TimingReport timing;
    bench_timing(page->report->bench, &timing);
    if (timing.count == 0)
        return;
    fputs(
        "<section id=\"timing\"><h2>Pin timing</h2>\n<div class=\"sheet\"><table class=\"margins\">"
        "<thead><tr><th>Interval<th>Symbol<th class=\"n\">Worst<th class=\"n\">Limit"
        "<th class=\"n\">Margin<th>Against the limit<th class=\"n\">At<th>Verdict<tbody>\n",
        out);
    for (const TimingRow *row = timing.rows; row < timing.rows + timing.count; row++) {
        fprintf(out,
                "<tr class=\"%s\"><td>%s, %s<td>%s<td class=\"n\">%s<td class=\"n\">%s"
                "<td class=\"n\">%s",
                moods[row->verdict], row->name, direction_name(row->direction), row->symbol,
                picos_words(row->worst_ps).text, picos_words(row->limit_ps).text,
                picos_words(row->worst_ps - row->limit_ps).text);
        /* The style sheet marks the limit a third of the way along. */
        print_bar((double)row->worst_ps / (3 * (double)GREATER(row->limit_ps, 1)), out);
        fprintf(out, "<td class=\"n\">%s<td><span class=\"tag\">%s</span>\n",
                moment_words(row->time).text, verdict_name(row->verdict));
    }
    fputs("</table></div>\n", out);
    if (timing.resolution_ps > PICOS_PER_NANO)
        fprintf(out, "<p class=\"aside\">Each value is good to one sample, %s.</p>\n",
                picos_words(timing.resolution_ps).text);
    fputs("</section>\n", out);
}
