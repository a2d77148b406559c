/* epdsim: a virtual e-paper panel, for testing a driver without the hardware.
 *
 * Point the driver's HAL at a panel: pin writes to epdsim_set_pin, SPI to epdsim_transfer, BUSY to
 * epdsim_get_pin and delays to epdsim_advance. Time is virtual, so a 29 s refresh costs nothing.
 * Afterwards call epdsim_finish, and look at the picture and the findings.
 *
 * Panels share nothing. Any number may run at once, each used by one thread at a time.
 * Structs that the library hands out may grow at their end; a program never allocates them.
 * Nothing here has been compared with a real panel: see the fidelity page of the manual. */
#ifndef EPDSIM_H
#define EPDSIM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define EPDSIM_API __attribute__((visibility("default")))
#else
#define EPDSIM_API
#endif

typedef struct epdsim_panel epdsim_panel;

/* Whether a call could be done. A driver's mistakes are not among these: they are findings. */
typedef enum {
    EPDSIM_OK = 0,
    EPDSIM_ERROR_ARGUMENT = 1, /* a null pointer, an unknown name, a value out of range */
    EPDSIM_ERROR_PROFILE = 2,  /* no such panel, or its YAML file is faulty */
    EPDSIM_ERROR_ORDER = 3,    /* a set-up call after the panel has been used */
    EPDSIM_ERROR_RESOURCE = 4, /* out of memory, or past 100 years of virtual time */
    EPDSIM_ERROR_FILE = 5
} epdsim_status;

/* Why this thread's last failed call failed. */
EPDSIM_API const char *epdsim_last_error(void);

/* Such as "1.0.0". */
EPDSIM_API const char *epdsim_version(void);

/* ---- Set-up ---- */

/* `profile` is a name from `epdsim panels` or the path of a YAML file. The panel starts powered,
 * white and at time 0, with RES# and CS# high and noise in its RAM. */
EPDSIM_API epdsim_status epdsim_create(const char *profile, epdsim_panel **panel);
/* Takes NULL too. */
EPDSIM_API void epdsim_destroy(epdsim_panel *panel);

/* Before the panel is first used, sets what the command line's options of the same names do:
 *   "condition"  nominal, slow-busy, late-busy, stuck-busy, asleep-at-start, dirty-start, cold, hot
 *                or other-batch
 *   "bus"        4wire (the default) or 3wire
 *   "seed"       a whole number, for the noise in unwritten RAM
 *   "allow"      a rule to silence
 *   "deny"       a rule to make an error
 * and, only here:
 *   "pin-time"   how long a change of a pin takes; 250ns by default, which keeps bit-banged SPI
 *                within every chip's limits. With 0ns the driver's own delays must do that. */
EPDSIM_API epdsim_status epdsim_configure(epdsim_panel *panel, const char *option,
                                          const char *value);

/* Before the panel is first used: writes its traffic to an .epdtrace file, which is complete after
 * epdsim_finish or epdsim_destroy. */
EPDSIM_API epdsim_status epdsim_record(epdsim_panel *panel, const char *path);

/* The ambient temperature from now on. The conditions cold and hot overrule it. */
EPDSIM_API epdsim_status epdsim_set_temperature(epdsim_panel *panel, double celsius);

/* ---- The connector ---- */

typedef enum {
    EPDSIM_PIN_SCL = 0,
    EPDSIM_PIN_SDA = 1,
    EPDSIM_PIN_CS = 2,
    EPDSIM_PIN_DC = 3,
    EPDSIM_PIN_RST = 4,
    EPDSIM_PIN_BUSY = 5, /* an output */
    EPDSIM_PIN_POWER = 6 /* the supply switch */
} epdsim_pin;

/* Electrical levels: 0 selects the chip, and resets it. Toggling SCL and SDA is bit-banged SPI. */
EPDSIM_API epdsim_status epdsim_set_pin(epdsim_panel *panel, epdsim_pin pin, int level);

