/* What the three drivers share. */
#ifndef EPD_BUS_H
#define EPD_BUS_H

#include "epd.h"

void epd_reset(const Epd *epd);

void epd_command(const Epd *epd, uint8_t opcode, const uint8_t *data, size_t count);

/* A command with its parameters written out: EPD_SET(epd, 0x44, first, last). */
#define EPD_SET(epd, opcode, ...) \
    epd_command(epd, opcode, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* Sends a command that makes the panel busy, and waits until it is done. */
bool epd_execute(const Epd *epd, uint8_t opcode);

/* Reads a temperature, of which the first byte is whole degrees. */
int epd_read_celsius(const Epd *epd);

/* How many frames at 50 Hz take a pixel from one colour to the other. Cold ink is slow. */
uint8_t epd_swing_frames(int celsius);

#endif
