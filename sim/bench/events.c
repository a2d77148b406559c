/* Gives each kind of event to the chip at its time, and then to the observers. */
#include "sim/bench/parts.h"

enum { READ_PIECE = 256 };

/* A capture that ends sooner than this after a byte may have cut its command off. */
#define LONGEST_PAUSE_IN_COMMAND (100 * MILLISECOND)

static Nanos end_of_byte(const Event *event, size_t index)
{
    return event->time +
           (Nanos)((double)(event->end - event->time) * (double)(index + 1) / (double)event->count);
}

static void publish(Bench *bench, const Event *event)
{
    FOR_OBSERVERS(bench, on_event, bench, event);
}

static void check_clock(Bench *bench, const Event *event)
{
    if (event->clock_hz > 0)
        timing_check_clock(bench->profile.module.controller->timing, event, &bench->chip.findings);
}

/* Anything that the host does ends a stretch of idleness, which is judged then. */
static void check_idleness(Bench *bench)
{
    refresh_check_booster(bench);
    refresh_check_overdue(bench);
}

static void take_command(Bench *bench, Event *event)
{
    Chip *chip = &bench->chip;
    check_clock(bench, event);
    clock_run_to(bench, event->end);
    check_idleness(bench);
    if (chip->is_captured)
        recorded_before_command(bench);
    bool was_idle = !chip->operation.active;
    chip_command(chip, event->bytes[0]);
    if (chip->is_captured)
        recorded_after_command(bench, was_idle);
    bench->traffic += !(chip->record.command->flags & COMMAND_WHILE_BUSY);
}

static void take_data(Bench *bench, Event *event)
{
    Chip *chip = &bench->chip;
    check_clock(bench, event);
    size_t done = 0;
    for (; done < event->count && chip_times_data(chip); done++) {
        clock_run_to(bench, end_of_byte(event, done));
        chip_data(chip, event->bytes + done, 1);
    }
    clock_run_to(bench, event->end);
    if (done < event->count)
        chip_data(chip, event->bytes + done, event->count - done);
}

/* In pieces, so that observers get the answer however long the read is. */
static void take_read(Bench *bench, Event *event)
{
    const uint8_t *seen = event->bytes;
    check_clock(bench, event);
    for (size_t done = 0; done < event->count; done += READ_PIECE) {
        uint8_t reply[READ_PIECE];
        Event piece = *event;
        piece.time = bench->chip.now;
        piece.count = LESSER(event->count - done, READ_PIECE);
        piece.bytes = seen ? seen + done : NULL;
        piece.reply = reply;
        for (size_t i = 0; i < piece.count; i++) {
            clock_run_to(bench, end_of_byte(event, done + i));
            reply[i] = chip_read(&bench->chip, seen ? &piece.bytes[i] : NULL);
            if (event->reply)
                event->reply[done + i] = reply[i];
        }
        piece.end = bench->chip.now;
        publish(bench, &piece);
    }
}

static void take_deselected(Bench *bench, Event *event)
{
    bench->chip.deselected += event->count;
    clock_run_to(bench, event->end);
}

static void take_partial(Bench *bench, Event *event)
{
    Chip *chip = &bench->chip;
    if (chip->powered && !chip->in_reset)
        chip_report(chip, (Claim){.rule = RULE_PARTIAL_BYTE, .place = chip_moment(chip)},
                    "CS# rose %zu bit%s into a byte, so the chip drops %s", event->count,
                    plural(event->count), event->count == 1 ? "it" : "them");
}

static void take_power(Bench *bench, Event *event)
{
    check_idleness(bench);
    chip_set_power(&bench->chip, event->level);
    bench->traffic++;
}

static void take_reset(Bench *bench, Event *event)
{
    Chip *chip = &bench->chip;
    check_idleness(bench);
    chip_set_reset(chip, event->level);
    bench->recorded_pins |= PIN_RST; /* an unnamed line may be recognised only when it moves */
    if (chip->is_captured && !bench->started)
        chip->reset_began.what = NULL; /* low from the start, so for longer than we see */
    recorded_hold(bench);
    bench->traffic++;
}

static void take_temperature(Bench *bench, Event *event)
{
    if (!bench->config.has_celsius)
        bench->chip.celsius = event->celsius;
    event->celsius = bench->chip.celsius;
}

static void take_recorded_busy(Bench *bench, Event *event)
{
    recorded_busy(bench, event->level);
}

static void (*const handlers[EVENT_IDLE + 1])(Bench *, Event *) = {
    [EVENT_TEMPERATURE] = take_temperature,
    [EVENT_POWER] = take_power,
    [EVENT_RESET] = take_reset,
    [EVENT_BUSY] = take_recorded_busy,
    [EVENT_COMMAND] = take_command,
    [EVENT_DATA] = take_data,
    [EVENT_READ] = take_read,
    [EVENT_DESELECTED] = take_deselected,
    [EVENT_PARTIAL] = take_partial,
    [EVENT_WAIT] = clock_wait,
};

bool bench_apply(void *context, Event *event, Error *error)
{
    Bench *bench = context;
    Chip *chip = &bench->chip;
    if (event->kind == EVENT_CAPTURE)
        recorded_begin(bench, event);
    bool has_end = event_has_length(event) && event->kind != EVENT_PARTIAL && event->end != NEVER;
    if (event->time > TIME_LIMIT || (has_end && event->end > TIME_LIMIT))
        bench->failure = "the panel's clock has passed its limit of 100 years";
    if (bench->failure)
        return FAIL(error, "%s", bench->failure);

    if (event->kind > EVENT_CAPTURE) {
        bench->started |= event->time > chip->now;
        clock_run_to(bench, event->time);
    }
    if (event->line)
        chip->line = event->line;
    if (handlers[event->kind])
        handlers[event->kind](bench, event);
    clock_run_to(bench, chip->now);
    if (event->kind != EVENT_READ)
        publish(bench, event);
    return !bench->failure || FAIL(error, "%s", bench->failure);
}

bool bench_put(Bench *bench, Event *event, Error *error)
{
    return framer_put(bench->framer, event, error);
}

EventSink bench_sink(Bench *bench)
{
    return framer_sink(bench->framer);
}

void bench_advance_to(Bench *bench, Nanos time)
{
    Error kept_for_finish;
    if (time > bench->chip.now)
        bench_put(bench, &(Event){.kind = EVENT_IDLE, .time = time}, &kept_for_finish);
}

bool bench_finish(Bench *bench, Error *error)
{
    Chip *chip = &bench->chip;
    framer_finish(bench->framer);
    chip_end_command(chip,
                     chip->is_captured && chip->now - chip->record.end < LONGEST_PAUSE_IN_COMMAND);
    chip_report_short_reset(chip);
    check_idleness(bench);
    chip->operation.held = false;
    if (chip->operation.active)
        bench_advance_to(bench, chip->operation.end);
    clock_run_to(bench, chip->now);
    return !bench->failure || FAIL(error, "%s", bench->failure);
}
