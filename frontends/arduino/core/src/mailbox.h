/* The memory that a sketch's process shares with epdsim. The sketch owns the clock and posts what
 * it does, with the time. When it needs an answer, or the box is full, it sends a byte through the
 * doorbell socket and waits for one in return, so the two sides never work at once. Posts outlive
 * a crash. This header is C and C++. */
#ifndef EPDSIM_MAILBOX_H
#define EPDSIM_MAILBOX_H

#include <stdint.h>

enum { MAILBOX_DESCRIPTOR = 3, DOORBELL_DESCRIPTOR = 4 };
enum { MAILBOX_POSTS = 16384, MAILBOX_PINS = 256, MAILBOX_FRAMES = 16 };

typedef enum {
    POST_TIME,          /* only time has passed */
    POST_PIN,           /* pin, value: PIN_IS_ bits */
    POST_READ,          /* pin, value: the level if nothing drives it. Answered */
    POST_SPI_FORMAT,    /* pin: the mode, plus SPI_IS_LSB_FIRST; value: hertz */
    POST_SPI,           /* value: the byte. Answered */
    POST_SPI_WHILE_OFF, /* a byte before SPI.begin(), which goes nowhere */
    POST_SERIAL,        /* value: the byte */
    POST_REST,          /* loop() has returned */
    POST_KINDS,
} PostKind;

enum { PIN_IS_HIGH = 1, PIN_IS_OUTPUT = 2, SPI_IS_LSB_FIRST = 4 };

typedef struct {
    int64_t time; /* nanoseconds */
    uint32_t value;
    uint8_t kind, pin;
} Post;

typedef enum { ROLE_SPARE, ROLE_TO_PANEL, ROLE_DC, ROLE_SDA, ROLE_BUSY, ROLE_SRAM } PinRole;

/* Why the sketch's process ended itself. */
typedef enum { HALT_NONE, HALT_ENDLESS_LOOP, HALT_NO_CALLS } Halt;

/* Seconds of processor time without a call into the core, before HALT_NO_CALLS. */
enum { LONGEST_COMPUTATION = 5 };

typedef struct {
    uint8_t roles[MAILBOX_PINS]; /* PinRole */

    /* From epdsim, after each delivery. */
    int64_t time;        /* later than the last post if a wait for BUSY was hurried */
    int64_t busy_change; /* until then BUSY keeps its level, if the panel is left alone */
    uint8_t busy_level;
    uint8_t answer;      /* to the last post */
    uint8_t is_silent;   /* SPI reads zeros until the next command */
    uint8_t was_in_vain; /* BUSY will not end, and the posts only asked for the chip's status */

    /* From the sketch. */
    uint8_t halt;
    int64_t now;
    uint64_t frames[MAILBOX_FRAMES]; /* after a crash: code addresses, innermost first */
    uint32_t count;
    Post posts[MAILBOX_POSTS];
} Mailbox;

#endif
