#include "frontends/report/forms/wording.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/units.h"

static Words words_of(const char *format, ...) PRINTF_LIKE(1, 2);

static Words words_of(const char *format, ...)
{
    Words words;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words.text, sizeof words.text, format, arguments);
    va_end(arguments);
    return words;
}

bool report_has_failed(const Report *report)
{
    return report->failure || findings_count(bench_findings(report->bench), SEVERITY_ERROR) > 0;
}

const char *command_name(const Bench *bench, Place place)
{
    const Command *commands = bench_profile(bench)->module.controller->commands;
    return place.command ? commands[place.opcode].name : NULL;
}

const char *direction_name(Direction direction)
{
    return direction == DIRECTION_READ ? "read" : "write";
}

Words panel_words(const Bench *bench)
{
    const Module *module = &bench_profile(bench)->module;
    Condition condition = bench_config(bench)->condition;
    return words_of("%s, %d x %d%s, %g C%s%s", module->controller->name, module->width,
                    module->height, module->has_red ? ", with red" : "", bench_celsius(bench),
                    condition == CONDITION_NOMINAL ? "" : ", condition ",
                    condition == CONDITION_NOMINAL ? "" : conditions[condition].name);
}

Words command_words(const Bench *bench, Place place)
{
    const char *name = command_name(bench, place);
    return words_of("command %" PRIu32 " (%02Xh, %s)", place.command, place.opcode,
                    name ? name : "unknown");
}

Words waveform_words(const Refresh *refresh)
{
    return words_of("%s%s", *refresh->waveform ? refresh->waveform : "none",
                    refresh->from_otp ? " (OTP stand-in)" : "");
}

Words energy_words(double millijoules)
{
    return words_of(millijoules < 100 ? "%.3g mJ" : "%.0f mJ", millijoules);
}

Words picos_words(int64_t picoseconds)
{
    if (llabs(picoseconds) >= MICROSECOND * PICOS_PER_NANO)
        return words_of("%s", duration_text(picoseconds / PICOS_PER_NANO).text);
    return words_of("%.4g ns", (double)picoseconds / PICOS_PER_NANO);
}

Words moment_words(Nanos time)
{
    return words_of("%s%lld.%09lld s", time < 0 ? "-" : "", llabs(time / SECOND),
                    llabs(time % SECOND));
}

Words tally_words(const Report *report)
{
    Words words;
    Phrase phrase = phrase_over(words.text, sizeof words.text);
    if (report->failure)
        phrase_item(&phrase, "the run failed");
    for (int severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--) {
        size_t count = findings_count(bench_findings(report->bench), severity);
        if (count > 0 || severity != SEVERITY_NOTE)
            phrase_item(&phrase, "%zu %s%s", count, severity_name(severity), plural(count));
    }
    return words;
}

Words run_words(const Bench *bench)
{
    static const char *const endings[] = {
        [CHIP_UNPOWERED] = "without supply",          [CHIP_IN_RESET] = "in reset",
        [CHIP_DEEP_SLEEP] = "in deep sleep",          [CHIP_IDLE] = "awake",
        [CHIP_HIGH_VOLTAGE] = "with high voltage on", [CHIP_BUSY] = "busy",
        [CHIP_REFRESHING] = "in a refresh",
    };
    size_t count;
    bench_refreshes(bench, &count);
    return words_of("%zu refresh%s, %s in all; the chip ends %s at %s", count,
                    count == 1 ? "" : "es", energy_words(bench_energy_mj(bench)).text,
                    endings[chip_state(bench_chip(bench))], instant_text(bench_now(bench)).text);
}
