#include "traces/epdtrace_writer.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "traces/epdtrace_clock.h"

enum {
    LINE_WIDTH = 100,
    SHORTEST_REPEAT = 3,
    MOST_BYTES = 1 << 23, /* in a statement, and in a repeat; the reader takes their sum */
};

#define LONGEST_CLOSED_GAP MILLISECOND
#define FASTEST_CLOCK_HZ 1e12

struct EpdtraceWriter {
    FILE *out;
    Nanos now;        /* a reader's time at the start of the open line, or else after the last */
    Nanos last_event; /* when the last event that was no byte was over */
    Nanos idle_until;
    Nanos late; /* how far the trace's time is ahead of the events' */
    bool three_wire, is_capture;
    double clock_hz, resolution_ns;
    double inferred_hz[2]; /* for writes and for reads; 0 before the first */

    /* The open `cmd` or `data` line. Its last bytes, which are all equal, are not written yet. */
    int column;
    size_t line_count, repeats;
    uint8_t repeated;
    bool line_has_opcode;
    Nanos bytes_end; /* when the last of them really ended */
};

typedef struct {
    const char *name;
    int64_t size;
} Unit;

/* Exactly, and whatever the locale: "1.5ms". The units are falling powers of ten. */
static void write_quantity(FILE *out, const char *statement, int64_t value, const Unit *unit)
{
    while (unit->size > 1 && unit[1].name && llabs(value) < unit->size)
        unit++;
    int64_t rest = llabs(value % unit->size);
    fprintf(out, "%s %s%lld%s", statement, value < 0 ? "-" : "", llabs(value / unit->size),
            rest ? "." : "");
    for (int64_t place = unit->size / 10; rest && place; rest %= place, place /= 10)
        fputc('0' + (int)(rest / place), out);
    fprintf(out, "%s\n", unit->name);
}

static void write_duration(EpdtraceWriter *writer, const char *statement, Nanos until)
{
    static const Unit units[] = {
        {"s", SECOND}, {"ms", MILLISECOND}, {"us", MICROSECOND}, {"ns", 1}};
    if (until <= writer->now)
        return;
    write_quantity(writer->out, statement, until - writer->now, units);
    writer->now = until;
}

static Nanos bytes_length(const EpdtraceWriter *writer, size_t count)
{
    return epdtrace_length(count, writer->three_wire, writer->clock_hz);
}

static Nanos open_length(const EpdtraceWriter *writer, size_t more)
{
    return bytes_length(writer, writer->line_has_opcode) +
           bytes_length(writer, writer->line_count + more);
}

static void end_line(EpdtraceWriter *writer)
{
    if (writer->column == 0)
        return;
    fputc('\n', writer->out);
    writer->now += open_length(writer, 0);
    writer->column = 0;
    writer->line_count = 0;
    writer->line_has_opcode = false;
}

/* Returns the number of characters. */
static int write_repeat(FILE *out, uint8_t byte, size_t count)
{
    static const char digits[] = "0123456789ABCDEF";
    if (count >= SHORTEST_REPEAT)
        return fprintf(out, " %02X*%zu", byte, count);
    for (size_t i = 0; i < count; i++) {
        putc_unlocked(' ', out);
        putc_unlocked(digits[byte >> 4], out);
        putc_unlocked(digits[byte & 15], out);
    }
    return 3 * (int)count;
}

static void write_repeats(EpdtraceWriter *writer)
{
    enum { WIDEST_REPEAT = 11 };
    if (writer->repeats == 0)
        return;
    if (writer->column > LINE_WIDTH - WIDEST_REPEAT || writer->line_count >= MOST_BYTES)
        end_line(writer);
    if (writer->column == 0)
        writer->column = fprintf(writer->out, "data");
    writer->column += write_repeat(writer->out, writer->repeated, writer->repeats);
    writer->line_count += writer->repeats;
    writer->repeats = 0;
}

/* A command's last parameter can start BUSY. So where that may show, the gaps that were closed are
 * made up before it and not after. */
static void end_bytes(EpdtraceWriter *writer, bool end_matters)
{
    if (end_matters && writer->repeats > 0 &&
        writer->bytes_end - writer->now - open_length(writer, writer->repeats) > MICROSECOND) {
        end_line(writer);
        write_duration(writer, "delay", writer->bytes_end - bytes_length(writer, writer->repeats));
    }
    write_repeats(writer);
    end_line(writer);
}

