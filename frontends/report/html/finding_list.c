/* The findings, each linked to its place in the listing. */
#include <inttypes.h>

#include "core/base/units.h"
#include "frontends/report/html/page.h"

static void print_place(const Page *page, Place place)
{
    FILE *out = page->out;
    uint32_t command = page_command_at(page, place);
    fprintf(out, "at %s", instant_text(place.time).text);
    if (place.line)
        fprintf(out, ", line %" PRIu32, place.line);
    if (command)
        fprintf(
            out, ", %s<a href=\"#c%" PRIu32 "\">%s</a>", place.command ? "" : "near ", command,
            command_words(page->report->bench, page->timeline->commands.items[command - 1].place)
                .text);
}

static bool print_figure(const Picture *picture, const char *caption, FILE *out, Error *error)
{
    fprintf(out, "<figure><img alt=\"%s\" src=\"", caption);
    bool ok = print_picture_url(picture, out, error);
    fprintf(out, "\"><figcaption>%s</figcaption></figure>", caption);
    return ok;
}

static bool print_comparison(const Page *page, Error *error)
{
    const PictureCheck *check = page->report->check;
    Picture glass;
    fputs("<div class=\"comparison\">", page->out);
    bool ok = picture_of_bench(&glass, page->report->bench, PALETTE_SCALED, error) &&
              print_figure(&check->picture, "expected", page->out, error) &&
              print_figure(&glass, "on the glass", page->out, error) &&
              print_figure(&check->comparison.difference, "wrong pixels", page->out, error);
    fputs("</div>\n", page->out);
    picture_free(&glass);
    return ok;
}

static bool print_finding(const Page *page, const Finding *finding, size_t number, Error *error)
{
    FILE *out = page->out;
    const Rule *rule = &rules[finding->rule];
    const char *severity = severity_name(finding->severity);
    fprintf(out, "<article class=\"finding %s\" id=\"f%zu\"><h3><span class=\"tag\">%s</span> ",
            severity, number, severity);
    print_markup(out, finding->message);
    fprintf(out, " <code>%s</code></h3>\n<dl><dt>Where<dd>", rule->id);
    print_place(page, finding->place);
    if (finding->count > 1)
        fprintf(out, "; %" PRIu64 " times in all", finding->count);
    if (finding->cause.what) {
        fputs("\n<dt>Cause<dd>", out);
        print_markup(out, finding->cause.what);
        fputc(' ', out);
        print_place(page, finding->cause.place);
    }
    fputs("\n<dt>Why<dd>", out);
    print_markup(out, rule->why);
    fputs("\n<dt>Mend<dd>", out);
    print_markup(out, rule->mend);
    fputs("</dl>\n", out);
    bool ok = finding->rule != RULE_PICTURE_MISMATCH || !page->report->check ||
              print_comparison(page, error);
    fputs("</article>\n", out);
    return ok;
}

bool page_findings(const Page *page, Error *error)
{
    FILE *out = page->out;
    const Report *report = page->report;
    const Findings *findings = bench_findings(report->bench);
    size_t notes = findings_count(findings, SEVERITY_NOTE);
    fputs("<section id=\"findings\"><h2>Findings</h2>\n", out);
    if (report->failure) {
        fputs("<article class=\"finding error\"><h3><span class=\"tag\">error</span> ", out);
        print_markup(out, report->failure);
        fputs("</h3></article>\n", out);
    } else if (findings->count == notes) {
        fprintf(out, "<p class=\"aside\">No error and no warning.%s</p>\n",
                report->check ? " The final picture reads as the expected one." : "");
    }
    for (int severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--) {
        if (severity == SEVERITY_NOTE && notes)
            fprintf(out, "<details%s><summary>%zu note%s</summary>\n",
                    report->with_notes ? " open" : "", notes, plural(notes));
        for (size_t i = 0; i < findings->count; i++)
            if ((int)findings->items[i].severity == severity &&
                !print_finding(page, &findings->items[i], i + 1, error))
                return false;
    }
    fprintf(out, "%s</section>\n", notes ? "</details>" : "");
    return true;
}
