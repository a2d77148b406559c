#include "traces/vcd_writer.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/words.h"

typedef struct {
    Pin pin;
    char id;
    const char *name;
} Wire;

static const Wire wires[] = {
    {PIN_SCL, 'k', "SCL"}, {PIN_SDA, 'd', "SDA"},   {PIN_CS, 'c', "CS"},     {PIN_DC, 'a', "DC"},
    {PIN_RST, 'n', "RST"}, {PIN_BUSY, 'y', "BUSY"}, {PIN_POWER, 'v', "VCI"},
};

#define DECLARATION "$var wire 1 %c %s $end"

/* By hand, because a picture has a million of them. */
static void write_time(VcdWriter *writer, Nanos time)
{
    char digits[24];
    char *first = digits + sizeof digits;
    *--first = '\n';
    uint64_t rest = (uint64_t)(time - writer->origin);
    do
        *--first = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    *--first = '#';
    fwrite_unlocked(first, 1, (size_t)(digits + sizeof digits - first), writer->out);
    writer->time = time;
}

static void advance(VcdWriter *writer, Nanos time)
{
    if (time > writer->time)
        write_time(writer, time);
}

static void write_comment(FILE *out, const char *keyword, const char *text)
{
    fprintf(out, "$comment epdsim %s ", keyword);
    for (; *text; text++)
        fputc((uint8_t)*text < ' ' || strncmp(text, "$end", 4) == 0 ? '_' : *text, out);
    fputs(" $end\n", out);
}

void vcd_note(VcdWriter *writer, const Event *event)
{
    static const char *const keywords[EVENT_IDLE + 1] = {
        [EVENT_PANEL] = "panel",      [EVENT_CONDITION] = "condition", [EVENT_SEED] = "seed",
        [EVENT_TEMPERATURE] = "temp", [EVENT_MARK] = "mark",
    };
    if (!keywords[event->kind])
        return;
    char number[32];
    Phrase phrase = phrase_over(number, sizeof number);
    if (event->kind == EVENT_SEED)
        phrase_add(&phrase, "%" PRIu64, event->seed);
    else if (event->kind == EVENT_TEMPERATURE)
        phrase_add(&phrase, "%gC", event->celsius);
    if (writer->has_levels)
        advance(writer, event->time);
    write_comment(writer->out, keywords[event->kind], phrase.length > 0 ? number : event->text);
}

void vcd_begin(VcdWriter *writer, unsigned pins, int64_t resolution_ps, Nanos start)
{
    FILE *out = writer->out;
    writer->has_begun = true;
    writer->wires = pins;
    writer->origin = LESSER(start, 0);
    fputs("$version epdsim " EPDSIM_VERSION_TEXT " $end\n", out);
    /* In sigrok's words, so that the edges are not taken for more exact than they are. */
    if (resolution_ps > 1000) {
        int count = 0;
        for (size_t i = 0; i < COUNT_OF(wires); i++)
            count += !!(pins & wires[i].pin);
        fprintf(out, "$comment Acquisition with %d/%d channels at %.5g MHz $end\n", count, count,
                1e6 / (double)resolution_ps);
    }
    fputs("$timescale 1 ns $end\n$scope module panel $end\n", out);
    for (const Wire *wire = wires; wire < wires + COUNT_OF(wires); wire++) {
        if (wire->pin == PIN_POWER)
            writer->supply_offsets[0] = ftell(out);
        if (pins & wire->pin)
            fprintf(out, DECLARATION "\n", wire->id, wire->name);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
}

void vcd_levels(VcdWriter *writer, Nanos time, unsigned levels)
{
    unsigned changed = writer->wires & (writer->has_levels ? levels ^ writer->levels : ~0U);
    if (!writer->has_levels)
        write_time(writer, time);
    else if (changed)
        advance(writer, time);
    for (const Wire *wire = wires; wire < wires + COUNT_OF(wires); wire++) {
        if (!(changed & wire->pin))
            continue;
        if (wire->pin == PIN_POWER)
            writer->supply_offsets[1] = ftell(writer->out);
        putc_unlocked(levels & wire->pin ? '1' : '0', writer->out);
        putc_unlocked(wire->id, writer->out);
        putc_unlocked('\n', writer->out);
    }
    writer->levels = levels;
    writer->has_levels = true;
    writer->supply_was_off |= !(levels & PIN_POWER);
}

static void blank(FILE *out, long offset, int length)
{
    if (fseek(out, offset, SEEK_SET) == 0)
        fprintf(out, "%*s", length, "");
}

void vcd_end(VcdWriter *writer, Nanos time)
{
    if (!writer->has_levels)
        return;
    write_time(writer, GREATER(time, writer->time + 1));
    if (writer->supply_was_off || !(writer->wires & PIN_POWER) || writer->supply_offsets[0] < 0)
        return;
    const Wire *supply = &wires[COUNT_OF(wires) - 1];
    blank(writer->out, writer->supply_offsets[0],
          snprintf(NULL, 0, DECLARATION, supply->id, supply->name));
    blank(writer->out, writer->supply_offsets[1], 2);
}