static void set_clock(EpdtraceWriter *writer, double hertz)
{
    static const Unit units[] = {{"MHz", 1000000}, {"kHz", 1000}, {"Hz", 1}};
    hertz = round(CLAMPED(hertz, 1, FASTEST_CLOCK_HZ));
    if (hertz == writer->clock_hz)
        return;
    end_bytes(writer, false);
    writer->clock_hz = hertz;
    write_quantity(writer->out, "clock", (int64_t)hertz, units);
}

/* `rate` to as few digits as keep it within the range, or else cut down to three. */
static double roundest(double rate, double low, double high)
{
    double step = pow(10, floor(log10(rate)));
    for (int digits = 1; digits <= 3; digits++) {
        double rounded = round(rate / step) * step;
        if (rounded >= low && rounded <= high)
            return rounded;
        step /= digits < 3 ? 10 : 1;
    }
    return floor(rate / step) * step;
}

/* For bytes that give only their times: a rate that those times prove, within the sample period,
 * so that it is too fast only if the bus was. Jitter does not change it from line to line. */
static double inferred_clock(EpdtraceWriter *writer, const Event *event)
{
    bool is_read = event->kind == EVENT_READ;
    double *last = &writer->inferred_hz[is_read];
    double cycles = (writer->three_wire ? 9.0 : 8.0) * (double)event->count;
    double length = (double)(event->end - event->time), doubt = writer->resolution_ns * 8 / 7 + 2;
    /* An edge inside a byte cuts its start off, and so may the byte before, by up to a cycle. */
    if (length <= doubt || event->time <= writer->last_event)
        return *last > 0 ? *last : DEFAULT_CLOCK_HZ;
    double low = (cycles - (event->time <= writer->bytes_end)) * SECOND / (length + doubt);
    double high = cycles * SECOND / (length - doubt);
    double most = event->kind == EVENT_DATA ? INFINITY : is_read ? low : 2 * high;
    if (*last < low * (is_read ? 0.5 : 0.99) || *last > most)
        *last = is_read ? roundest(low, 0.99 * low, low)
                        : roundest(cycles * SECOND / length, low, high);
    return *last;
}

static void write_data(EpdtraceWriter *writer, const Event *event)
{
    for (size_t i = 0; i < event->count; i++) {
        if (event->bytes[i] != writer->repeated || writer->repeats == MOST_BYTES)
            write_repeats(writer);
        writer->repeated = event->bytes[i];
        writer->repeats++;
    }
}

static void write_read(EpdtraceWriter *writer, const uint8_t *answer, size_t count)
{
    enum { BYTES_A_LINE = 28 };
    for (size_t done = 0, part; done < count; done += part) {
        part = LESSER(count - done, answer ? BYTES_A_LINE : MOST_BYTES);
        fprintf(writer->out, "read %zu%s", part, answer ? " =" : "");
        for (size_t i = 0; answer && i < part; i++)
            write_repeat(writer->out, answer[done + i], 1);
        fputc('\n', writer->out);
        writer->now += bytes_length(writer, part);
    }
}

static void write_deselected(EpdtraceWriter *writer, size_t count)
{
    for (size_t done = 0, part; done < count; done += part) {
        part = LESSER(count - done, MOST_BYTES);
        fprintf(writer->out, "deselected %zu\n", part);
        writer->now += bytes_length(writer, part);
    }
}

static void write_bytes(EpdtraceWriter *writer, const Event *event)
{
    if (event->clock_hz > 0)
        set_clock(writer, event->clock_hz);
    else if (event->kind != EVENT_DESELECTED)
        set_clock(writer, inferred_clock(writer, event));
    Nanos start = event->end - bytes_length(writer, event->count);
    bool is_open = writer->column > 0 || writer->repeats > 0;
    bool is_near = event->time - writer->bytes_end < LONGEST_CLOSED_GAP;
    if (event->kind != EVENT_DATA || !is_open || !is_near) {
        end_bytes(writer, !is_near);
        /* A nanosecond or two is the rounding of an odd clock rate. */
        if (start - writer->now > 2)
            write_duration(writer, "delay", start);
    }
    writer->bytes_end = event->end;
    if (event->kind == EVENT_COMMAND) {
        writer->column = fprintf(writer->out, "cmd %02X", event->bytes[0]);
        writer->line_has_opcode = true;
    } else if (event->kind == EVENT_DATA) {
        write_data(writer, event);
    } else if (event->kind == EVENT_READ) {
        write_read(writer, event->bytes ? event->bytes : event->reply, event->count);
    } else {
        write_deselected(writer, event->count);
    }
}

/* A name cannot hold what would end its line. */
static void write_named(FILE *out, const char *statement, const char *name)
{
    fprintf(out, "%s %s", statement, name[strspn(name, " ")] ? "" : "_");
    for (; *name; name++)
        fputc(*name == '#' || (uint8_t)*name < ' ' ? '_' : *name, out);
    fputc('\n', out);
}

