/* The controllers' AC tables, and what a capture measured against them. */
#ifndef CORE_BUS_TIMING_H
#define CORE_BUS_TIMING_H

#include "core/bus/event.h"
#include "core/check/findings.h"

#define PICOS_PER_NANO INT64_C(1000)

typedef enum { DIRECTION_WRITE, DIRECTION_READ, DIRECTION_COUNT } Direction;

typedef enum {
    INTERVAL_SCL_PERIOD,
    INTERVAL_SCL_HIGH,
    INTERVAL_SCL_LOW,
    INTERVAL_CS_SETUP,           /* CS# falls to the first rising SCL */
    INTERVAL_CS_HOLD_AFTER_RISE, /* the last rising SCL to CS# rising */
    INTERVAL_CS_HOLD_AFTER_FALL, /* the last falling SCL to CS# rising */
    INTERVAL_CS_HIGH,
    INTERVAL_DATA_SETUP,
    INTERVAL_DATA_HOLD,
    INTERVAL_DC_SETUP, /* before a byte's first rising SCL */
    INTERVAL_DC_HOLD,  /* after its last */
    INTERVAL_COUNT,
} Interval;

typedef struct {
    const char *symbol; /* the datasheet's; NULL where its table has no such row */
    int minimum_ns;
    int tolerated_ns; /* if not 0, only a note from here up to the minimum */
} TimingLimit;

typedef struct {
    TimingLimit limits[DIRECTION_COUNT][INTERVAL_COUNT];
} TimingTable;

typedef enum { VERDICT_MET, VERDICT_UNDECIDED, VERDICT_TOLERATED, VERDICT_BROKEN } Verdict;

/* One line of the table that reports print. */
typedef struct {
    const char *name, *symbol;
    Direction direction;
    int64_t limit_ps, worst_ps; /* the margin is their difference */
    Nanos time;                 /* of the worst */
    uint32_t line;
    Verdict verdict;
} TimingRow;

typedef struct {
    TimingRow rows[DIRECTION_COUNT * INTERVAL_COUNT]; /* only what has a limit and was measured */
    size_t count;
    int64_t resolution_ps;
} TimingReport;

typedef struct {
    const char *name;
    RuleId rule;
} IntervalInfo;

extern const IntervalInfo intervals[INTERVAL_COUNT];

const char *verdict_name(Verdict verdict);

/* A capture decides only if the answer is the same one sample period either way. */
Verdict timing_verdict(const TimingLimit *limit, int64_t measured_ps, int64_t resolution_ps);

bool timing_clock_is_too_fast(const TimingLimit *period, double clock_hz);

/* For bytes that came without pins: holds their clock rate against the table. */
void timing_check_clock(const TimingTable *table, const Event *bytes, Findings *findings);

#endif
