#include "traces/pins/capture.h"

#include <math.h>
#include <string.h>

#include "core/base/list.h"
#include "core/base/units.h"
#include "traces/roles/slow_lines.h"

enum {
    FIRST_LOOK = 20 << 10,  /* changes; each further look takes four times as many */
    LAST_LOOK = 1280 << 10, /* more than the longest RAM write, in which D/C# stands still */
    BATCH = 2048,
    MOST_NOTES = 4096,
    NOMINAL_SAMPLE_HZ = 1000000,
    IDLE_PINS = PIN_RST | PIN_POWER, /* of those that were not recorded */
};

typedef struct {
    size_t position; /* how many of the held changes come before it */
    Event event;
    char *text;
} Note;

typedef struct {
    int64_t ns; /* 0 unless it is whole */
    double ps;
} TickLength;

struct CaptureState {
    const Reading *reading;
    Timebase timebase;
    TickLength tick;
    double tick_limit;

    Claims claims;
    Roles roles;
    Watch watch;
    bool is_decided;
    size_t looked_at;

    LIST(Change) held; /* its count is kept in Capture.next */
    size_t sent;       /* the held changes before this one are only kept to look back on */
    LIST(Note) notes;

    uint8_t pins_of[MAX_CHANNELS / 8][256]; /* by each byte of a change's levels */
    size_t level_bytes;
    int last_pins;
    PinSample samples[BATCH];
};

static bool set_timebase(CaptureState *state, Timebase timebase)
{
    const InputOptions *options = state->reading->options;
    if (options->samplerate > 0)
        timebase.sample_hz = options->samplerate;
    if (timebase.in_samples && timebase.sample_hz == 0 && !options->order_suffices)
        return REFUSE(state->reading, 0,
                      "the file does not state its sample rate; give it, as in --samplerate 24MHz");
    if (timebase.in_samples && timebase.sample_hz == 0)
        reading_say(state->reading, "the file states no sample rate, so only the order of the "
                                    "bytes is known; --samplerate gives them times");
    if (timebase.in_samples)
        timebase.tick_hz = timebase.sample_hz > 0 ? timebase.sample_hz : NOMINAL_SAMPLE_HZ;
    state->timebase = timebase;
    double ns = SECOND / timebase.tick_hz;
    state->tick.ns = fabs(ns - round(ns)) < ns * 1e-14 ? llround(ns) : 0;
    state->tick.ps = 1e12 / timebase.tick_hz;
    /* Picoseconds, where they are needed, fit for 100 days. */
    state->tick_limit = fmin((state->tick.ns ? TIME_LIMIT : 2400 * HOUR) / ns, 0x1p62);
    return true;
}

static bool hold_up_to(Capture *capture, size_t count, size_t limit)
{
    CaptureState *state = capture->state;
    if (!LIST_RESERVE(&state->held, limit))
        return REFUSE(state->reading, 0, "out of memory");
    capture->next = state->held.items + count;
    capture->limit = state->held.items + limit;
    return true;
}

bool capture_open(Capture *capture, const Reading *reading, const Channels *channels,
                  Timebase timebase)
{
    CaptureState *state = calloc(1, sizeof *state);
    *capture = (Capture){.wanted = channels->present, .state = state};
    if (!state)
        return REFUSE(reading, 0, "out of memory");
    state->reading = reading;
    state->last_pins = -1;
    if (!channels->present)
        return REFUSE(reading, 0, "the capture has no digital channel");
    if (!claims_gather(&state->claims, channels, reading->options, reading->error))
        return reading_locate(reading, 0);
    return set_timebase(state, timebase) && hold_up_to(capture, 0, FIRST_LOOK);
}

void capture_close(Capture *capture)
{
    CaptureState *state = capture->state;
    if (!state)
        return;
    for (size_t i = 0; i < state->notes.count; i++)
        free(state->notes.items[i].text);
    free(state->notes.items);
    free(state->held.items);
    free(state);
}

bool capture_begin(Capture *capture, int64_t tick, ChannelSet levels, uint32_t line)
{
    capture->levels = ~levels;
    return capture_change(capture, tick, levels, line);
}

static Stretch held_stretch(const Capture *capture)
{
    const CaptureState *state = capture->state;
    return (Stretch){state->held.items, (size_t)(capture->next - state->held.items),
                     state->timebase.tick_hz};
}

static inline void set_time(PinSample *sample, TickLength length, int64_t tick)
{
    if (length.ns) {
        sample->time = tick * length.ns;
        sample->picos = 0;
        return;
    }
    double exact = (double)tick * length.ps;
    int64_t ps = (int64_t)(exact + copysign(0.5, exact));
    sample->time = (ps - (ps < 0 ? 999 : 0)) / 1000;
    sample->picos = (uint16_t)(ps - sample->time * 1000);
}

static Nanos time_of(const CaptureState *state, int64_t tick)
{
    PinSample sample;
    int64_t limit = (int64_t)state->tick_limit;
    set_time(&sample, state->tick, CLAMPED(tick, -limit, limit));
    return sample.time;
}

