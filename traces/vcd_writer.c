#include "traces/vcd_writer.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

typedef struct {
    Pin pin;
    char id;
    const char *name;
} Wire;

static const Wire wires[] = {
    {PIN_SCL, 'k', "SCL"}, {PIN_SDA, 'd', "SDA"},   {PIN_CS, 'c', "CS"},     {PIN_DC, 'a', "DC"},
    {PIN_RST, 'n', "RST"}, {PIN_BUSY, 'y', "BUSY"}, {PIN_POWER, 'v', "VCI"},
};

static uint64_t tick_of(const VcdWriter *writer, Nanos time)
{
    return (uint64_t)(time - LESSER(writer->start, 0));
}

/* By hand, because a picture has a million of them. */
static void write_tick(FILE *out, uint64_t tick)
{
    char digits[24];
    char *first = digits + sizeof digits;
    *--first = '\n';
    do
        *--first = (char)('0' + tick % 10);
    while ((tick /= 10) > 0);
    *--first = '#';
    fwrite_unlocked(first, 1, (size_t)(digits + sizeof digits - first), out);
}

static void write_values(FILE *out, unsigned pins, unsigned levels)
{
    for (const Wire *wire = wires; wire < wires + COUNT_OF(wires); wire++) {
        if (!(pins & wire->pin))
            continue;
        putc_unlocked(levels & wire->pin ? '1' : '0', out);
        putc_unlocked(wire->id, out);
        putc_unlocked('\n', out);
    }
}

void vcd_note(VcdWriter *writer, const Event *event)
{
    static const char *const keywords[EVENT_IDLE + 1] = {
        [EVENT_PANEL] = "panel",      [EVENT_CONDITION] = "condition", [EVENT_SEED] = "seed",
        [EVENT_TEMPERATURE] = "temp", [EVENT_MARK] = "mark",
    };
    FILE *out = writer->out;
    if (!keywords[event->kind])
        return;
    fputs("$comment epdsim ", out);
    if (writer->changes)
        fprintf(out, "at %" PRIu64 " ", tick_of(writer, event->time));
    fprintf(out, "%s ", keywords[event->kind]);
    if (event->kind == EVENT_SEED) {
        fprintf(out, "%" PRIu64, event->seed);
    } else if (event->kind == EVENT_TEMPERATURE) {
        fprintf(out, "%gC", event->celsius);
    } else {
        for (const char *letter = event->text; *letter; letter++)
            fputc((uint8_t)*letter < ' ' || strncasecmp(letter, "$end", 4) == 0 ? '_' : *letter,
                  out);
    }
    fputs(" $end\n", out);
}

static bool lacks_scratch(Error *error)
{
    return FAIL(error, "cannot use a temporary file for the VCD: %s", strerror(errno));
}

bool vcd_begin(VcdWriter *writer, unsigned pins, int64_t resolution_ps, PinSample start,
               Error *error)
{
    writer->wires = pins;
    writer->resolution_ps = resolution_ps;
    writer->start = writer->time = start.time;
    writer->first_levels = writer->levels = start.levels;
    writer->supply_was_off = !(start.levels & PIN_POWER);
    writer->changes = tmpfile();
    return writer->changes || lacks_scratch(error);
}

void vcd_levels(VcdWriter *writer, Nanos time, unsigned levels)
{
    /* A line may turn out to be there only when it first moves. */
    unsigned changed = levels ^ writer->levels;
    writer->wires |= changed;
    if (changed && time > writer->time)
        write_tick(writer->changes, tick_of(writer, writer->time = time));
    write_values(writer->changes, changed, levels);
    writer->levels = levels;
    writer->supply_was_off |= !(levels & PIN_POWER);
}

static void write_definitions(const VcdWriter *writer, unsigned pins)
{
    FILE *out = writer->out;
    int count = 0;
    fputs("$version epdsim " EPDSIM_VERSION_TEXT " $end\n$timescale 1 ns $end\n"
          "$scope module panel $end\n",
          out);
    for (const Wire *wire = wires; wire < wires + COUNT_OF(wires); wire++) {
        if (pins & wire->pin) {
            fprintf(out, "$var wire 1 %c %s $end\n", wire->id, wire->name);
            count++;
        }
    }
    fputs("$upscope $end\n", out);
    /* In sigrok's words, so that the edges are not taken for more exact than they are. */
    if (writer->resolution_ps > 1000)
        fprintf(out, "$comment Acquisition with %d/%d channels at %.0f Hz $end\n", count, count,
                fmax(1, 1e12 / (double)writer->resolution_ps));
    fputs("$enddefinitions $end\n", out);
}

bool vcd_end(VcdWriter *writer, Nanos time, Error *error)
{
    if (!writer->changes)
        return FAIL(error, "the input holds nothing to write");
    write_tick(writer->changes, tick_of(writer, GREATER(time, writer->time + 1)));
    if (ferror(writer->changes) || fseek(writer->changes, 0, SEEK_SET) != 0)
        return lacks_scratch(error);
    unsigned pins = writer->wires & ~(writer->supply_was_off ? 0U : PIN_POWER);
    write_definitions(writer, pins);
    write_tick(writer->out, tick_of(writer, writer->start));
    write_values(writer->out, pins, writer->first_levels);
    char block[1 << 16];
    for (size_t size; (size = fread(block, 1, sizeof block, writer->changes)) > 0;)
        fwrite(block, 1, size, writer->out);
    return !ferror(writer->changes) || lacks_scratch(error);
}

void vcd_clear(VcdWriter *writer)
{
    if (writer->changes)
        fclose(writer->changes);
    writer->changes = NULL;
}