/* 0 or 1, or -1 for a bad argument. SDA gives what the chip drives during a read.
 * BUSY has the chip's own polarity. Reading it in a loop lets time pass, so a loop with no delay
 * ends too. After ten minutes of polling a BUSY that will never end, the panel raises
 * busy-never-released and reads as idle, so that a test fails instead of hanging. */
EPDSIM_API int epdsim_get_pin(epdsim_panel *panel, epdsim_pin pin);

/* The SCL rate of the two functions below; 1 MHz at first. */
EPDSIM_API epdsim_status epdsim_set_clock(epdsim_panel *panel, double hertz);

/* As an SPI master does, under the present levels of CS# and D/C#. `received` gets the chip's
 * answer to a read command. Either buffer may be NULL. In 3-wire mode D/C# gives each word's ninth
 * bit. */
EPDSIM_API epdsim_status epdsim_transfer(epdsim_panel *panel, const uint8_t *sent,
                                         uint8_t *received, size_t count);

/* A command and its data, with CS# and D/C# handled for you. */
EPDSIM_API epdsim_status epdsim_command(epdsim_panel *panel, uint8_t opcode, const uint8_t *data,
                                        size_t count);

/* ---- Time, in nanoseconds ---- */

#define EPDSIM_NEVER INT64_MAX

EPDSIM_API int64_t epdsim_now(const epdsim_panel *panel);
EPDSIM_API epdsim_status epdsim_advance(epdsim_panel *panel, int64_t duration);

/* When BUSY will next change if it is left alone, or EPDSIM_NEVER. */
EPDSIM_API int64_t epdsim_next_event(const epdsim_panel *panel);

/* Jumps to the release of BUSY, but by `limit` at most. Gives 1 if BUSY is released, 0 if it is
 * not, and -1 for a bad argument. With EPDSIM_NEVER, a BUSY that will not end is a finding. */
EPDSIM_API int epdsim_wait(epdsim_panel *panel, int64_t limit);

/* The driver is done: a refresh under way runs to its end, the checks that need the whole run are
 * made, and the recording is closed. The panel can still be driven afterwards. */
EPDSIM_API epdsim_status epdsim_finish(epdsim_panel *panel);

/* ---- Results ---- */

EPDSIM_API int epdsim_width(const epdsim_panel *panel); /* source lines */
EPDSIM_API int epdsim_height(const epdsim_panel *panel);

/* The glass now, as width x height values 0xFFRRGGBB, row by row. The panel's white is about 255
 * and its black about 0; ghosts are kept. `count` is the room in `pixels`. */
EPDSIM_API epdsim_status epdsim_picture(const epdsim_panel *panel, uint32_t *pixels, size_t count);

typedef struct {
    int64_t start_ns;
    int64_t busy_ns;  /* the whole BUSY period that holds it */
    const char *kind; /* "full", "fast", "partial" or "empty" */
    double energy_mj;
    int interrupted;
} epdsim_refresh;

typedef enum { EPDSIM_NOTE = 0, EPDSIM_WARNING = 1, EPDSIM_ERROR = 2 } epdsim_severity;

typedef struct {
    const char *rule; /* an id from `epdsim rules` */
    epdsim_severity severity;
    int64_t time_ns; /* of the first; repeats are counted */
    uint64_t count;
    const char *message;
    const char *mend;
} epdsim_finding;

/* The refreshes that are over, and the findings so far. The *_at functions give NULL past the end;
 * what they give is valid until the next call of the same function for that panel. */
EPDSIM_API size_t epdsim_refresh_count(const epdsim_panel *panel);
EPDSIM_API const epdsim_refresh *epdsim_refresh_at(epdsim_panel *panel, size_t index);
/* Of that severity or worse; EPDSIM_NOTE counts all that epdsim_finding_at gives. */
EPDSIM_API size_t epdsim_finding_count(const epdsim_panel *panel, epdsim_severity least);
EPDSIM_API const epdsim_finding *epdsim_finding_at(epdsim_panel *panel, size_t index);

#ifdef __cplusplus
}
#endif

#endif
