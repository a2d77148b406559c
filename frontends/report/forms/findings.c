#include "frontends/report/forms/findings.h"

#include <inttypes.h>

#include "core/base/units.h"
#include "frontends/host/system.h"
#include "frontends/report/escape.h"
#include "frontends/report/forms/excerpts.h"
#include "frontends/report/forms/wording.h"

const Colours *colours_for(FILE *out)
{
    static const Colours none = {"", "", "", "", "", {"", "", ""}};
    static const Colours ansi = {.plain = "\33[m",
                                 .bold = "\33[1m",
                                 .faint = "\33[2m",
                                 .good = "\33[1;32m",
                                 .help = "\33[32m",
                                 .severities = {"\33[1;36m", "\33[1;33m", "\33[1;31m"}};
    return host_wants_colour(out) ? &ansi : &none;
}

void print_remarks(const Report *report, FILE *out)
{
    for (size_t i = 0; i < report->remark_count; i++) {
        fputs("  ", out);
        print_plain(out, report->remarks[i]);
        fputc('\n', out);
    }
}

typedef struct {
    const Report *report;
    FILE *out;
    const Colours *colours;
    Excerpts excerpts;
} Printer;

static bool is_shown(const Report *report, const Finding *finding)
{
    return report->with_notes || finding->severity != SEVERITY_NOTE;
}

static void print_location(const Printer *printer, Place place)
{
    print_plain(printer->out, source_name(printer->report->source));
    if (place.line)
        fprintf(printer->out, ":%" PRIu32, place.line);
}

static void print_excerpt(const Printer *printer, Place place)
{
    const char *excerpt = excerpts_find(&printer->excerpts, place.line);
    if (!excerpt)
        return;
    fprintf(printer->out, "%s%7" PRIu32 " |%s ", printer->colours->faint, place.line,
            printer->colours->plain);
    print_plain(printer->out, excerpt);
    fputc('\n', printer->out);
}

static void print_moment(const Printer *printer, Place place)
{
    fprintf(printer->out, "at %s", instant_text(place.time).text);
    if (place.command)
        fprintf(printer->out, ", %s", command_words(printer->report->bench, place).text);
}

static void print_circumstances(const Printer *printer, const Finding *finding)
{
    FILE *out = printer->out;
    const Cause *cause = &finding->cause;
    print_excerpt(printer, finding->place);
    fputs("  ", out);
    print_moment(printer, finding->place);
    if (finding->count > 1)
        fprintf(out, "; %" PRIu64 " times in all", finding->count);
    fputc('\n', out);
    if (!cause->what)
        return;
    fprintf(out, "  %scause:%s %s ", printer->colours->bold, printer->colours->plain, cause->what);
    print_moment(printer, cause->place);
    if (cause->place.line && !excerpts_find(&printer->excerpts, cause->place.line)) {
        fputs(", in ", out);
        print_location(printer, cause->place);
    }
    fputc('\n', out);
    print_excerpt(printer, cause->place);
}

static void print_finding(const Printer *printer, const Finding *finding, bool with_times)
{
    FILE *out = printer->out;
    const Colours *colours = printer->colours;
    const Rule *rule = &rules[finding->rule];
    fputs(colours->bold, out);
    print_location(printer, finding->place);
    fprintf(out, ":%s %s%s:%s %s", colours->plain, colours->severities[finding->severity],
            severity_name(finding->severity), colours->plain, colours->bold);
    print_plain(out, finding->message);
    fprintf(out, "%s [%s%s%s]\n", colours->plain, colours->severities[finding->severity], rule->id,
            colours->plain);
    if (with_times)
        print_circumstances(printer, finding);
    fprintf(out, "  %shelp:%s %s\n", colours->help, colours->plain, rule->mend);
}

void print_findings(const Report *report, bool with_times, FILE *out)
{
    const Findings *findings = bench_findings(report->bench);
    Printer printer = {.report = report, .out = out, .colours = colours_for(out)};
    for (size_t i = 0; report->source_is_file && i < findings->count; i++) {
        if (is_shown(report, &findings->items[i])) {
            excerpts_want(&printer.excerpts, findings->items[i].place.line);
            excerpts_want(&printer.excerpts, findings->items[i].cause.place.line);
        }
    }
    excerpts_read(&printer.excerpts, report->source);
    bool needs_gap = !report->findings_only;
    for (size_t i = 0; i < findings->count; i++) {
        if (!is_shown(report, &findings->items[i]))
            continue;
        if (needs_gap)
            fputc('\n', out);
        needs_gap = true;
        print_finding(&printer, &findings->items[i], with_times);
    }
    free(printer.excerpts.items);
}
