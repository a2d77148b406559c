#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "core/base/units.h"
#include "core/bus/framer.h"
#include "frontends/host/output.h"
#include "frontends/replay/decode/listing.h"
#include "frontends/replay/decode/planes.h"
#include "frontends/replay/feed/feed.h"

typedef struct {
    SessionOptions session;
    CaptureOptions capture;
    bool raw;
    const char *planes;
} DecodeSettings;

typedef struct {
    const DecodeSettings *settings;
    Listing listing;

    Bench *bench; /* with a panel */
    bool busy_is_recorded;
    size_t refresh_count;
    bool has_failed; /* in an observer, which cannot return it */
    Error failure;

    Framer *framer; /* without one */
    CommandRecord command;
} Decoder;

static bool put_raw(void *context, Event *event, Error *error)
{
    (void)context;
    if (event->kind == EVENT_WAIT)
        event->end = event->time;
    if (event->kind < EVENT_COMMAND || event->kind > EVENT_READ || !event->bytes)
        return true;
    return fwrite_unlocked(event->bytes, 1, event->count, stdout) == event->count ||
           FAIL(error, "cannot write to standard output");
}

static void end_unnamed_command(Decoder *decoder)
{
    if (decoder->listing.has_open_command)
        listing_command(&decoder->listing, &decoder->command, "");
}

static bool put_unnamed(void *context, Event *event, Error *error)
{
    (void)error;
    Decoder *decoder = context;
    CommandRecord *command = &decoder->command;
    if (event->kind == EVENT_COMMAND) {
        end_unnamed_command(decoder);
        *command = (CommandRecord){.place = {.time = event->end, .opcode = event->bytes[0]}};
    } else if (event->kind == EVENT_DATA || event->kind == EVENT_READ) {
        if (event->bytes && command->count < MAX_PARAMETERS)
            memcpy(command->data + command->count, event->bytes,
                   LESSER(event->count, MAX_PARAMETERS - command->count));
        command->count += event->count;
        command->is_read |= event->kind == EVENT_READ;
    }
    if (event->kind == EVENT_WAIT) {
        event->end = event->time;
        listing_line(&decoder->listing, event->time, "the host waits for BUSY");
    } else {
        listing_event(&decoder->listing, event);
    }
    if (event->kind == EVENT_BUSY)
        listing_busy(&decoder->listing, event->time, event->level, NULL);
    return true;
}

static void watch_event(void *context, const Bench *bench, const Event *event)
{
    Decoder *decoder = context;
    listing_event(&decoder->listing, event);
    if (event->kind == EVENT_CAPTURE)
        decoder->busy_is_recorded = event->capture.recorded & PIN_BUSY;
    if (event->kind == EVENT_BUSY)
        listing_busy(&decoder->listing, event->time, event->level,
                     bench_profile(bench)->module.controller);
}

static void watch_busy(void *context, Nanos time, bool level)
{
    Decoder *decoder = context;
    if (!decoder->busy_is_recorded)
        listing_busy(&decoder->listing, time, level,
                     bench_profile(decoder->bench)->module.controller);
}

static void watch_command(void *context, const Bench *bench, const CommandRecord *record)
{
    char fields[1024], text[sizeof fields + 256];
    Phrase meaning = phrase_over(fields, sizeof fields), line = phrase_over(text, sizeof text);
    chip_explain(bench_chip(bench), record, &meaning);
    const char *name = record->command ? record->command->name : NULL;
    phrase_add(&line, "%s%s%s", name ? name : "unknown command", *fields ? ": " : "", fields);
    if (record->ignored)
        phrase_add(&line, "  [IGNORED: %s]", record->ignored);
    listing_command(&((Decoder *)context)->listing, record, text);
}

static void save_planes(Decoder *decoder, const char *moment)
{
    const char *folder = decoder->settings->planes;
    if (folder && !decoder->has_failed)
        decoder->has_failed = !planes_save(decoder->bench, folder, moment, &decoder->failure);
}

static void watch_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    (void)bench;
    Decoder *decoder = context;
    char text[160], moment[32];
    snprintf(text, sizeof text, "refresh %zu is %s: %s, %" PRIu64 " frames, %s waveform",
             ++decoder->refresh_count, refresh->interrupted ? "cut short" : "over",
             refresh_kind_name(refresh->kind), refresh->frames,
             refresh->from_otp ? "OTP" : "the host's");
    listing_line(&decoder->listing, refresh->place.time + refresh->busy, text);
    snprintf(moment, sizeof moment, "refresh-%03zu", decoder->refresh_count);
    save_planes(decoder, moment);
}

