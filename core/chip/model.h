/* The inside of a chip, for the controllers' handlers and for the bench that drives it. It is plain
 * data, and changes only through its pins and the time that it is given. */
#ifndef CORE_CHIP_MODEL_H
#define CORE_CHIP_MODEL_H

#include "core/chip/chip.h"

enum { MAX_STEPS = 8, NO_OPCODE = -1 };

/* One run of a waveform over the glass. */
typedef struct {
    Waveform waveform;
    Scan scan;
    Nanos start, duration;
    bool active;
} Drive;

typedef struct {
    Nanos time;
    void (*run)(Chip *chip);
} Step;

typedef enum {
    BUSY_LISTENING, /* commands are taken all the same */
    BUSY_DEAF,      /* they are dropped */
    BUSY_POWER,     /* likewise, while the high voltages rise or fall */
    BUSY_RECOVERY,  /* likewise, and it counts as part of a reset */
    BUSY_REFRESH,
} BusyKind;

/* A BUSY period, planned in full when it starts. */
typedef struct {
    bool active;
    bool held; /* a recorded BUSY, not the plan, says when it ends */
    bool ends_asleep;
    BusyKind kind;
    Cause cause;
    Nanos end;
    Nanos drive_end; /* of a refresh's last waveform */
    Step steps[MAX_STEPS];
    int step_count, steps_done;
} Operation;

/* The RAM write in progress. */
typedef struct {
    int x, y;        /* the address counter, in bytes and rows */
    int last_opcode; /* of the last RAM command since the counter was set */
    uint64_t count;  /* bytes so far */
    uint64_t surplus;
    bool surplus_matters; /* it is more than padding */
    bool starts_row, starts_inside;
    uint8_t padding;
} RamCursor;

typedef struct {
    void *context;
    void (*command_ended)(void *context, const CommandRecord *record);
    void (*drive_began)(void *context);
    void (*drive_ended)(void *context, bool interrupted);
    void (*operation_ended)(void *context, bool interrupted);
} ChipListener;

typedef enum { RESET_POWER, RESET_PIN, RESET_COMMAND } ResetKind;

struct ControllerModel {
    int ram_stride, ram_rows;
    Nanos shortest_reset; /* 0 if the datasheet gives none */
    Nanos reset_busy;     /* after RES# rises */
    BusyKind reset_busy_kind;
    /* Called with the registers at their defaults; `before` holds them as they were. */
    void (*reset)(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS]);
    void (*scan)(const Chip *chip, Scan *scan);
    void (*host_waveform)(const Chip *chip, Waveform *waveform);
};

struct Chip {
    Module module;
    ChipListener listener;
    Findings findings;

    /* Set by the bench. */
    Nanos now;
    Nanos uncertainty; /* of a capture's times: one sample */
    double celsius;
    double slowness; /* factor on every BUSY period */
    uint32_t line;
    bool is_captured;

    bool powered, in_reset, asleep;
    bool clock_on, analog_on;
    bool met_midway; /* a capture began after the last reset, so its settings are unknown */
    uint8_t answer;  /* a result that waits to be read */
    int otp_slot;    /* that filled the LUT register; -1 if the host did */
    uint8_t registers[256][MAX_PARAMETERS];
    Operation operation;
    Drive drive;

    /* The command in progress. */
    CommandRecord record;
    uint64_t deselected; /* bytes that went past since the opcode */
    uint32_t command_count;
    int next_opcode; /* for `finish` handlers */
    bool has_record, lacked_parameters, has_had_data;

    int front; /* index of the plane that is plane 0 now; ping-pong flips it */
    Plane planes[2];
    uint64_t noise;
    RamCursor cursor;

    /* What findings remember. */
    Cause powered_off, reset_began, slept, ram_lost, analog_raised, last_refresh, swapped;
    Cause lut_loaded;  /* `what` is NULL if no waveform has been loaded since the reset */
    Nanos short_reset; /* length of the last pulse while it is too short and unreported; else -1 */
    uint32_t missed; /* the last command that was lost, while the next refresh can suffer from it */

    /* Only the UC8179 has these. */
    bool partial_mode;
    uint8_t planes_filled, luts_written; /* a bit for each */
    uint8_t measured_vcom;
    double sensed_celsius;
};

/* --- From the pins (chip.c, dispatch.c) --- */

/* `chip` must be zeroed. */
void chip_init(Chip *chip, const Module *module, uint64_t seed, ChipListener listener);
void chip_set_power(Chip *chip, bool on);
void chip_set_reset(Chip *chip, bool level);
void chip_command(Chip *chip, uint8_t opcode);
/* Whether the time of each further data byte matters; if not, they may come all at once. */
bool chip_times_data(const Chip *chip);
void chip_data(Chip *chip, const uint8_t *bytes, size_t count);
unsigned chip_peek(const Chip *chip);
/* `seen` is what the host recorded, or NULL. */
uint8_t chip_read(Chip *chip, const uint8_t *seen);
/* `cut`: the input may have stopped in the middle of it, so its length is not judged. */
void chip_end_command(Chip *chip, bool cut);
void chip_report_short_reset(Chip *chip);
bool chip_busy_level(const Chip *chip);

/* --- For handlers (chip.c) --- */

void chip_reset(Chip *chip, ResetKind kind);
void chip_sleep(Chip *chip, bool loses_ram);
void chip_raise_analog(Chip *chip);
void chip_lower_analog(Chip *chip);
Plane *chip_plane_to_write(Chip *chip, int plane);

/* The parameters of the command in progress. */
static inline uint8_t *chip_parameters(Chip *chip)
{
    return chip->registers[chip->record.place.opcode];
}

/* Now, outside any command. */
Place chip_moment(const Chip *chip);

/* A finding at the command in progress, unless the claim has a place of its own. */
void chip_report(Chip *chip, Claim claim, const char *format, ...) PRINTF_LIKE(3, 4);

/* Whether what is missing may have been sent before a capture began, or lost to a mistake that is
 * reported already. Findings about it are then only notes. */
bool chip_is_excused(const Chip *chip);

/* --- BUSY (operation.c) --- */

/* Starts a BUSY period of no length; the next two functions plan it. */
void operation_begin(Chip *chip, BusyKind kind, const char *what);
void operation_wait(Chip *chip, Nanos duration);
void operation_then(Chip *chip, void (*run)(Chip *chip));
/* A whole BUSY period in which commands are taken all the same: its length is a guess, which must
 * not cost a working driver a command. */
void operation_work(Chip *chip, const char *what, Nanos duration);
/* Plans a waveform's run. `begin` fills in chip->drive and calls drive_begin; `end` may be NULL. */
void operation_drive(Chip *chip, Nanos duration, void (*begin)(Chip *chip),
                     void (*end)(Chip *chip));
void drive_begin(Chip *chip);

/* When the chip next does something by itself, or NEVER; and doing what is due now. */
Nanos operation_next_time(const Chip *chip);
void operation_run_due(Chip *chip);
/* Does all that is left of it at once. */
void operation_complete(Chip *chip);
void operation_abort(Chip *chip, const char *by);

#endif
