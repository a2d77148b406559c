/* The serial SRAM that shares the bus on Adafruit's boards, where it holds the frame buffer: a
 * 23LC512 that is always in sequential mode. */
#ifndef FRONTENDS_BOARD_SRAM_H
#define FRONTENDS_BOARD_SRAM_H

#include "core/base/base.h"

typedef struct {
    uint8_t cells[UINT16_MAX + 1];
    uint8_t instruction;
    uint16_t address;
    unsigned header_bytes; /* since CS fell; set it to 0 then */
} Sram;

/* One byte each way, while it is selected. */
uint8_t sram_transfer(Sram *sram, uint8_t byte);

#endif