static bool open_bench(Decoder *decoder, const Setup *setup, Outlet *outlet, Error *error)
{
    decoder->bench = bench_create(&setup->profile, &setup->options.bench);
    if (!decoder->bench)
        return FAIL(error, "out of memory");
    bench_observe(decoder->bench,
                  (BenchObserver){decoder, watch_event, watch_command, watch_busy, watch_refresh});
    *outlet = (Outlet){.sink = bench_sink(decoder->bench),
                       .findings = bench_findings_to_add_to(decoder->bench)};
    return !decoder->settings->planes || make_folder(decoder->settings->planes, error);
}

static bool open_decoder(void *context, const Setup *setup, Outlet *outlet, Error *error)
{
    Decoder *decoder = context;
    bool raw = decoder->settings->raw;
    if (setup->options.panel && !raw)
        return open_bench(decoder, setup, outlet, error);
    if (decoder->settings->planes)
        return FAIL(error, "--planes needs a panel, but %s", setup->why_no_panel.message);
    if (!raw)
        fprintf(stderr, "commands are not named, because %s; --panel names them all the same\n",
                setup->why_no_panel.message);
    decoder->framer = framer_create(NULL, NULL, (EventSink){raw ? put_raw : put_unnamed, decoder});
    *outlet = (Outlet){.sink = framer_sink(decoder->framer), .takes_any_pins = raw};
    return decoder->framer || FAIL(error, "out of memory");
}

static bool finish_bench(Decoder *decoder, Error *error)
{
    if (!bench_finish(decoder->bench, error))
        return false;
    save_planes(decoder, "end");
    if (decoder->has_failed)
        *error = decoder->failure;
    const Findings *findings = bench_findings(decoder->bench);
    size_t errors = findings_count(findings, SEVERITY_ERROR);
    size_t warnings = findings_count(findings, SEVERITY_WARNING);
    listing_flush(&decoder->listing);
    fflush(stdout);
    if (errors + warnings > 0)
        fprintf(stderr, "'epdsim replay' explains %zu error%s and %zu warning%s in this traffic\n",
                errors, plural(errors), warnings, plural(warnings));
    return !decoder->has_failed;
}

static int run_decode(void *context, char **operands)
{
    const DecodeSettings *settings = context;
    if (settings->raw && settings->planes)
        return complain(&(Error){"--raw and --planes cannot be given together"});
    Decoder decoder = {.settings = settings, .listing.out = stdout};
    Feed feed = {.path = operands[0],
                 .options = &settings->session,
                 .capture = settings->capture,
                 .is_watched = true,
                 .needs_no_panel = settings->raw,
                 .shows_progress = !isatty(STDOUT_FILENO),
                 .context = &decoder,
                 .open = open_decoder};
    Error error;
    bool ok = feed_run(&feed, &error) && (!decoder.bench || finish_bench(&decoder, &error));
    if (decoder.framer)
        end_unnamed_command(&decoder);
    listing_flush(&decoder.listing);
    framer_destroy(decoder.framer);
    bench_destroy(decoder.bench);
    return ok ? EXIT_CLEAN : complain(&error);
}

static const Option decode_options[] = {
    {"raw", NULL, option_flag, offsetof(DecodeSettings, raw),
     "write only the bytes on the bus, commands and data alike, in binary", 0},
    {"planes", "DIR", option_text, offsetof(DecodeSettings, planes),
     "save both RAM planes as PNG, at each refresh and at the end", 0},
    {0},
};

const Subcommand decode_subcommand = {
    .name = "decode",
    .operands = "FILE",
    .least = 1,
    .most = 1,
    .summary = "list the commands of a capture or a trace, in words and volts",
    .details = "Lists each command with its fields in words and units, RAM data as the rectangle\n"
               "that it fills, and resets, BUSY, waits and marks between them. Traffic of another\n"
               "controller is listed without names. It does not judge: that is 'epdsim replay'.\n\n"
               "  epdsim decode capture.sr | less\n"
               "  epdsim decode boot.epdtrace --planes ram\n"
               "  epdsim decode --raw capture.sal > bytes.bin",
    .groups = {{"Output", decode_options, 0},
               {"Panel", wiring_options, offsetof(DecodeSettings, session)},
               {"Captures", capture_options, offsetof(DecodeSettings, capture)}},
    .settings_size = sizeof(DecodeSettings),
    .run = run_decode,
};
