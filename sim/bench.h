/* A panel on the bench: chip, glass, supply, temperature and a virtual clock. It changes only
 * through events, so the same events always give the same pictures and findings. */
#ifndef SIM_BENCH_H
#define SIM_BENCH_H

#include "core/chip/chip.h"
#include "sim/condition.h"
#include "sim/ink/ink.h"

typedef struct Bench Bench;

typedef struct {
    Condition condition;
    uint64_t seed;
    bool has_celsius; /* the ambient is fixed, and EVENT_TEMPERATURE has no effect */
    double celsius;
    RulePolicy policy;
} BenchConfig;

typedef enum {
    REFRESH_FULL,    /* flashes several times and clears ghosts */
    REFRESH_FAST,    /* drives every pixel, but shakes too little to clear ghosts */
    REFRESH_PARTIAL, /* leaves unchanged pixels alone */
    REFRESH_EMPTY,   /* moves no ink: no waveform or no power */
} RefreshKind;

const char *refresh_kind_name(RefreshKind kind);

typedef struct {
    Place place; /* the command that began it; its time is the start of BUSY */
    Nanos busy;  /* the whole BUSY period that holds it; in a capture, as recorded */
    Nanos drive_start, drive_end; /* when the ink was driven */
    RefreshKind kind;
    char waveform[32];
    bool from_otp, interrupted;
    uint64_t frames;
    double celsius, energy_mj;
} Refresh;

/* Any of the functions may be NULL. */
typedef struct {
    void *context;
    /* Each event after it has taken effect: never EVENT_PINS, but what the pins amounted to. A
     * wait has its real `end`, and `level` set if it had no limit and BUSY never let go. A read has
     * the chip's answer in `reply`. */
    void (*on_event)(void *context, const Bench *bench, const Event *event);
    void (*on_command)(void *context, const Bench *bench, const CommandRecord *record);
    /* The level of the BUSY pin, by the model. */
    void (*on_busy)(void *context, Nanos time, bool level);
    /* When its BUSY period is over. The glass shows the result; bench_waveform is its waveform. */
    void (*on_refresh)(void *context, const Bench *bench, const Refresh *refresh);
} BenchObserver;

enum { MAX_OBSERVERS = 8 };

/* NULL if out of memory. A clone has no observers, and its pins are idle. */
Bench *bench_create(const Profile *profile, const BenchConfig *config);
Bench *bench_clone(const Bench *bench);
void bench_destroy(Bench *bench);
/* False if there are MAX_OBSERVERS already. */
bool bench_observe(Bench *bench, BenchObserver observer);
void bench_unobserve(Bench *bench, const void *context);

/* Fails only when out of memory or past TIME_LIMIT, and from then on. An event from before the
 * bench's time happens now. EVENT_PANEL, _CONDITION and _SEED are for whoever creates the bench. */
bool bench_put(Bench *bench, Event *event, Error *error);
EventSink bench_sink(Bench *bench);
void bench_advance_to(Bench *bench, Nanos time);

/* Why bench_put fails; NULL while it does not. */
const char *bench_failure(const Bench *bench);

/* The input has ended. A refresh under way runs to its end, as on a real panel. */
bool bench_finish(Bench *bench, Error *error);

Nanos bench_now(const Bench *bench);
bool bench_busy(const Bench *bench);       /* what the pin says, whatever its polarity */
bool bench_busy_level(const Bench *bench); /* the pin's level */
/* When the pin will next change if the host does nothing; NEVER if it will not. */
Nanos bench_next_busy_change(const Bench *bench);
/* BUSY is asserted, and will stay so unless the host does something about it. */
bool bench_busy_is_endless(const Bench *bench);

/* Counts the commands that are more than a look at the chip's status. */
uint32_t bench_traffic(const Bench *bench);
/* The level that the chip puts on SDA in a read by pins, or -1 if it does not drive the line. */
int bench_sda(const Bench *bench);

const Profile *bench_profile(const Bench *bench);
const BenchConfig *bench_config(const Bench *bench);
const Chip *bench_chip(const Bench *bench);
double bench_celsius(const Bench *bench);
double bench_energy_mj(const Bench *bench); /* since the start, idle time included */
const Findings *bench_findings(const Bench *bench);
/* For findings from outside, such as a picture that differs from the expected one. */
Findings *bench_findings_to_add_to(Bench *bench);
const Refresh *bench_refreshes(const Bench *bench, size_t *count); /* those that are over */
void bench_timing(const Bench *bench, TimingReport *report);

/* The waveform that is playing or that played last, and how far it has got; NULL before any. */
const Waveform *bench_waveform(const Bench *bench, Nanos *elapsed);
bool bench_ink_is_moving(const Bench *bench);

/* The glass now: width x height pixels of 0xFFRRGGBB, row by row. */
void bench_render(const Bench *bench, Palette palette, uint32_t *pixels);
uint32_t bench_border_colour(const Bench *bench, Palette palette);

typedef struct {
    InkState ink;
    float lightness; /* L* */
    int row;         /* that drives it, or drove it last; ROW_UNDRIVEN if none */
} PixelInk;

PixelInk bench_pixel(const Bench *bench, int x, int y);

#endif
