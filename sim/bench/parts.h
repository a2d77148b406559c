/* The inside of a bench, shared by the files of this folder. */
#ifndef SIM_BENCH_PARTS_H
#define SIM_BENCH_PARTS_H

#include "core/bus/framer.h"
#include "sim/bench/glass_rules.h"

/* The BUSY pin as a capture recorded it. */
typedef struct {
    bool seen, asserted;
    bool alive; /* it has moved, so it is connected and can be believed */
    Cause rise;
} RecordedBusy;

struct Bench {
    Profile profile;
    BenchConfig config;
    Chip chip;
    Glass glass;
    Framer *framer;
    BenchObserver observers[MAX_OBSERVERS];
    int observer_count;
    const char *failure; /* once set, it takes no more events */

    bool started; /* an event has taken time or touched a pin */
    uint8_t recorded_pins;
    RecordedBusy recorded;
    bool busy_level, busy_stuck;
    uint32_t traffic;
    double energy_mj;

    /* The refresh under way, and what the rules remember of earlier ones. */
    Refresh refresh;
    LIST(Refresh) refreshes;
    Waveform waveform;
    bool has_waveform, glass_is_known;
    Nanos waveform_length, waveform_elapsed;
    int partials_in_a_row;
    Cause last_full;
    Nanos last_refresh_end, quiet_since;
};

#define FOR_OBSERVERS(bench, hook, ...)                                       \
    for (const BenchObserver *observer = (bench)->observers;                  \
         observer < (bench)->observers + (bench)->observer_count; observer++) \
        if (observer->hook)                                                   \
    observer->hook(observer->context, __VA_ARGS__)

/* --- clock.c --- */
void clock_run_to(Bench *bench, Nanos time);
void clock_update_busy(Bench *bench);
void clock_wait(Bench *bench, Event *event);

/* --- refresh.c --- */
ChipListener refresh_listener(Bench *bench);
void refresh_advance_ink(Bench *bench);
/* For what is wrong only because it has lasted: call when it ends, and when the input does. */
void refresh_check_booster(Bench *bench);
void refresh_check_overdue(Bench *bench);

/* --- recorded.c --- */
void recorded_begin(Bench *bench, const Event *event);
void recorded_busy(Bench *bench, bool level);
/* Lets a recorded BUSY that is asserted decide when the chip's present operation ends. */
void recorded_hold(Bench *bench);
void recorded_before_command(Bench *bench);
void recorded_after_command(Bench *bench, bool was_idle);

/* --- events.c --- */
bool bench_apply(void *context, Event *event, Error *error);

#endif
