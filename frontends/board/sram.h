/* The serial SRAM that shares the bus on Adafruit's boards, where it holds the frame buffer: a
 * 23LC512 that is always in sequential mode. It stands alone in a header because the Arduino core
 * has it too: a sketch reads it for every pixel, and must not wait for epdsim each time. */
#ifndef FRONTENDS_BOARD_SRAM_H
#define FRONTENDS_BOARD_SRAM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t cells[UINT16_MAX + 1];
    bool is_selected;
    uint8_t header_bytes, instruction;
    uint16_t address;
} Sram;

static inline void sram_select(Sram *sram, bool is_selected)
{
    sram->is_selected = is_selected;
    sram->header_bytes = 0;
}

/* One byte each way, while it is selected. */
static inline uint8_t sram_transfer(Sram *sram, uint8_t byte)
{
    enum { SRAM_WRITE = 2, SRAM_READ = 3, HEADER_LENGTH = 3 };
    if (sram->header_bytes < HEADER_LENGTH) {
        if (sram->header_bytes++ == 0)
            sram->instruction = byte;
        else
            sram->address = (uint16_t)(sram->address << 8 | byte);
    } else if (sram->instruction == SRAM_WRITE) {
        sram->cells[sram->address++] = byte;
    } else if (sram->instruction == SRAM_READ) {
        return sram->cells[sram->address++];
    }
    return 0;
}

#endif