static void write_wait(EpdtraceWriter *writer, const Event *wait)
{
    if (!wait->level) {
        write_duration(writer, "wait", wait->end);
        return;
    }
    fputs("wait\n", writer->out);
    writer->now = GREATER(writer->now, wait->end);
}

static void write_statement(EpdtraceWriter *writer, const Event *event)
{
    static const Unit celsius[] = {{"C", 1000000}, {NULL, 1}};
    FILE *out = writer->out;
    switch (event->kind) {
    case EVENT_PANEL:
        write_named(out, "panel", event->text);
        break;
    case EVENT_CONDITION:
        write_named(out, "condition", event->text);
        break;
    case EVENT_MARK:
        write_named(out, "mark", event->text);
        break;
    case EVENT_SEED:
        fprintf(out, "seed %" PRIu64 "\n", event->seed);
        break;
    case EVENT_CAPTURE:
        writer->is_capture = true;
        writer->resolution_ns = (double)event->capture.resolution_ps / 1000;
        fprintf(out, "capture%s%s\n", event->capture.recorded & PIN_RST ? " rst" : "",
                event->capture.recorded & PIN_BUSY ? " busy" : "");
        break;
    case EVENT_BUS:
        writer->three_wire = event->level;
        fprintf(out, "bus %s\n", event->level ? "3wire" : "4wire");
        break;
    case EVENT_TEMPERATURE:
        write_quantity(out, "temp", llround(event->celsius * (double)celsius->size), celsius);
        break;
    case EVENT_POWER:
        fprintf(out, "power %s\n", event->level ? "on" : "off");
        break;
    case EVENT_RESET:
    case EVENT_BUSY:
        fprintf(out, "%s %d\n", event->kind == EVENT_RESET ? "rst" : "busy", event->level);
        break;
    case EVENT_PARTIAL:
        fprintf(out, "bits %zu\n", event->count);
        break;
    case EVENT_WAIT:
        write_wait(writer, event);
        break;
    default:
        break;
    }
}

EpdtraceWriter *epdtrace_writer_create(FILE *out)
{
    EpdtraceWriter *writer = malloc(sizeof *writer);
    if (!writer)
        return NULL;
    *writer = (EpdtraceWriter){.out = out,
                               .clock_hz = DEFAULT_CLOCK_HZ,
                               .idle_until = -TIME_LIMIT,
                               .last_event = -TIME_LIMIT,
                               .bytes_end = -TIME_LIMIT};
    fputs("epdtrace 1\n", out);
    return writer;
}

/* Where bytes take longer in the trace than they did, all that follows is later by as much. Making
 * it up would cut short a delay for BUSY. A capture has its recorded BUSY, and keeps its times. */
static Event on_trace_time(EpdtraceWriter *writer, const Event *original)
{
    Nanos excess = writer->now + open_length(writer, writer->repeats) - writer->bytes_end;
    if (!writer->is_capture && writer->bytes_end > writer->last_event && excess > 0) {
        writer->late += excess;
        writer->bytes_end += excess;
    }
    Event event = *original;
    event.time += writer->late;
    event.end += event_has_length(original) ? writer->late : 0;
    return event;
}

void epdtrace_writer_put(EpdtraceWriter *writer, const Event *event)
{
    Event moved = on_trace_time(writer, event);
    event = &moved;
    /* A trace has no negative times, so a capture's earliest becomes its 0. */
    if (event->kind == EVENT_CAPTURE)
        writer->now = LESSER(writer->now, event->time);
    if (event->kind >= EVENT_COMMAND && event->kind <= EVENT_DESELECTED) {
        write_bytes(writer, event);
        return;
    }
    /* Idle time merges into the next delay, which is written at the latest on closing. */
    if (event->kind == EVENT_IDLE) {
        writer->idle_until = event->time;
        return;
    }
    end_bytes(writer,
              event->kind == EVENT_WAIT || event->time - writer->bytes_end >= LONGEST_CLOSED_GAP);
    if (event->kind >= EVENT_CAPTURE)
        write_duration(writer, "delay", event->time);
    write_statement(writer, event);
    if (event->kind >= EVENT_CAPTURE)
        writer->last_event = event->kind == EVENT_WAIT ? event->end : event->time;
}

void epdtrace_writer_close(EpdtraceWriter *writer)
{
    if (!writer)
        return;
    end_bytes(writer, true);
    write_duration(writer, "delay", writer->idle_until);
    free(writer);
}
