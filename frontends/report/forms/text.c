#include <inttypes.h>

#include "core/base/units.h"
#include "frontends/host/system.h"
#include "frontends/report/report.h"

static void print_place(const Report *report, Place place, FILE *out)
{
    host_print_text(out, report->source);
    if (place.line)
        fprintf(out, ":%" PRIu32, place.line);
}

static void print_finding(const Report *report, const Finding *finding, FILE *out)
{
    const Rule *rule = &rules[finding->rule];
    fputc('\n', out);
    print_place(report, finding->place, out);
    fprintf(out, ": %s: %s [%s]\n  at %s, %" PRIu64 " time%s\n", severity_name(finding->severity),
            finding->message, rule->id, instant_text(finding->place.time).text, finding->count,
            plural(finding->count));
    if (finding->cause.what)
        fprintf(out, "  cause: %s at %s\n", finding->cause.what,
                instant_text(finding->cause.place.time).text);
    fprintf(out, "  help: %s\n", rule->mend);
}

bool report_text(const Report *report, FILE *out, Error *error)
{
    (void)error;
    size_t count;
    const Refresh *refreshes = bench_refreshes(report->bench, &count);
    for (size_t i = 0; !report->findings_only && i < count; i++)
        fprintf(out, "refresh %zu at %s: %s, %s, BUSY %s, %.3g mJ\n", i + 1,
                instant_text(refreshes[i].place.time).text, refresh_kind_name(refreshes[i].kind),
                refreshes[i].waveform, duration_text(refreshes[i].busy).text,
                refreshes[i].energy_mj);
    const Findings *findings = bench_findings(report->bench);
    for (size_t i = 0; i < findings->count; i++)
        if (report->with_notes || findings->items[i].severity != SEVERITY_NOTE)
            print_finding(report, &findings->items[i], out);
    if (report->failure)
        fprintf(out, "%s\n", report->failure);
    return true;
}
