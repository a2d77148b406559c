#include "frontends/library/recorder.h"

#include <stdlib.h>

static void on_event(void *context, const Bench *bench, const Event *event)
{
    (void)bench;
    if (event->kind >= EVENT_CAPTURE) /* the earlier kinds are said once, by recorder_start */
        epdtrace_writer_put(context, event);
}

EpdtraceWriter *recorder_start(Bench *bench, const char *panel, FILE *out)
{
    EpdtraceWriter *writer = epdtrace_writer_create(out);
    if (!writer)
        return NULL;
    const BenchConfig *config = bench_config(bench);
    char *path = profile_is_path(panel) ? realpath(panel, NULL) : NULL;
    epdtrace_writer_put(
        writer, &(Event){.kind = EVENT_PANEL, .text = path ? path : bench_profile(bench)->name});
    free(path);
    if (config->condition != CONDITION_NOMINAL)
        epdtrace_writer_put(
            writer, &(Event){.kind = EVENT_CONDITION, .text = conditions[config->condition].name});
    if (config->seed)
        epdtrace_writer_put(writer, &(Event){.kind = EVENT_SEED, .seed = config->seed});
    if (config->has_celsius)
        epdtrace_writer_put(writer,
                            &(Event){.kind = EVENT_TEMPERATURE, .celsius = config->celsius});
    if (bench_observe(bench, (BenchObserver){writer, .on_event = on_event}))
        return writer;
    epdtrace_writer_close(writer);
    return NULL;
}

void recorder_stop(EpdtraceWriter *writer, Bench *bench)
{
    bench_unobserve(bench, writer);
    epdtrace_writer_close(writer);
}
