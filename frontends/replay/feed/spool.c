#include "frontends/replay/feed/spool.h"

#include <string.h>

/* Packed, it holds the pin changes of three pictures on the largest glass. */
enum { SPOOL_LIMIT = 20 << 20 };

enum { LONGEST_PACKED_SAMPLE = 24, SAMPLES_AT_A_TIME = 1024, MORE = 0x80 };

/* Seven bits a byte, lowest first. */
static uint8_t *pack_number(uint8_t *out, uint64_t number)
{
    for (; number >= MORE; number >>= 7)
        *out++ = (uint8_t)(number | MORE);
    *out++ = (uint8_t)number;
    return out;
}

static uint64_t unpack_number(const uint8_t **in)
{
    uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
        uint8_t byte = *(*in)++;
        number |= (uint64_t)(byte & ~MORE) << shift;
        if (byte < MORE)
            return number;
    }
}

/* Each as its difference from the one before, which takes about four bytes. */
static void *pack_samples(const Event *event, size_t *size)
{
    uint8_t *packed = malloc(event->count * LONGEST_PACKED_SAMPLE + 1), *out = packed;
    PinSample before = {0};
    for (size_t i = 0; packed && i < event->count; before = event->samples[i++]) {
        const PinSample *sample = &event->samples[i];
        out = pack_number(out, (uint64_t)sample->picos << 7 | sample->levels);
        out = pack_number(out, (uint64_t)(sample->time - before.time));
        out = pack_number(out, sample->line - before.line);
    }
    *size = (size_t)(out - packed);
    void *fitted = packed ? malloc(*size + 1) : NULL;
    if (fitted)
        memcpy(fitted, packed, *size);
    free(packed);
    return fitted;
}

static bool play_samples(const SpooledEvent *spooled, EventSink sink, Error *error)
{
    PinSample samples[SAMPLES_AT_A_TIME], sample = {0};
    const uint8_t *in = spooled->payload;
    Event part = spooled->event;
    part.samples = samples;
    for (size_t left = spooled->event.count; left > 0; left -= part.count) {
        part.count = LESSER(left, SAMPLES_AT_A_TIME);
        for (size_t i = 0; i < part.count; i++) {
            uint64_t first = unpack_number(&in);
            sample.levels = first & ~MORE & UINT8_MAX;
            sample.picos = (uint16_t)(first >> 7);
            sample.time += (Nanos)unpack_number(&in);
            sample.line += (uint32_t)unpack_number(&in);
            samples[i] = sample;
        }
        part.time = samples->time;
        if (!sink_put(&sink, &part, error))
            return false;
    }
    return true;
}

static void *copy_payload(const Event *event, size_t *size)
{
    if (event->kind == EVENT_PINS)
        return pack_samples(event, size);
    const void *original = event->text ? (const void *)event->text : event->bytes;
    *size = event->text ? strlen(event->text) + 1 : event->bytes ? event->count : 0;
    void *copy = malloc(*size + 1);
    return copy && original ? memcpy(copy, original, *size) : copy;
}

bool spool_add(Spool *spool, Event *event, Error *error)
{
    size_t size;
    void *payload = copy_payload(event, &size);
    SpooledEvent copy = {*event, payload};
    copy.event.reply = NULL;
    copy.event.samples = NULL;
    copy.event.text = event->text ? payload : NULL;
    copy.event.bytes = event->bytes ? payload : NULL;
    if (!payload || !LIST_PUSH(&spool->events, copy)) {
        free(payload);
        return FAIL(error, "out of memory");
    }
    /* Twice, for the room that a growing list keeps. */
    spool->size += 2 * sizeof copy + size;
    if (event->kind == EVENT_WAIT)
        event->end = event->time;
    return true;
}

bool spool_is_full(const Spool *spool)
{
    return spool->size >= SPOOL_LIMIT;
}

void spool_clear(Spool *spool)
{
    for (size_t i = 0; i < spool->events.count; i++)
        free(spool->events.items[i].payload);
    free(spool->events.items);
    *spool = (Spool){0};
}

bool put_late(EventSink sink, Event *event, Nanos late, Error *error)
{
    Event moved = *event;
    moved.time += late;
    if (event_has_length(event) && event->end != NEVER)
        moved.end += late;
    if (moved.time > TIME_LIMIT)
        return FAIL(error, "the input runs past the limit of 100 years");
    if (!sink_put(&sink, &moved, error))
        return false;
    if (event->kind == EVENT_WAIT)
        event->end = moved.end - late;
    return true;
}

bool spool_play(const Spool *spool, EventSink sink, Nanos *waited, Error *error)
{
    *waited = 0;
    for (size_t i = 0; i < spool->events.count; i++) {
        Event event = spool->events.items[i].event;
        if (!(event.kind == EVENT_PINS ? play_samples(&spool->events.items[i], sink, error)
                                       : put_late(sink, &event, *waited, error)))
            return false;
        if (event.kind == EVENT_WAIT)
            *waited += event.end - event.time;
    }
    return true;
}