Nanos capture_time(const Capture *capture, int64_t tick)
{
    return time_of(capture->state, tick);
}

static bool check_time(const CaptureState *state, int64_t tick, uint32_t line)
{
    return fabs((double)tick) <= state->tick_limit ||
           REFUSE(state->reading, line, "the time is past the limit of %s from 0",
                  duration_text(time_of(state, INT64_MAX)).text);
}

static void map_roles(Capture *capture)
{
    CaptureState *state = capture->state;
    memset(state->pins_of, 0, sizeof state->pins_of);
    for (Role role = 0; role < ROLE_COUNT; role++) {
        int channel = state->roles.channels[role];
        for (int byte = 0; byte < 256; byte++) {
            if (channel == NO_CHANNEL)
                state->pins_of[0][byte] |= 1 << role & IDLE_PINS;
            else
                state->pins_of[channel / 8][byte] |= (byte >> channel % 8 & 1) << role;
        }
        state->level_bytes = GREATER(state->level_bytes, (size_t)(channel / 8 + 1));
    }
}

static bool send_batch(CaptureState *state, const Change *changes, size_t count)
{
    PinSample *sample = state->samples;
    int last_pins = state->last_pins;
    TickLength length = state->tick;
    size_t level_bytes = state->level_bytes;
    for (const Change *change = changes; change < changes + count; change++) {
        ChannelSet levels = change->levels;
        int pins = state->pins_of[0][levels & 0xFF] | state->pins_of[1][levels >> 8 & 0xFF];
        for (size_t byte = 2; byte < level_bytes; byte++)
            pins |= state->pins_of[byte][levels >> 8 * byte & 0xFF];
        set_time(sample, length, change->tick);
        sample->line = change->line;
        sample->levels = (uint8_t)pins;
        sample += pins != last_pins;
        last_pins = pins;
    }
    state->last_pins = last_pins;
    Event event = {.kind = EVENT_PINS,
                   .line = state->samples[0].line,
                   .time = state->samples[0].time,
                   .samples = state->samples,
                   .count = (size_t)(sample - state->samples)};
    return event.count == 0 || reading_put(state->reading, &event);
}

static bool send_changes(CaptureState *state, size_t end)
{
    while (state->sent < end) {
        const Change *first = &state->held.items[state->sent];
        size_t count = LESSER(end - state->sent, BATCH);
        state->sent += count;
        if (!check_time(state, first[count - 1].tick, first[count - 1].line) ||
            !send_batch(state, first, count))
            return false;
    }
    return true;
}

static bool send_with_notes(CaptureState *state, size_t end)
{
    size_t done = 0;
    for (; done < state->notes.count && state->notes.items[done].position <= end; done++) {
        Note *note = &state->notes.items[done];
        if (!send_changes(state, note->position) || !reading_put(state->reading, &note->event))
            return false;
        free(note->text);
        note->text = NULL;
    }
    state->notes.count -= done;
    if (done > 0)
        memmove(state->notes.items, state->notes.items + done, state->notes.count * sizeof(Note));
    return send_changes(state, end);
}

static void find_resolution(const CaptureState *state, const Stretch *stretch, CaptureInfo *info)
{
    double ticks = 1;
    if (state->timebase.sample_hz > 0) {
        ticks = state->timebase.tick_hz / state->timebase.sample_hz;
    } else if (state->timebase.in_samples) {
        ticks = 0;
    } else if (!state->timebase.is_exact) {
        int64_t shortest = INT64_MAX;
        for (size_t i = 1; i < stretch->count; i++) {
            int64_t step = stretch->changes[i].tick - stretch->changes[i - 1].tick;
            shortest = step > 0 ? LESSER(shortest, step) : shortest;
        }
        info->resolution_bound = shortest < INT64_MAX;
        ticks = info->resolution_bound ? (double)shortest : 0;
    }
    info->resolution_ps = (int64_t)ceil(fmin(ticks * state->tick.ps, 1e15) - 1e-6);
}

static bool announce(Capture *capture, const Stretch *stretch)
{
    CaptureState *state = capture->state;
    const Change *first = stretch->changes;
    if (!check_time(state, first->tick, first->line) ||
        !roles_explain(state->reading, &state->roles, &state->claims))
        return false;
    Event start = {
        .kind = EVENT_CAPTURE, .line = first->line, .time = capture_time(capture, first->tick)};
    Event bus = {.kind = EVENT_BUS,
                 .line = start.line,
                 .time = start.time,
                 .level = state->roles.three_wire};
    for (Role role = 0; role < ROLE_COUNT; role++)
        start.capture.recorded |= (state->roles.channels[role] != NO_CHANNEL) << role;
    find_resolution(state, stretch, &start.capture);
    for (size_t i = 0; i < state->notes.count; i++)
        state->notes.items[i].event.time = GREATER(state->notes.items[i].event.time, start.time);
    map_roles(capture);
    return reading_put(state->reading, &start) && reading_put(state->reading, &bus);
}

