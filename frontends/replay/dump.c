#include "frontends/replay/dump.h"

#include <inttypes.h>
#include <strings.h>

#include "core/base/units.h"

#define REFRESH_PREFIX "refresh:"

static bool add_moment(Dumper *dumper, const char *text, Error *error)
{
    uint64_t number;
    Nanos time;
    bool is_negative = *text == '-';
    if (same_word(text, "end")) {
        dumper->at_end = true;
        return true;
    }
    if (strncasecmp(text, REFRESH_PREFIX, sizeof REFRESH_PREFIX - 1) == 0 &&
        parse_count(text + sizeof REFRESH_PREFIX - 1, &number, error) && number > 0)
        return LIST_PUSH(&dumper->refreshes, number) || FAIL(error, "out of memory");
    if (parse_duration(text + is_negative, &time, error))
        return LIST_PUSH(&dumper->times, is_negative ? -time : time) ||
               FAIL(error, "out of memory");
    return FAIL(error, "--dump: '%.40s' is not a time such as 1.5s, refresh:N (from 1) or end",
                text);
}

static int latest_first(const void *a, const void *b)
{
    Nanos first = *(const Nanos *)a, second = *(const Nanos *)b;
    return (first < second) - (first > second);
}

bool dumper_init(Dumper *dumper, const TextList *moments, FILE *out, Error *error)
{
    *dumper = (Dumper){.out = out};
    for (size_t i = 0; i < moments->count; i++) {
        if (!add_moment(dumper, moments->items[i], error))
            return false;
    }
    if (dumper->times.count > 1)
        qsort(dumper->times.items, dumper->times.count, sizeof(Nanos), latest_first);
    return true;
}

void dumper_clear(Dumper *dumper)
{
    free(dumper->times.items);
    free(dumper->refreshes.items);
}

static void print_register(FILE *out, const Command *command, uint8_t opcode, const uint8_t *values,
                           const char *meaning)
{
    enum { BYTES_A_LINE = 24, MOST_BESIDE_NAME = 9 };
    fprintf(out, "  %02X %s:", opcode, command->name);
    for (int i = 0; i < command->parameters; i++) {
        bool wraps = command->parameters > MOST_BESIDE_NAME && i % BYTES_A_LINE == 0;
        fprintf(out, "%s %02X", wraps ? "\n      " : "", values[i]);
    }
    fprintf(out, "%s%s\n", *meaning ? "\n       " : "", meaning);
}

static void print_registers(const Dumper *dumper, const Bench *bench, const char *moment)
{
    const Chip *chip = bench_chip(bench);
    const Controller *controller = bench_profile(bench)->module.controller;
    fprintf(dumper->out, "%s registers at %s (%s):\n", controller->name, moment,
            chip_state_name(chip_state(chip)));
    for (int opcode = 0; opcode < 256; opcode++) {
        char meaning[1024];
        Phrase phrase = phrase_over(meaning, sizeof meaning);
        const uint8_t *values = chip_register(chip, (uint8_t)opcode, &phrase);
        if (values)
            print_register(dumper->out, &controller->commands[opcode], (uint8_t)opcode, values,
                           meaning);
    }
    fputc('\n', dumper->out);
}

static void count_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    (void)refresh;
    Dumper *dumper = context;
    char moment[48];
    snprintf(moment, sizeof moment, "the end of refresh %" PRIu64, ++dumper->refresh_count);
    for (size_t i = 0; i < dumper->refreshes.count; i++) {
        if (dumper->refreshes.items[i] == dumper->refresh_count)
            print_registers(dumper, bench, moment);
    }
}

static Nanos next_time(const Dumper *dumper)
{
    return dumper->times.count > 0 ? dumper->times.items[dumper->times.count - 1] : NEVER;
}

static void dump_before(Dumper *dumper, Nanos time)
{
    for (; next_time(dumper) < time; dumper->times.count--) {
        bench_advance_to(dumper->bench, next_time(dumper));
        print_registers(dumper, dumper->bench, instant_text(next_time(dumper)).text);
    }
}

static bool put_pins(Dumper *dumper, const Event *pins, Error *error)
{
    Event part = *pins;
    for (const PinSample *end = pins->samples + pins->count; part.samples < end;
         part.samples += part.count) {
        dump_before(dumper, part.samples->time);
        for (part.count = 1; part.samples + part.count < end; part.count++) {
            if (part.samples[part.count].time > next_time(dumper))
                break;
        }
        if (!bench_put(dumper->bench, &part, error))
            return false;
    }
    return true;
}

static bool put(void *context, Event *event, Error *error)
{
    Dumper *dumper = context;
    if (event->kind == EVENT_PINS && dumper->times.count > 0)
        return put_pins(dumper, event, error);
    /* A capture's headings come before the bench knows its time axis. */
    if (event->kind > EVENT_BUS)
        dump_before(dumper, event->time);
    if (event->kind == EVENT_WAIT && bench_busy(dumper->bench)) {
        Nanos end = LESSER(event->end, bench_next_busy_change(dumper->bench));
        dump_before(dumper, end == NEVER ? event->time : end);
    }
    return bench_put(dumper->bench, event, error);
}

EventSink dumper_attach(Dumper *dumper, Bench *bench)
{
    dumper->bench = bench;
    if (dumper->refreshes.count > 0)
        bench_observe(bench, (BenchObserver){.context = dumper, .on_refresh = count_refresh});
    return (EventSink){put, dumper};
}

void dumper_end_input(Dumper *dumper)
{
    dump_before(dumper, bench_now(dumper->bench) + 1);
    if (dumper->at_end)
        print_registers(dumper, dumper->bench, "the end");
}

void dumper_name_missed(const Dumper *dumper)
{
    for (size_t i = dumper->times.count; i-- > 0;)
        fprintf(stderr, "--dump: the input ends before %s\n",
                instant_text(dumper->times.items[i]).text);
    for (size_t i = 0; i < dumper->refreshes.count; i++) {
        if (dumper->refreshes.items[i] > dumper->refresh_count)
            fprintf(stderr, "--dump: there is no refresh %" PRIu64 "; the input has %" PRIu64 "\n",
                    dumper->refreshes.items[i], dumper->refresh_count);
    }
}
