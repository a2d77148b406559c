/* The framer's stopwatch. It keeps the shortest of each interval within a byte, and judges them
 * together once the byte's direction is known, so that a cause can silence its consequences. */
#ifndef CORE_BUS_METER_H
#define CORE_BUS_METER_H

#include "core/bus/timing.h"

/* An instant in picoseconds. It wraps every 213 days, which differences do not notice. */
typedef uint64_t Picos;

/* Intervals this long (13 days) count as not measured. */
#define LONG_AGO (UINT64_C(1) << 60)

static inline Picos sample_picos(const PinSample *sample)
{
    return (Picos)sample->time * PICOS_PER_NANO + sample->picos;
}

typedef struct {
    uint64_t length_ps;
    Nanos time; /* of the edge that ended it */
    uint32_t line;
} Measurement;

typedef struct {
    const TimingTable *table; /* NULL: measure, but raise nothing */
    Findings *findings;
    CaptureInfo capture;
    uint64_t whole_frames; /* counted by the framer */
    bool lost_edges, expects_read;
    unsigned taken; /* a bit for each interval in `open` that awaits judging */
    /* The others hold the length from which an interval is of no interest, being neither the worst
     * nor under its limit. So most bytes cost nothing but comparisons. */
    Measurement open[INTERVAL_COUNT];
    Measurement worst[DIRECTION_COUNT][INTERVAL_COUNT];
} Meter;

void meter_init(Meter *meter, const TimingTable *table, Findings *findings);

static inline void meter_take(Meter *meter, Interval interval, uint64_t length_ps,
                              const PinSample *at)
{
    if (length_ps < meter->open[interval].length_ps) {
        meter->open[interval] = (Measurement){length_ps, at->time, at->line};
        meter->taken |= 1U << interval;
    }
}

/* What is of no interest in a write may be in a read. It holds until the next judging. */
void meter_expect_read(Meter *meter);

/* Each ends what is open. */
void meter_judge(Meter *meter, Direction direction);
void meter_discard(Meter *meter);

/* D/C# changed after `bits` of a byte's clocks. */
void meter_dc_inside_byte(Meter *meter, Place place, int bits);

/* Whether the capture may have lost clock edges, which it then reports. */
bool meter_blames_sampling(Meter *meter, Place place);

/* Reports what the sample rate left open. */
void meter_finish(Meter *meter);
void meter_report(const Meter *meter, TimingReport *report);

#endif
