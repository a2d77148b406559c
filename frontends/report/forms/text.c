#include "core/base/units.h"
#include "frontends/report/escape.h"
#include "frontends/report/forms/findings.h"
#include "frontends/report/forms/wording.h"

/* A longer table keeps only its two ends. */
enum { MOST_REFRESHES_LISTED = 40, REFRESHES_AT_EACH_END = 10 };

static void print_header(const Report *report, const Colours *colours, FILE *out)
{
    fputs(colours->bold, out);
    print_plain(out, source_name(report->source));
    fprintf(out, "%s on %s", colours->plain, colours->bold);
    print_plain(out, bench_profile(report->bench)->name);
    fprintf(out, "%s (%s)\n", colours->plain, panel_words(report->bench).text);
    print_remarks(report, out);
}

static void print_refresh(const Refresh *refresh, size_t number, const Colours *colours, FILE *out)
{
    fprintf(out, "%9zu  %14s  %-7s  %9s  %9s  ", number, instant_text(refresh->place.time).text,
            refresh_kind_name(refresh->kind), duration_text(refresh->busy).text,
            energy_words(refresh->energy_mj).text);
    print_plain(out, waveform_words(refresh).text);
    if (refresh->interrupted)
        fprintf(out, ", %scut short%s", colours->severities[SEVERITY_ERROR], colours->plain);
    fputc('\n', out);
}

static void print_folded(const Refresh *refreshes, size_t count, const Colours *colours, FILE *out)
{
    size_t kinds[REFRESH_EMPTY + 1] = {0}, interrupted = 0;
    double energy = 0;
    for (size_t i = 0; i < count; i++) {
        kinds[refreshes[i].kind]++;
        interrupted += refreshes[i].interrupted;
        energy += refreshes[i].energy_mj;
    }
    fprintf(out, "%s%9s  %zu more: ", colours->faint, "...", count);
    for (RefreshKind kind = 0; kind < COUNT_OF(kinds); kind++)
        if (kinds[kind])
            fprintf(out, "%zu %s, ", kinds[kind], refresh_kind_name(kind));
    if (interrupted)
        fprintf(out, "%zu cut short, ", interrupted);
    fprintf(out, "%s (--json lists all)%s\n", energy_words(energy).text, colours->plain);
}

static void print_refreshes(const Bench *bench, const Colours *colours, FILE *out)
{
    size_t count;
    const Refresh *refreshes = bench_refreshes(bench, &count);
    if (count > 0)
        fprintf(out, "\n%s%9s  %14s  %-7s  %9s  %9s  %s%s\n", colours->faint, "refresh", "start",
                "kind", "BUSY", "energy", "waveform", colours->plain);
    for (size_t i = 0; i < count; i++) {
        if (count > MOST_REFRESHES_LISTED && i == REFRESHES_AT_EACH_END) {
            print_folded(refreshes + i, count - 2 * i, colours, out);
            i = count - i;
        }
        print_refresh(&refreshes[i], i + 1, colours, out);
    }
}

static void print_timing(const Bench *bench, const Colours *colours, FILE *out)
{
    const char *const tints[] = {[VERDICT_MET] = colours->help,
                                 [VERDICT_UNDECIDED] = colours->severities[SEVERITY_NOTE],
                                 [VERDICT_TOLERATED] = colours->severities[SEVERITY_WARNING],
                                 [VERDICT_BROKEN] = colours->severities[SEVERITY_ERROR]};
    TimingReport timing;
    bench_timing(bench, &timing);
    if (timing.count == 0)
        return;
    fprintf(out, "\n%s  %-31s  %-8s  %9s  %7s  %9s  %15s  %s%s\n", colours->faint, "pin timing",
            "symbol", "worst", "limit", "margin", "at", "verdict", colours->plain);
    for (const TimingRow *row = timing.rows; row < timing.rows + timing.count; row++)
        fprintf(out, "  %-5s %-25s  %-8s  %9s  %7s  %9s  %15s  %s%s%s\n",
                direction_name(row->direction), row->name, row->symbol,
                picos_words(row->worst_ps).text, picos_words(row->limit_ps).text,
                picos_words(row->worst_ps - row->limit_ps).text, moment_words(row->time).text,
                tints[row->verdict], verdict_name(row->verdict), colours->plain);
    if (timing.resolution_ps > PICOS_PER_NANO)
        fprintf(out, "  %seach value is good to one sample, %s%s\n", colours->faint,
                picos_words(timing.resolution_ps).text, colours->plain);
}

static void print_failure(const Report *report, const Colours *colours, FILE *out)
{
    fprintf(out, "%s%s", report->findings_only ? "" : "\n", colours->bold);
    print_plain(out, source_name(report->source));
    fprintf(out, ":%s %serror:%s ", colours->plain, colours->severities[SEVERITY_ERROR],
            colours->plain);
    print_plain(out, report->failure);
    fputc('\n', out);
}

static void print_summary(const Report *report, const Colours *colours, FILE *out)
{
    const Findings *findings = bench_findings(report->bench);
    const char *tint = colours->good;
    if (report_has_failed(report))
        tint = colours->severities[SEVERITY_ERROR];
    else if (findings_count(findings, SEVERITY_WARNING) > 0)
        tint = colours->severities[SEVERITY_WARNING];
    fprintf(out, "\n%s\n", run_words(report->bench).text);
    if (report->check) {
        const char *difference = report->check->difference;
        fputs(difference ? "the picture's wrong pixels are marked in " : "the picture reads as ",
              out);
        print_plain(out, difference ? difference : report->check->expected);
        fputc('\n', out);
    }
    bool hides_notes = !report->with_notes && findings_count(findings, SEVERITY_NOTE) > 0;
    fprintf(out, "%s%s%s%s\n", tint, tally_words(report).text, colours->plain,
            hides_notes ? " (see --notes)" : "");
}

void report_text(const Report *report, FILE *out)
{
    const Colours *colours = colours_for(out);
    if (!report->findings_only) {
        print_header(report, colours, out);
        print_refreshes(report->bench, colours, out);
        print_timing(report->bench, colours, out);
    }
    print_findings(report, true, out);
    if (report->failure)
        print_failure(report, colours, out);
    if (!report->findings_only)
        print_summary(report, colours, out);
}
