/* --html: one page that needs no other file and no network. Only the animation needs scripts. */
#include "frontends/report/html/page.h"

#include <limits.h>
#include <string.h>

#include "core/base/embedded.h"
#include "frontends/report/waveform/plot.h"

extern const EmbeddedFile page_css[], page_js[];

static void print_head(const Page *page)
{
    FILE *out = page->out;
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src "
          "data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>",
          out);
    print_markup(out, source_name(page->report->source));
    fprintf(out, " - epdsim</title>\n<style>\n%s%s</style>\n</head>\n<body>\n",
            (const char *)page_css[0].bytes, plot_style());
}

static void print_navigation(const Page *page)
{
    TimingReport timing;
    bench_timing(page->report->bench, &timing);
    fprintf(page->out,
            "<nav><b>epdsim</b><a href=\"#findings\">Findings</a>"
            "<a href=\"#refreshes\">Refreshes</a><a href=\"#overview\">Time and energy</a>%s"
            "<a href=\"#listing\">Commands</a></nav>\n",
            timing.count ? "<a href=\"#timing\">Pin timing</a>" : "");
}

static void print_source(const char *source, FILE *out)
{
    char folder[PATH_MAX];
    const char *slash = strrchr(source, '/');
    size_t length = slash && slash[1] ? (size_t)(slash + 1 - source) : 0;
    copy_text(folder, LESSER(length + 1, sizeof folder), source);
    fputs("<small>", out);
    print_markup(out, folder);
    fputs("</small>", out);
    print_markup(out, source + length);
}

static void print_header(const Page *page)
{
    FILE *out = page->out;
    const Report *report = page->report;
    const Profile *profile = bench_profile(report->bench);
    const char *mood = "good";
    if (report_has_failed(report))
        mood = "error";
    else if (findings_count(bench_findings(report->bench), SEVERITY_WARNING) > 0)
        mood = "warning";
    fprintf(out, "<header><span class=\"verdict %s\">%s</span><h1>", mood,
            tally_words(report).text);
    print_source(source_name(report->source), out);
    fputs("</h1>\n<p><b>", out);
    print_markup(out, profile->name);
    fputs("</b> &middot; ", out);
    print_markup(out, profile->title);
    fprintf(out, " &middot; %s</p>\n<p>%s</p>\n<ul>", panel_words(report->bench).text,
            run_words(report->bench).text);
    for (size_t i = 0; i < report->remark_count; i++) {
        fputs("<li>", out);
        print_markup(out, report->remarks[i]);
        fputs("</li>\n", out);
    }
    fputs("</ul></header>\n", out);
}

bool report_html(const Report *report, FILE *out, Error *error)
{
    /* The run is over, so the timeline no longer changes. */
    Page page = {.report = report, .timeline = journal_lock(report->journal), .out = out};
    journal_unlock(report->journal);
    print_head(&page);
    print_navigation(&page);
    fputs("<main>\n", out);
    print_header(&page);
    if (!page_findings(&page, error) || !page_cards(&page, error))
        return false;
    page_overview(&page);
    page_pin_timing(&page);
    page_listing(&page);
    fprintf(out,
            "<footer>Made by epdsim " EPDSIM_VERSION_TEXT ". Pictures come from a model of the "
            "ink, and not from a real panel. Makers do not publish their OTP waveforms, so "
            "epdsim plays stand-ins of the same length.</footer>\n</main>\n"
            "<script>\n%s</script>\n</body>\n</html>\n",
            (const char *)page_js[0].bytes);
    return true;
}
