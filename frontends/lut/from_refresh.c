/* The waveform that one refresh of a trace or capture played. */
#include <inttypes.h>

#include "core/base/units.h"
#include "frontends/lut/study.h"
#include "frontends/report/forms/wording.h"

typedef struct {
    Study *study;
    uint64_t wanted;
    Bench *bench;
} Search;

static void say(void *context, const char *line)
{
    study_say(((Search *)context)->study, "%s", line);
}

static void on_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    Search *search = context;
    Study *study = search->study;
    size_t count;
    bench_refreshes(bench, &count);
    if (count == search->wanted) {
        study->bench = bench_clone(bench);
        study->celsius = refresh->celsius;
        if (refresh->frames > 0)
            study->waveform = *bench_waveform(bench, NULL);
        snprintf(study->title, sizeof study->title, "refresh %zu at %s, %s", count,
                 instant_text(refresh->place.time).text, waveform_words(refresh).text);
        if (refresh->from_otp)
            study_say(study, "the module's own waveform is not published: this is epdsim's "
                             "stand-in, of the same length");
    }
    bench_findings_to_add_to(search->bench)->count = 0; /* the next waveform has its own */
}

static bool open_bench(void *context, const Setup *setup, Outlet *outlet, Error *error)
{
    Search *search = context;
    if (!setup->options.panel)
        return FAIL(error, "%s: %s; give --panel", source_name(search->study->path),
                    setup->why_no_panel.message);
    BenchConfig config = setup->options.bench;
    config.policy = study_policy();
    search->bench = bench_create(&setup->profile, &config);
    if (!search->bench)
        return FAIL(error, "out of memory");
    bench_observe(search->bench, (BenchObserver){search, .on_refresh = on_refresh});
    *outlet = (Outlet){.sink = bench_sink(search->bench)};
    return true;
}

bool study_refresh(Study *study, const LutSettings *settings, Error *error)
{
    Search search = {.study = study, .wanted = settings->refresh};
    Feed feed = {.path = study->path,
                 .options = &settings->session,
                 .capture = settings->capture,
                 .shows_progress = true,
                 .context = &search,
                 .open = open_bench,
                 .say = say};
    size_t count = 0;
    bool ok = feed_run(&feed, error) && bench_finish(search.bench, error);
    if (ok)
        bench_refreshes(search.bench, &count);
    bench_destroy(search.bench);
    if (ok && count < search.wanted)
        return FAIL(error, "%s: there is no refresh %" PRIu64 "; it has %zu",
                    source_name(study->path), search.wanted, count);
    return ok && (study->bench || FAIL(error, "out of memory"));
}
