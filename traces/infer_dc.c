#include "traces/infer_dc.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/list.h"
#include "core/bus/outbox.h"
#include "traces/infer_dc_parse.h"

/* Only the first half of what is held is delivered at a time, so that even the longest RAM write
 * that starts there is seen to its end. */
enum { MOST_BYTES = 1 << 17, MOST_EVENTS = 1 << 12, LONGEST_LABEL = 256 };

/* Longer than hosts take between the bytes of one command. */
#define PAUSE (2 * MILLISECOND)

typedef struct {
    size_t before; /* the index of the byte that follows */
    Event event;
    char label[LONGEST_LABEL];
} HeldEvent;

struct DcGuesser {
    const Controller *controller; /* NULL until it is chosen */
    bool was_told, fits;
    Outbox outbox;
    LIST(BareByte) bytes;
    LIST(HeldEvent) events;
    Nanos last_end;
    bool is_interrupted; /* a pin has changed since the last byte */
    Expectation expectation;
    bool chip_answers;
    uint64_t byte_count, command_count;
};

DcGuesser *dc_guesser_create(const char *controller, EventSink out)
{
    DcGuesser *guesser = calloc(1, sizeof *guesser);
    if (!guesser)
        return NULL;
    guesser->controller = controller ? controller_find(controller) : NULL;
    guesser->was_told = guesser->controller;
    guesser->last_end = -TIME_LIMIT;
    outbox_init(&guesser->outbox, out, NULL);
    return guesser;
}

void dc_guesser_destroy(DcGuesser *guesser)
{
    if (!guesser)
        return;
    free(guesser->bytes.items);
    free(guesser->events.items);
    free(guesser);
}

static bool parse_held(DcGuesser *guesser, const Controller *controller, ParseCost *cost)
{
    return parse_bare_bytes(controller, guesser->expectation, guesser->bytes.items,
                            guesser->bytes.count, cost);
}

static bool choose_controller(DcGuesser *guesser)
{
    double fewest_bits = 0;
    for (size_t i = 0; i < CONTROLLER_COUNT; i++) {
        ParseCost cost;
        if (!parse_held(guesser, controllers[i], &cost))
            return false;
        if (i == 0 || cost.bits < fewest_bits) {
            fewest_bits = cost.bits;
            guesser->controller = controllers[i];
        }
    }
    return true;
}

static bool deliver_byte(DcGuesser *guesser, size_t index, Error *error)
{
    const BareByte *bare = &guesser->bytes.items[index];
    if (bare->is_command) {
        size_t data_count = 0;
        while (index + 1 + data_count < guesser->bytes.count && !bare[1 + data_count].is_command)
            data_count++;
        expectation_update(&guesser->expectation, guesser->controller, bare, data_count);
        guesser->chip_answers = guesser->controller->commands[bare->value].read;
        guesser->command_count++;
    }
    EventKind data_kind = guesser->chip_answers ? EVENT_READ : EVENT_DATA;
    FramedByte byte = {.kind = bare->is_command ? EVENT_COMMAND : data_kind,
                       .value = bare->value,
                       .has_value = true,
                       .line = bare->line,
                       .time = bare->time,
                       .end = bare->end};
    return outbox_byte(&guesser->outbox, &byte, error);
}

/* The first `count` bytes, and the events up to the one after them. */
static bool deliver(DcGuesser *guesser, size_t count, Error *error)
{
    HeldEvent *events = guesser->events.items;
    size_t passed = 0;
    for (size_t i = 0; i <= count; i++) {
        for (; passed < guesser->events.count && events[passed].before == i; passed++) {
            Event *event = &events[passed].event;
            event->text = event->text ? events[passed].label : NULL;
            if (!outbox_event(&guesser->outbox, event, error))
                return false;
        }
        if (i < count && !deliver_byte(guesser, i, error))
            return false;
    }
    guesser->events.count -= passed;
    for (size_t i = 0; i < guesser->events.count; i++) {
        events[i] = events[passed + i];
        events[i].before -= count;
    }
    guesser->bytes.count -= count;
    if (count > 0)
        memmove(guesser->bytes.items, guesser->bytes.items + count,
                guesser->bytes.count * sizeof(BareByte));
    return outbox_flush(&guesser->outbox, error);
}

/* Delivers at least `count` bytes, up to the end of a command. */
static bool decide(DcGuesser *guesser, size_t count, Error *error)
{
    ParseCost cost = {0};
    if (guesser->bytes.count > 0 && !((guesser->controller || choose_controller(guesser)) &&
                                      parse_held(guesser, guesser->controller, &cost)))
        return FAIL(error, "out of memory");
    guesser->fits |= cost.bits < cost.unparsed_bits;
    while (count < guesser->bytes.count && !guesser->bytes.items[count].is_command)
        count++;
    return deliver(guesser, count, error);
}

bool dc_guesser_put(DcGuesser *guesser, uint8_t byte, bool starts_frame, Nanos time, Nanos end,
                    uint32_t line, Error *error)
{
    BareByte bare = {.time = time,
                     .end = end,
                     .line = line,
                     .value = byte,
                     .starts_frame = starts_frame,
                     .follows_pause = guesser->is_interrupted || time - guesser->last_end > PAUSE};
    guesser->last_end = end;
    guesser->is_interrupted = false;
    guesser->byte_count++;
    if (!LIST_PUSH(&guesser->bytes, bare))
        return FAIL(error, "out of memory");
    return guesser->bytes.count < MOST_BYTES || decide(guesser, MOST_BYTES / 2, error);
}

bool dc_guesser_pass(DcGuesser *guesser, const Event *event, Error *error)
{
    HeldEvent held = {.before = guesser->bytes.count, .event = *event};
    if (guesser->bytes.count == 0)
        return outbox_event(&guesser->outbox, &held.event, error);
    copy_text(held.label, sizeof held.label, event->text ? event->text : "");
    guesser->is_interrupted |= event->kind == EVENT_RESET || event->kind == EVENT_POWER;
    if (!LIST_PUSH(&guesser->events, held))
        return FAIL(error, "out of memory");
    return guesser->events.count < MOST_EVENTS ||
           decide(guesser, guesser->events.items[MOST_EVENTS / 2].before, error);
}

bool dc_guesser_finish(DcGuesser *guesser, char *account, size_t size, Error *error)
{
    Phrase phrase = phrase_over(account, size);
    if (!decide(guesser, guesser->bytes.count, error))
        return false;
    phrase_add(&phrase, "D/C# was not recorded");
    if (guesser->byte_count == 0)
        return true;
    phrase_add(&phrase,
               ", so %" PRIu64 " command%s among %" PRIu64 " bytes %s inferred from the %s's "
               "command table",
               guesser->command_count, plural(guesser->command_count), guesser->byte_count,
               guesser->command_count == 1 ? "was" : "were", guesser->controller->name);
    if (!guesser->fits)
        phrase_add(&phrase, ", which the bytes fit badly");
    else if (!guesser->was_told)
        phrase_add(&phrase, ", which fits best");
    phrase_add(&phrase, "; a mistake in D/C# itself cannot be seen");
    return true;
}