/* The sink learns the level that the line has had all along, before the edge that gave it away. */
static bool adopt_late(Capture *capture, Role role)
{
    CaptureState *state = capture->state;
    roles_explain_behaviour(state->reading, &state->roles, &state->claims, role);
    map_roles(capture);
    const Change *last = &state->held.items[state->sent - 1];
    Event busy = {.kind = EVENT_BUSY,
                  .line = last->line,
                  .time = capture_time(capture, last->tick),
                  .level = last->levels & only(state->roles.channels[role])};
    return role != ROLE_BUSY ||
           (busy.level ? send_batch(state, last, 1) : reading_put(state->reading, &busy));
}

/* What a long look at the start took. */
static void give_back_memory(CaptureState *state)
{
    Change *smaller = realloc(state->held.items, FIRST_LOOK * sizeof(Change));
    if (smaller) {
        state->held.items = smaller;
        state->held.capacity = FIRST_LOOK;
    }
}

static bool pass_on(Capture *capture, bool may_wait)
{
    CaptureState *state = capture->state;
    Stretch stretch = held_stretch(capture);
    Roles before = state->roles;
    size_t end = watch_run(&state->watch, &state->roles, &stretch, state->sent, may_wait);
    if (!state->is_decided && !announce(capture, &stretch))
        return false;
    for (Role role = ROLE_RST; state->is_decided && role <= ROLE_BUSY; role++) {
        if (state->roles.channels[role] != before.channels[role] && !adopt_late(capture, role))
            return false;
    }
    if (state->is_decided && state->roles.rivals[ROLE_CS] != before.rivals[ROLE_CS])
        roles_explain_rivals(state->reading, &state->roles, &state->claims, ROLE_CS);
    state->is_decided = true;
    capture->wanted = roles_taken(&state->roles) | state->watch.watched;
    if (!send_with_notes(state, end))
        return false;

    size_t dropped = end - LESSER(end, state->watch.watched ? WATCH_REACH : 1);
    size_t kept = stretch.count - dropped;
    memmove(state->held.items, state->held.items + dropped, kept * sizeof(Change));
    state->sent -= dropped;
    for (size_t i = 0; i < state->notes.count; i++)
        state->notes.items[i].position -= dropped;
    if (state->held.capacity > FIRST_LOOK && kept + BATCH <= FIRST_LOOK)
        give_back_memory(state);
    return hold_up_to(capture, kept, kept + BATCH);
}

typedef enum {
    BRIEF_PAUSE,   /* in a live stream */
    LASTING_PAUSE, /* likewise */
    BUFFER_FULL,
    NO_MORE_ROOM,
    END_OF_INPUT,
} Occasion;

static bool flush(Capture *capture, Occasion occasion)
{
    CaptureState *state = capture->state;
    Stretch stretch = held_stretch(capture);
    if (!state->is_decided) {
        if (stretch.count == 0 || occasion == BRIEF_PAUSE ||
            (occasion == LASTING_PAUSE && stretch.count == state->looked_at))
            return true;
        state->looked_at = stretch.count;
        if (!roles_find(&state->roles, &state->claims, &stretch, occasion == END_OF_INPUT))
            return REFUSE(state->reading, 0, "out of memory");
        Certainty needed = occasion == LASTING_PAUSE ? WORKABLE : SETTLED;
        if (state->roles.certainty < needed && occasion < NO_MORE_ROOM)
            return occasion != BUFFER_FULL || hold_up_to(capture, stretch.count, 4 * stretch.count);
        watch_start(&state->watch, &state->claims, &state->roles,
                    state->reading->options->controller);
    }
    return pass_on(capture, occasion == BRIEF_PAUSE || occasion == BUFFER_FULL);
}

bool capture_make_room(Capture *capture)
{
    return flush(capture, held_stretch(capture).count < LAST_LOOK ? BUFFER_FULL : NO_MORE_ROOM);
}

bool capture_note(Capture *capture, int64_t tick, Event event)
{
    CaptureState *state = capture->state;
    if (!check_time(state, tick, event.line) ||
        (state->notes.count >= MOST_NOTES && !flush(capture, NO_MORE_ROOM)))
        return false;
    if (state->notes.count >= MOST_NOTES)
        return REFUSE(state->reading, event.line,
                      "more than the limit of %d epdsim comments before the first levels",
                      MOST_NOTES);
    Note note = {held_stretch(capture).count, event, strdup(event.text ? event.text : "")};
    note.event.time = capture_time(capture, tick);
    note.event.text = note.text;
    if (note.text && LIST_PUSH(&state->notes, note))
        return true;
    free(note.text);
    return REFUSE(state->reading, event.line, "out of memory");
}

bool capture_pause(void *capture, bool lasting)
{
    return flush(capture, lasting ? LASTING_PAUSE : BRIEF_PAUSE);
}

bool capture_end(Capture *capture, int64_t tick, uint32_t line)
{
    const CaptureState *state = capture->state;
    if (held_stretch(capture).count == 0)
        return REFUSE(state->reading, line, "the capture holds no samples");
    Event idle = {.kind = EVENT_IDLE, .line = line, .time = capture_time(capture, tick)};
    return check_time(state, tick, line) && flush(capture, END_OF_INPUT) &&
           reading_put(state->reading, &idle);
}
