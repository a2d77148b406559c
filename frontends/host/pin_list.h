/* The value of --pins: "rst=8, dc=9". What stands after each = is the front end's business. */
#ifndef FRONTENDS_HOST_PIN_LIST_H
#define FRONTENDS_HOST_PIN_LIST_H

#include "core/base/error.h"

typedef enum {
    WIRE_RST,
    WIRE_DC,
    WIRE_CS,
    WIRE_BUSY,
    WIRE_PWR,
    WIRE_SCL,
    WIRE_SDA,
    WIRE_COUNT,
} Wire;

typedef struct {
    const char *key;   /* "rst" */
    const char *label; /* "RST" */
    unsigned pin;      /* its Pin bit */
} WireInfo;

extern const WireInfo wires[WIRE_COUNT];

typedef struct {
    char values[WIRE_COUNT][64]; /* trimmed; empty for a wire that was not named */
} PinList;

/* An Option setter for a PinList; the option may be repeated. Keys are taken in any letter case,
 * and as they are printed on modules too: res, din, mosi, clk, sck. */
bool option_pin_list(void *field, const char *value, Error *error);

#endif
